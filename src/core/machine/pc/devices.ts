import type { Machine } from "../environment/machine.ts";
import { Exit, Wait } from "../environment/system.ts";
import { Flag } from "../processor/flags.ts";
import { glyphOf } from "./code-page.ts";
import { Keyboard } from "./keyboard.ts";
import { Mouse } from "./mouse.ts";
import { Timer } from "./timer.ts";
import { type TeletypeStyle, Video } from "./video.ts";

export const enum Vector {
  Divide = 0,
  Timer = 8,
  Keyboard = 9,
  UserTimer = 0x1c,
}

/** The bits of the interrupt controller. */
export const enum Line {
  Timer = 1,
  Keyboard = 2,
}

/** The host's handler for each vector is one byte of the BIOS's segment. */
export const BIOS_SEGMENT = 0xf000;
export const FIRST_HANDLER = 0xe000;
/** The offset there of a `jmp $`. */
export const IDLE_LOOP = 0xe100;
/** A loop that only waits for a key or a tick would otherwise take a whole core. */
const POLLS_PER_WINDOW = 100;
const POLL_WINDOW = 2;
const ENCODER = new TextEncoder();

export class Devices {
  readonly video: Video;
  readonly keyboard: Keyboard;
  readonly mouse: Mouse;
  readonly timer: Timer;
  /** Sets of `Line`s. */
  masked = 0;
  inService = 0;
  private polls = 0;
  private windowEnd = 0;
  private deadline: number | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.video = new Video(machine);
    this.video.switchOn();
    this.mouse = new Mouse(this.video);
    this.keyboard = new Keyboard(machine);
    this.timer = new Timer(machine);
  }

  isHooked(vector: Vector): boolean {
    return this.machine.readNumber(4 * vector, 4) !== BIOS_SEGMENT * 0x10000 + FIRST_HANDLER + vector;
  }

  get isTimerHooked(): boolean {
    return this.isHooked(Vector.Timer) || this.isHooked(Vector.UserTimer);
  }

  /** Whether the program has code that hardware interrupts run. */
  get hasHandlers(): boolean {
    return this.isTimerHooked || this.isHooked(Vector.Keyboard);
  }

  /** The hardware interrupt that the processor would take now. */
  pendingLine(): Line | undefined {
    if (!(this.machine.registers.flags & Flag.Interrupt)) return undefined;
    const closed = this.masked | this.inService;
    if (!(closed & Line.Timer) && this.timer.isDue) return Line.Timer;
    if (closed & Line.Keyboard) return undefined;
    if (this.isHooked(Vector.Keyboard)) this.keyboard.typeFromInput();
    return this.keyboard.hasData ? Line.Keyboard : undefined;
  }

  /** Enters the program's handler, or else does the BIOS's work on the spot. */
  raise(line: Line): void {
    const { timer, keyboard } = this;
    const ticks = line === Line.Timer ? timer.takeTicks() : 0;
    if (line === Line.Keyboard) keyboard.latchNext();
    if (line === Line.Timer ? this.isTimerHooked : this.isHooked(Vector.Keyboard)) {
      this.inService |= line;
      this.machine.processor.interrupt(line === Line.Timer ? Vector.Timer : Vector.Keyboard);
    } else if (line === Line.Timer) timer.count(ticks);
    else keyboard.storeLatched();
  }

  /** The next key in the buffer. The BIOS enables interrupts while it looks, so waiting keys arrive first. */
  peekKey(): number | undefined {
    const { keyboard } = this;
    if (this.isHooked(Vector.Keyboard)) return keyboard.peek();
    while (keyboard.peek() === undefined) {
      keyboard.typeFromInput();
      if (!keyboard.hasData) break;
      this.raise(Line.Keyboard);
    }
    return keyboard.peek();
  }

  takeKey(): number {
    const key = this.peekKey();
    if (key === undefined) return this.waitForKey();
    this.keyboard.drop();
    return key;
  }

  /** To be called before a function that programs call in a loop, until its answer changes. */
  pace(): void {
    const now = this.machine.host.now();
    if (now >= this.windowEnd) [this.polls, this.windowEnd] = [0, now + POLL_WINDOW];
    if (++this.polls > POLLS_PER_WINDOW) throw new Wait("sleeping", this.windowEnd);
  }

  sleep(milliseconds: number): void {
    const now = this.machine.host.now();
    this.deadline ??= now + milliseconds;
    if (now < this.deadline) this.wait("sleeping", this.deadline);
    this.deadline = undefined;
  }

  /** A byte string, to the screen and to the standard output. */
  print(text: string, style: TeletypeStyle = {}, video = this.video): void {
    video.teletype(text, style);
    this.copyToOutput(text);
  }

  copyToOutput(text: string): void {
    const shown = text.replace(/[\x7f-\xff]/g, (byte) => glyphOf(byte.charCodeAt(0)));
    this.machine.terminal.write("stdout", ENCODER.encode(shown));
  }

  waitForInput(): never {
    return this.wait("waiting", Infinity);
  }

  private waitForKey(): never {
    const { machine } = this;
    if (!machine.terminal.hasEnded || machine.terminal.available > 0 || this.keyboard.hasData)
      return this.waitForInput();
    machine.warn("input", "the program waits for a key, but its input has ended");
    throw new Exit({ status: 0, halted: true });
  }

  private wait(kind: Wait["kind"], until: number): never {
    this.machine.registers.flags |= Flag.Interrupt;
    const hearsTicks = this.isTimerHooked && !((this.masked | this.inService) & Line.Timer);
    throw new Wait(kind, Math.min(until, hearsTicks ? this.timer.nextTick : Infinity));
  }
}
