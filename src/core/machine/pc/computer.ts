import type { Machine } from "../environment/machine.ts";
import { statusAfter } from "../environment/signal-names.ts";
import { Exit, refusal, type System, Wait } from "../environment/system.ts";
import { Mode } from "../environment/terminal.ts";
import { crashInCode, explainFault, unsupportedCrash } from "../explain/faults.ts";
import type { Fault } from "../memory/fault.ts";
import { Protection } from "../memory/regions.ts";
import type { Key, Pointer, Program, Screen, SystemName } from "../model.ts";
import { Flag } from "../processor/flags.ts";
import { General } from "../processor/registers.ts";
import type { Stop } from "../processor/stop.ts";
import { BIOS_SEGMENT, Devices, FIRST_HANDLER, IDLE_LOOP, Line, Vector } from "./devices.ts";
import { FLOPPY_SIZE, HARD_DISK, SECTOR } from "./disk-services.ts";
import { COM_ADDRESS, COM_ORIGIN, loadCom } from "./dos.ts";
import { Interrupts } from "./interrupts.ts";
import { Ports } from "./ports.ts";
import { screenOf } from "./screen.ts";

const BOOT_ADDRESS = 0x7c00;
const MEMORY_SIZE = 0x110000;
const HANDLERS = 16 * BIOS_SEGMENT + FIRST_HANDLER;
const VECTORS = 256;
const RESET = 0xffff0;
const IRET = 0xcf;
const SHORT_JUMP = 0xeb;
/** So many zeros in a row are empty memory, and not `add` instructions. */
const EMPTY_RUN = 12;

function hasBootSignature(bytes: Uint8Array): boolean {
  return bytes[SECTOR - 2] === 0x55 && bytes[SECTOR - 1] === 0xaa;
}

function systemOf({ system, bytes, debugInfo }: Program): SystemName {
  const origin = debugInfo?.origin;
  return (
    system ?? (origin === BOOT_ADDRESS || (origin !== COM_ORIGIN && hasBootSignature(bytes)) ? "boot" : "dos")
  );
}

/** A PC in real mode, with its BIOS, and with DOS for a .COM program. */
export class Computer implements System {
  readonly name: SystemName;
  readonly bias: number;
  /** Short enough that the way into empty memory can still be seen when it is noticed. */
  readonly longestRun = 2000;
  private readonly devices: Devices;
  private readonly ports: Ports;
  private readonly interrupts: Interrupts;
  private endingSignal: string | undefined = undefined;

  constructor(private readonly machine: Machine) {
    const { program, terminal } = machine;
    this.name = systemOf(program);
    const isDos = this.name === "dos";
    const origin = program.debugInfo?.origin ?? (isDos ? COM_ORIGIN : BOOT_ADDRESS);
    this.bias = (isDos ? COM_ADDRESS : BOOT_ADDRESS) - origin;
    this.installBios();
    this.devices = new Devices(machine);
    this.ports = new Ports(machine, this.devices);
    this.interrupts = new Interrupts(machine, this.devices, isDos);
    terminal.setModes(Mode.Signals);
    terminal.onSignal = (name) => this.signal(name);
    if (isDos) loadCom(machine);
    else this.loadBootSector();
    machine.site = machine.registers.programCounter;
    if (isDos && origin !== COM_ORIGIN) {
      machine.warn(
        "origin",
        "this runs as a .COM program, which is loaded at 0x100; without 'org 0x100' its labels have the wrong addresses",
      );
    } else if (!isDos && !hasBootSignature(program.bytes)) {
      machine.warn(
        "signature",
        "a real computer would not start this: bytes 510 and 511 of a boot sector must be 0x55 and 0xaa",
      );
    }
  }

  serve(stop: Stop): void {
    if (stop.kind === "hostCall" && stop.address === RESET) throw new Exit({ status: 0, halted: true });
    else if (stop.kind === "hostCall") this.interrupts.serve(stop.address - HANDLERS);
    else if (stop.kind === "portWrite") this.ports.write(stop.port, stop.size, stop.value);
    else if (stop.kind === "portRead") {
      if (this.ports.isPolled(stop.port)) this.devices.pace();
      stop.complete(this.ports.read(stop.port, stop.size));
    } else if (stop.kind === "halt") this.idle(this.jumpsBack(3) || this.jumpsBack(4));
    else if (stop.kind === "fault") this.trap(stop.fault);
    else if (stop.kind === "unsupported") throw unsupportedCrash(stop);
    else if (stop.kind === "protectedMode") {
      throw refusal(
        "the program enters protected mode, and the emulator has only real mode",
        "download it, and run it with qemu-system-i386",
      );
    } else this.trap({ kind: "invalidOpcode" });
  }

