import { hex } from "../../formats/numbers.ts";
import type { Machine } from "../environment/machine.ts";
import { Flag } from "../processor/flags.ts";
import { packed } from "./bios-services.ts";
import { type Devices, Line, Vector } from "./devices.ts";
import { PALETTE, PALETTE_SIZE } from "./palette.ts";
import { VideoData } from "./video.ts";

const enum Port {
  InterruptCommand = 0x20,
  InterruptMask = 0x21,
  Counter = 0x40,
  TimerCommand = 0x43,
  KeyboardData = 0x60,
  SystemControl = 0x61,
  KeyboardStatus = 0x64,
  ClockIndex = 0x70,
  ClockData = 0x71,
  DebugConsole = 0xe9,
  PaletteReadIndex = 0x3c7,
  PaletteWriteIndex = 0x3c8,
  PaletteData = 0x3c9,
  DisplayIndex = 0x3d4,
  DisplayData = 0x3d5,
  DisplayStatus = 0x3da,
  Serial = 0x3f8,
  SerialControl = 0x3fb,
  SerialStatus = 0x3fd,
}

/** These keep what is written and do nothing: the speaker, the delay port, the A20 gate and settings. */
const INERT_PORTS = [
  0x42, 0x61, 0x64, 0x70, 0x80, 0x92, 0xa0, 0xa1, 0x3c6, 0x3d4, 0x3f9, 0x3fa, 0x3fb, 0x3fc,
];
const PLANE_PORTS = [0x3c4, 0x3c5, 0x3ce, 0x3cf];
/** Programs wait for this bit of the system control port to flip, as a short delay. */
const REFRESH = 0x10;
const END_OF_INTERRUPT = 0x20;
const FRAME = 1000 / 70;
const RETRACE_READS = 2;
const SERIAL_READY = 0x60;
const SERIAL_SETS_RATE = 0x80;

export class Ports {
  private readonly written = new Map<number, number>();
  private readIndex = 0;
  private writeIndex = 0;
  private frame = 0;
  private statusReads = 0;
  private refresh = 0;

  constructor(
    private readonly machine: Machine,
    private readonly devices: Devices,
  ) {}

  isPolled(port: number): boolean {
    return [Port.KeyboardData, Port.KeyboardStatus, Port.ClockData, Port.DisplayStatus].includes(port);
  }

  /** A wide access is one for each byte, to neighbouring ports. */
  read(port: number, size: number): number {
    const high = (): number => (size > 1 ? this.read(port + 1, size - 1) : 0);
    return this.readByte(port) + 256 * (port === Port.Counter || port === Port.KeyboardData ? 0 : high());
  }

  write(port: number, size: number, value: number): void {
    for (let index = 0; index < size; index++) this.writeByte(port + index, (value >> (8 * index)) & 0xff);
  }

  private readByte(port: number): number {
    const { keyboard, timer, masked } = this.devices;
    switch (port) {
      case Port.InterruptMask:
        return masked;
      case Port.Counter:
        return timer.readCounter();
      case Port.KeyboardData:
        return this.readKeyboard();
      case Port.KeyboardStatus:
        keyboard.typeFromInput();
        return Number(keyboard.hasData);
      case Port.SystemControl:
        return ((this.written.get(port) ?? 0) & ~REFRESH) | (this.refresh ^= REFRESH);
      case Port.ClockData:
        return this.readClock();
      case Port.PaletteData:
        return this.machine.readNumber(PALETTE + (this.readIndex++ % PALETTE_SIZE), 1);
      case Port.DisplayStatus:
        return this.readDisplayStatus();
      case Port.SerialStatus:
        return SERIAL_READY;
      default:
        if (INERT_PORTS.includes(port)) return this.written.get(port) ?? 0;
        this.warnOfMissing(port);
        return 0xff;
    }
  }

