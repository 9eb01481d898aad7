import type { Machine } from "../environment/machine.ts";

export const TICK_COUNT = 0x46c;
const COUNTS_PER_MILLISECOND = 1193.182;
const FULL_COUNT = 0x10000;
const TICKS_PER_DAY = 0x1800b0;
const DAY = 86_400_000;
/** A faster rate would leave the program no time between interrupts. */
const SHORTEST_PERIOD = 0.5;

/** Channel 0 of the interval timer, and the count of its ticks that the BIOS keeps. */
export class Timer {
  /** By the host's clock. */
  nextTick = 0;
  private divisor = FULL_COUNT;
  private lowByteWritten: number | undefined = undefined;
  private highByteUnread: number | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.restart();
    this.count(Math.floor((machine.host.now() % DAY) / this.period));
  }

  get isDue(): boolean {
    return this.machine.host.now() >= this.nextTick;
  }

  private get period(): number {
    return Math.max(SHORTEST_PERIOD, this.divisor / COUNTS_PER_MILLISECOND);
  }

  restart(): void {
    this.nextTick = this.machine.host.now() + this.period;
  }

  /** Gives how many ticks have come since the last call. */
  takeTicks(): number {
    const ticks = Math.max(0, Math.floor((this.machine.host.now() - this.nextTick) / this.period) + 1);
    this.nextTick += ticks * this.period;
    return ticks;
  }

  count(ticks: number): void {
    if (ticks > 0)
      this.machine.writeIntegers(
        TICK_COUNT,
        [(this.machine.readNumber(TICK_COUNT, 4) + ticks) % TICKS_PER_DAY],
        4,
      );
  }

  command(value: number): void {
    if (value >> 6 === 0) this.lowByteWritten = this.highByteUnread = undefined;
  }

  writeCounter(byte: number): void {
    if (this.lowByteWritten === undefined) {
      this.lowByteWritten = byte;
      return;
    }
    this.divisor = (byte << 8) | this.lowByteWritten || FULL_COUNT;
    this.lowByteWritten = undefined;
    this.restart();
  }

  /** Games take it for a random number, so it moves with the instructions too: the host's clock is coarse. */
  readCounter(): number {
    const { host, processor } = this.machine;
    const high = this.highByteUnread;
    const elapsed =
      Math.floor((host.now() % DAY) * COUNTS_PER_MILLISECOND) + (processor.instructionCount % 97);
    const counter = this.divisor - 1 - (elapsed % this.divisor);
    this.highByteUnread = high === undefined ? counter >> 8 : undefined;
    return high ?? counter & 0xff;
  }
}