  hasEvent(): boolean {
    return (
      this.endingSignal !== undefined ||
      this.devices.pendingLine() !== undefined ||
      this.jumpsBack(2) ||
      this.isLost()
    );
  }

  deliverEvent(blocked: Stop | undefined): void {
    const { endingSignal: signal, devices } = this;
    if (signal) throw new Exit({ status: statusAfter(signal), signal });
    if (blocked?.kind === "portRead") blocked.complete(this.ports.read(blocked.port, blocked.size));
    const line = devices.pendingLine();
    if (this.isLost()) throw crashInCode(() => ({ message: "the program is running through empty memory" }));
    if (line) devices.raise(line);
    else if (!blocked) this.idle(true);
  }

  signal(name: string): void {
    this.endingSignal = name;
  }

  nameAt(address: number): string | undefined {
    return address >= HANDLERS && address < HANDLERS + VECTORS
      ? `int 0x${(address - HANDLERS).toString(16)}`
      : undefined;
  }

  resumed(): void {
    if (this.devices.timer.isDue) this.devices.timer.restart();
  }

  key(key: Key): void {
    this.devices.keyboard.press(key);
  }

  point(pointer: Pointer): void {
    this.devices.mouse.move(pointer);
  }

  screen(): Screen {
    return screenOf(this.machine, this.devices.video);
  }

  private installBios(): void {
    const { machine } = this;
    machine.memory.map(0, MEMORY_SIZE, Protection.All, "[memory]");
    machine.writeIntegers(
      0,
      Array.from({ length: VECTORS }, (_, vector) => [FIRST_HANDLER + vector, BIOS_SEGMENT]).flat(),
      2,
    );
    machine.fill(HANDLERS, VECTORS, IRET);
    machine.fill(RESET, 1, IRET);
    machine.writeIntegers(16 * BIOS_SEGMENT + IDLE_LOOP, [SHORT_JUMP, -2], 1);
    machine.processor.addHostCalls(HANDLERS, HANDLERS + VECTORS);
    machine.processor.addHostCalls(RESET, RESET + 1);
  }

  private loadBootSector(): void {
    const { machine } = this;
    const { bytes } = machine.program;
    machine.write(BOOT_ADDRESS, bytes.subarray(0, SECTOR));
    machine.registers.set(General.Rax, 0xaa55);
    machine.registers.set(General.Rdx, bytes.length === FLOPPY_SIZE ? 0 : HARD_DISK);
    machine.registers.set(General.Rsp, 0x6f00);
    machine.registers.rip = BOOT_ADDRESS;
  }

  /** Whether the next instruction is a short jump back by this many bytes, its own two included. */
  private jumpsBack(distance: number): boolean {
    const [opcode, offset] = this.machine.memory.peek(this.machine.registers.programCounter, 2);
    return opcode === SHORT_JUMP && offset === 0x100 - distance;
  }

  private isLost(): boolean {
    return this.machine.memory
      .peek(this.machine.registers.programCounter, EMPTY_RUN)
      .every((byte) => byte === 0);
  }

  /** Waits for an interrupt. In an endless loop only the program's own handlers could still do anything. */
  private idle(isEndless: boolean): never {
    const { devices, machine } = this;

    if (!(machine.registers.flags & Flag.Interrupt) || (isEndless && !devices.hasHandlers))
      throw new Exit({ status: 0, halted: true });
    const isTicking = !((devices.masked | devices.inService) & Line.Timer);
    throw new Wait("sleeping", isTicking ? devices.timer.nextTick : Infinity);
  }

  private trap(fault: Fault): void {
    const isDivision = fault.kind === "divideByZero" || fault.kind === "divideOverflow";
    if (!isDivision || !this.devices.isHooked(Vector.Divide))
      throw crashInCode((evidence) => explainFault(evidence, fault));
    this.machine.processor.interrupt(Vector.Divide);
  }
}