  private writeByte(port: number, value: number): void {
    const { devices } = this;
    this.written.set(port, value);
    if (port === Port.InterruptCommand)
      devices.inService &= value & END_OF_INTERRUPT ? devices.inService - 1 : 0xff;
    else if (port === Port.InterruptMask) devices.masked = value;
    else if (port === Port.Counter) devices.timer.writeCounter(value);
    else if (port === Port.TimerCommand) devices.timer.command(value);
    else if (port === Port.PaletteReadIndex) this.readIndex = 3 * value;
    else if (port === Port.PaletteWriteIndex) this.writeIndex = 3 * value;
    else if (port === Port.PaletteData)
      this.machine.writeIntegers(PALETTE + (this.writeIndex++ % PALETTE_SIZE), [value & 63], 1);
    else if (port === Port.DisplayData) this.writeDisplay(this.written.get(Port.DisplayIndex), value);
    else if (port === Port.DebugConsole) devices.copyToOutput(String.fromCharCode(value));
    else if (port === Port.Serial) this.writeSerial(value);
    else if (!INERT_PORTS.includes(port)) this.warnOfMissing(port);
  }

  private warnOfMissing(port: number): void {
    const effect = PLANE_PORTS.includes(port)
      ? ", so all that is written to the VGA's planes shows in white"
      : "";
    this.machine.warn("port", `the emulator has nothing at port 0x${hex(port)}${effect}`);
  }

  private writeSerial(value: number): void {
    if (!((this.written.get(Port.SerialControl) ?? 0) & SERIAL_SETS_RATE))
      this.devices.copyToOutput(String.fromCharCode(value));
  }

  /** The CMOS clock, by the number of the register. Its status says 24 hours, and its memory reads as 0. */
  private readClock(): number {
    const date = new Date(this.machine.host.now());
    const fields: Readonly<Partial<Record<number, number>>> = {
      0x00: date.getUTCSeconds(),
      0x02: date.getUTCMinutes(),
      0x04: date.getUTCHours(),
      0x06: date.getUTCDay() + 1,
      0x07: date.getUTCDate(),
      0x08: date.getUTCMonth() + 1,
      0x09: date.getUTCFullYear(),
      0x0b: 2,
      0x32: Math.floor(date.getUTCFullYear() / 100),
    };
    return packed(fields[(this.written.get(Port.ClockIndex) ?? 0) & 0x7f] ?? 0);
  }

  /** With its interrupt shut off, reading the port is what brings the next code. */
  private readKeyboard(): number {
    const { keyboard, masked, inService } = this.devices;
    const isShutOff = !(this.machine.registers.flags & Flag.Interrupt) || masked & Line.Keyboard;
    if (inService & Line.Keyboard) return keyboard.scanCode;
    keyboard.typeFromInput();
    if (isShutOff) keyboard.latchNext();
    else if (keyboard.hasData && !this.devices.isHooked(Vector.Keyboard)) this.devices.raise(Line.Keyboard);
    return keyboard.scanCode;
  }

  /** The host may sleep through a real retrace, so the first reads of each frame show one. */
  private readDisplayStatus(): number {
    const frame = Math.floor(this.machine.host.now() / FRAME);
    if (frame !== this.frame) [this.frame, this.statusReads] = [frame, 0];
    return ++this.statusReads <= RETRACE_READS ? 9 : this.statusReads & 1;
  }

  /** Only the cursor's registers do anything. */
  private writeDisplay(register: number | undefined, value: number): void {
    const { video } = this.devices;
    const { cursor } = video;
    const { columns } = video.mode;
    const old = cursor.row * columns + cursor.column;
    const place = register === 0x0e ? (value << 8) | (old & 0xff) : (old & 0xff00) | value;
    if (register === 0x0e || register === 0x0f)
      video.cursor = { row: Math.floor(place / columns), column: place % columns };
    else if (register === 0x0a) this.machine.writeIntegers(VideoData.CursorShape + 1, [value], 1);
    else if (register !== 0x0b)
      this.machine.warn("port", `the emulator does not have the display register ${register}`);
  }
}
