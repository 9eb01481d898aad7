import { SectionFlag } from "../../formats/elf/constants.ts";
import type { ElfFile } from "../../formats/elf/reader.ts";
import type { Machine } from "../environment/machine.ts";
import { signalName, signalNumber, statusAfter } from "../environment/signal-names.ts";
import { Crash, Exit, refusal, type System } from "../environment/system.ts";
import { crashOf, interruptCrash, unsupportedCrash } from "../explain/faults.ts";
import { Library } from "../libc/library.ts";
import { linkLibrary } from "../libc/linking.ts";
import { type Fault, FaultError } from "../memory/fault.ts";
import { Protection } from "../memory/regions.ts";
import type { SystemName } from "../model.ts";
import { General } from "../processor/registers.ts";
import type { Stop } from "../processor/stop.ts";
import { HOST_CODE_SIZE } from "./address-space.ts";
import { callName } from "./call-table.ts";
import { Kernel } from "./kernel.ts";
import { loadExecutable, PROGRAM_NAME } from "./loader.ts";
import { type Delivery, enterHandler, leaveHandler } from "./signal-frames.ts";
import { bitOf, Handler } from "./signals.ts";
import { warnOfLostCounter } from "./slips.ts";

const ARGUMENT_REGISTERS: Readonly<Record<number, readonly General[]>> = {
  4: [General.Rbx, General.Rcx, General.Rdx, General.Rsi, General.Rdi, General.Rbp],
  8: [General.Rdi, General.Rsi, General.Rdx, General.R10, General.R8, General.R9],
};
const SYSTEM_INTERRUPT = 0x80;

/** A Linux process. The first of the host's addresses is where signal handlers return to by default. */
export class Linux implements System {
  readonly name: SystemName;
  readonly bias: number;
  readonly argumentsAt: number;
  readonly longestRun = 100_000;
  private readonly kernel: Kernel;
  private readonly library: Library | undefined;
  private readonly restorer: number;
  private readonly checkedSites = new Set<number>();

  constructor(
    private readonly machine: Machine,
    private readonly file: ElfFile,
  ) {
    this.name = machine.bits === 64 ? "linux64" : "linux32";
    this.kernel = new Kernel(machine);
    const { space } = this.kernel;
    const image = loadExecutable(machine, space, file);
    this.bias = image.bias;
    this.argumentsAt = image.argumentsAt;
    this.restorer = space.layout.hostCode;
    space.map(this.restorer, HOST_CODE_SIZE, Protection.Read | Protection.Execute, "[library code]");
    machine.processor.addHostCalls(this.restorer, this.restorer + HOST_CODE_SIZE);
    machine.terminal.onSignal = (name) => this.signal(name);
    machine.terminal.onResize = () => this.signal("SIGWINCH");
    this.library = linkLibrary(machine, image, () => new Library(this.kernel, image));
  }

  serve(stop: Stop): void {
    const { machine } = this;
    if (stop.kind === "syscall" && machine.bits === 64) this.systemCall(8);
    else if (stop.kind === "syscall") this.trap(crashOf({ kind: "invalidOpcode" }));
    else if (stop.kind === "interrupt" && stop.vector === SYSTEM_INTERRUPT) this.systemCall(4);
    else if (stop.kind === "interrupt") this.trap(interruptCrash(stop.vector));
    else if (stop.kind === "fault") this.trap(crashOf(stop.fault), stop.fault);
    else if (stop.kind === "halt") this.trap(crashOf({ kind: "privileged", mnemonic: "hlt" }));
    else if (stop.kind === "unsupported") throw unsupportedCrash(stop);
    else if (stop.kind === "hostCall" && stop.address === this.restorer)
      leaveHandler(machine, this.kernel.signals, 1);
    else if (stop.kind === "hostCall" && this.library) this.library.serve(stop.address);
    else throw refusal("the program jumped into the system's own code");
  }

  hasEvent(): boolean {
    return this.kernel.signals.next() !== undefined;
  }

  deliverEvent(blocked: Stop | undefined): void {
    const { signals } = this.kernel;
    const signal = signals.next();
    if (signal === undefined) return;
    const name = signalName(signal);
    signals.pending &= ~bitOf(signal);
    this.machine.trace(`--- ${name} ---`);
    if (signals.actionOf(signal).handler === Handler.Default)
      throw new Exit({ status: statusAfter(name), signal: name });
    // The handler returns to the call, which starts again.
    if (blocked && "address" in blocked) this.machine.registers.rip = blocked.address;
    enterHandler(this.machine, signals, { signal, restorer: this.restorer });
  }

  signal(name: string): void {
    this.kernel.signals.raise(signalNumber(name));
  }

  nameAt(address: number): string | undefined {
    return address === this.restorer ? "the return from a signal" : this.library?.nameAt(address);
  }

  mayHoldCode(address: number): boolean {
    const region = this.machine.memory.regionAt(address);
    if (!region || !(region.protection & Protection.Execute)) return false;
    const { sections } = this.file;
    if (region.name !== PROGRAM_NAME || sections.length === 0) return true;
    return sections.some((section) => {
      const offset = address - this.bias - Number(section.address);
      return section.flags & SectionFlag.Execute && offset >= 0 && offset < section.size;
    });
  }

  private systemCall(wordSize: number): void {
    const { registers, bits } = this.machine;
    const { kernel } = this;
    const number = registers.low(General.Rax) | 0;
    const sources = ARGUMENT_REGISTERS[wordSize];
    const raw = sources.map((register) => BigInt.asUintN(8 * wordSize, registers.get(register)));
    const name = callName(number, wordSize) ?? `syscall_${number}`;
    kernel.keepsRegisters = false;
    const result = kernel.invoke({ name, number, wordSize, raw, registers: sources });
    if (kernel.keepsRegisters) return;
    registers.set(General.Rax, BigInt.asUintN(bits, BigInt(result)));
    if (wordSize === 4 || this.checkedSites.has(registers.rip)) return;
    this.checkedSites.add(registers.rip);
    warnOfLostCounter(this.machine);
  }

  /** A crash, unless the program handles its signal. */
  private trap(crash: Crash, fault?: Fault): void {
    const { signals } = this.kernel;
    const signal = signalNumber(crash.signal ?? "SIGKILL");
    if (!signals.isHandled(signal)) throw crash;
    this.machine.trace(`--- ${crash.signal} ---`);
    const details: Delivery["fault"] =
      fault && "access" in fault
        ? { address: fault.address, code: fault.kind === "protected" ? 2 : 1 }
        : { address: BigInt(this.machine.site), code: 1 };
    try {
      enterHandler(this.machine, signals, { signal, fault: details, restorer: this.restorer });
    } catch (thrown) {
      // With no room for the frame, or no restorer, the first crash stands.
      throw thrown instanceof FaultError || thrown instanceof Crash ? crash : thrown;
    }
  }
}
