import type { Machine } from "../environment/machine.ts";
import type { Key } from "../model.ts";
import { controlCharacterOf, scanCodeOfCharacter, scanCodeOfKey } from "./scan-codes.ts";

/** In the BIOS data area. The head and the tail count from its start. */
export const enum KeyboardData {
  Area = 0x400,
  Shifts = 0x417,
  Head = 0x41a,
  Tail = 0x41c,
  BufferStart = 0x1e,
  BufferEnd = 0x3e,
}

const RELEASED = 0x80;
const MOST_QUEUED = 256;
/** The bits of the shift state, by scan code: the two Shifts, Ctrl and Alt. */
const MODIFIERS: Readonly<Partial<Record<number, number>>> = { 0x36: 1, 0x2a: 2, 0x1d: 4, 0x38: 8 };
const LOCKS = [0x3a, 0x45, 0x46];
/** What follows Escape when a terminal sends an arrow key. */
const ARROWS: Readonly<Partial<Record<string, number>>> = { "[A": 0x48, "[B": 0x50, "[C": 0x4d, "[D": 0x4b };

/** The controller, and the buffer in which the BIOS keeps keys. A key is its scan code and its character, as a word. */
export class Keyboard {
  private readonly queue: number[] = [];
  private latched = 0;

  constructor(private readonly machine: Machine) {
    machine.writeIntegers(KeyboardData.Head, [KeyboardData.BufferStart, KeyboardData.BufferStart], 2);
  }

  get hasData(): boolean {
    return this.queue.length > 0;
  }

  /** What port 0x60 shows. */
  get scanCode(): number {
    return this.latched >> 8;
  }

  press({ code, key, ctrlKey, down }: Key): void {
    const scanCode = scanCodeOfKey(code);
    if (scanCode === 0 || this.queue.length >= MOST_QUEUED) return;
    const character = /^[ -~]$/.test(key)
      ? key.charCodeAt(0) & (ctrlKey ? 0x1f : 0x7f)
      : controlCharacterOf(scanCode);
    this.queue.push(down ? (scanCode << 8) | character : (scanCode | RELEASED) << 8);
  }

  /** Presses and releases the key for the next character of the standard input. */
  typeFromInput(): void {
    const { terminal } = this.machine;
    const text = terminal.peek(3);
    if (this.hasData || text === "") return;
    const arrow = text[0] === "\x1b" ? ARROWS[text.slice(1)] : undefined;
    const character = text[0] === "\n" ? "\r" : text[0] === "\x7f" ? "\b" : text[0];
    const scanCode = arrow ?? scanCodeOfCharacter(character);
    terminal.consume(arrow ? 3 : text.startsWith("\r\n") ? 2 : 1);
    this.queue.push((scanCode << 8) | (arrow ? 0 : character.charCodeAt(0)), (scanCode | RELEASED) << 8);
  }

  latchNext(): void {
    this.latched = this.queue.shift() ?? this.latched;
  }

  /** What the BIOS does on interrupt 9. */
  storeLatched(): void {
    const { machine, scanCode } = this;
    const modifier = MODIFIERS[scanCode & ~RELEASED];
    if (modifier) {
      const shifts = machine.readNumber(KeyboardData.Shifts, 1);
      machine.writeIntegers(
        KeyboardData.Shifts,
        [scanCode & RELEASED ? shifts & ~modifier : shifts | modifier],
        1,
      );
    } else if (!(scanCode & RELEASED) && !LOCKS.includes(scanCode)) this.store(this.latched);
  }

  /** False if the buffer is full. */
  store(key: number): boolean {
    const { machine } = this;
    const tail = machine.readNumber(KeyboardData.Tail, 2);
    if (following(tail) === machine.readNumber(KeyboardData.Head, 2)) return false;
    machine.writeIntegers(KeyboardData.Area + tail, [key], 2);
    machine.writeIntegers(KeyboardData.Tail, [following(tail)], 2);
    return true;
  }

  peek(): number | undefined {
    const { machine } = this;
    const head = machine.readNumber(KeyboardData.Head, 2);
    return head === machine.readNumber(KeyboardData.Tail, 2)
      ? undefined
      : machine.readNumber(KeyboardData.Area + head, 2);
  }

  drop(): void {
    this.machine.writeIntegers(
      KeyboardData.Head,
      [following(this.machine.readNumber(KeyboardData.Head, 2))],
      2,
    );
  }
}

function following(position: number): number {
  return position + 2 >= KeyboardData.BufferEnd ? KeyboardData.BufferStart : position + 2;
}
