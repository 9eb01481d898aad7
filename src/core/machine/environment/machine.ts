import { byteStringToBytes } from "../../source/byte-strings.ts";
import { storeInteger } from "../../source/integer.ts";
import { CallStack } from "../debugger/call-stack.ts";
import { CallLog } from "../debugger/call-log.ts";
import type { Explain } from "../explain/evidence.ts";
import { type Access, FaultError } from "../memory/fault.ts";
import { ADDRESS_LIMIT, Memory } from "../memory/memory.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import type { Host, Program, RunLimits } from "../model.ts";
import { Processor } from "../processor/processor.ts";
import { type Bits, General, type Registers, Segment } from "../processor/registers.ts";
import { FileStore } from "./files.ts";
import { DEFAULT_RUN_LIMITS, describeSize, MEGABYTE } from "./limits.ts";
import { refusal } from "./system.ts";
import { Terminal } from "./terminal.ts";

const MOST_WARNINGS = 100;
/** No text that the host builds or reads is longer. */
export const LONGEST_TEXT = 64 * MEGABYTE;

export function littleEndian(bytes: Uint8Array): bigint {
  return bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

export function textTooLong(): unknown {
  return refusal(`the program was stopped at the limit of ${describeSize(LONGEST_TEXT)} for one string`);
}

/** All that a system works with. Its reads and writes obey protection, and throw a `FaultError`. */
export class Machine {
  readonly limits: RunLimits;
  readonly memory: Memory;
  readonly processor: Processor;
  readonly registers: Registers;
  readonly terminal: Terminal;
  readonly files: FileStore;
  readonly calls = new CallStack();
  readonly log = new CallLog();
  readonly wordSize: number;
  /** The address of the program's instruction that is being served. */
  site = 0;
  /** By the host, which the history has to keep. */
  bytesWritten = 0;
  /** They are explained once the stop is served. */
  readonly warnings: Explain[] = [];
  private readonly warned = new Set<string>();

  constructor(
    readonly program: Program,
    readonly host: Host,
    readonly bits: Bits,
  ) {
    this.limits = { ...DEFAULT_RUN_LIMITS, ...program.limits };
    this.memory = new Memory(this.limits.memory);
    this.processor = new Processor(this.memory, bits, littleEndian(host.random(8)));
    this.processor.observeCalls(this.calls);
    this.registers = this.processor.registers;
    this.terminal = new Terminal(program.terminal === true, this.limits.output);
    this.files = new FileStore(program.files ?? new Map(), this.limits.files);
    this.wordSize = bits / 8;
  }

  /** Linear. */
  get stackPointer(): number {
    const { registers, bits } = this;
    if (bits === 16) return registers.segmentBase(Segment.Ss) + (registers.low(General.Rsp) & 0xffff);
    return bits === 32 ? registers.low(General.Rsp) : registers.numberAt(2 * General.Rsp);
  }

  /** Once for each topic and place. */
  warn(topic: string, explain: Explain | string): void {
    const key = `${this.site} ${topic}`;
    if (this.warned.has(key) || this.warned.size >= MOST_WARNINGS) return;
    this.warned.add(key);
    this.warnings.push(typeof explain === "string" ? () => ({ message: explain }) : explain);
  }

  trace(text: string, failed = false): void {
    this.log.add({ text, failed, site: this.site, count: this.processor.instructionCount });
  }

  require(address: number, size: number, access: Access): void {
    if (size > 0 && (address >= ADDRESS_LIMIT || address < 0)) {
      throw new FaultError({
        kind: "nonCanonical",
        address: BigInt.asUintN(64, BigInt(address)),
        size,
        access,
      });
    }
    this.memory.require(address, size, access);
  }

  read(address: number, length: number): Uint8Array {
    this.require(address, length, "read");
    if (length > this.limits.memory) throw textTooLong();
    return this.memory.peek(address, length);
  }

  write(address: number, bytes: Uint8Array): void {
    this.require(address, bytes.length, "write");
    this.memory.poke(address, bytes);
    this.bytesWritten += bytes.length;
  }

  fill(address: number, length: number, byte: number): void {
    this.require(address, length, "write");
    this.write(address, new Uint8Array(length).fill(byte));
  }

  /** Unsigned. */
  readInteger(address: number, size = this.wordSize): bigint {
    return littleEndian(this.read(address, size));
  }

  readNumber(address: number, size = this.wordSize): number {
    return Number(this.readInteger(address, size));
  }

  /** For explanations, which must not fault: what is not mapped reads as 0. */
  peekWord(address: number): number {
    return this.memory.regionAt(address) ? Number(littleEndian(this.memory.peek(address, this.wordSize))) : 0;
  }

  /** Writes the values one after another, each in `size` bytes. */
  writeIntegers(address: number, values: readonly (number | bigint)[], size = this.wordSize): void {
    const bytes = new Uint8Array(size * values.length);
    values.forEach((value, index) => storeInteger(bytes, index * size, value, size));
    this.write(address, bytes);
  }

  /** A byte string. It touches nothing past the terminator, or past `most` bytes. */
  readString(address: number, most = Infinity, terminator = 0): string {
    let text = "";
    while (text.length < most) {
      if (text.length > LONGEST_TEXT) throw textTooLong();
      const at = address + text.length;
      const length = Math.min(most - text.length, 64 + text.length, PAGE_SIZE - (at % PAGE_SIZE));
      const bytes = this.read(at, length);
      const end = bytes.indexOf(terminator);
      text += Reflect.apply(String.fromCharCode, undefined, end < 0 ? bytes : bytes.subarray(0, end));
      if (end >= 0) break;
    }
    return text;
  }

  /** Adds no terminator. */
  writeText(address: number, text: string): void {
    this.write(address, byteStringToBytes(text));
  }
}
