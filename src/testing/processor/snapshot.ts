import type { Bits } from "../../core/machine/processor/registers.ts";

/** Two pages of data, low enough for 16-bit addresses in 32-bit code, and a page of `hlt` for the code. */
export const DATA_PAGES: Readonly<Record<number, number>> = { 32: 0x8000, 64: 0x7000_0000 };
export const DATA_SIZE = 8192;
export const CODE_PAGE = 0x5000_0000;
export const CODE = CODE_PAGE + 0x800;
export const HALT = 0xf4;

/** The part of the data that a snapshot holds lies across the two pages. */
export const WINDOW_SIZE = 1024;
const WINDOW_OFFSET = 4096 - WINDOW_SIZE / 2;

export function windowOf(bits: Bits): number {
  return DATA_PAGES[bits] + WINDOW_OFFSET;
}

/** Offsets in a snapshot. It starts with the image that `xsave` makes. */
export const enum At {
  FpuControl = 0,
  FpuStatus = 2,
  FpuValid = 4,
  Mxcsr = 24,
  Stack = 32,
  LowerHalves = 160,
  Components = 512,
  UpperHalves = 576,
  General = 832,
  Flags = 960,
  Rip = 968,
  Signal = 976,
  Code = 992,
  Window = 1024,
  End = 2048,
}

/** The state before or after one instruction, as the harness reads and writes it. */
export class Snapshot {
  readonly view: DataView;

  constructor(readonly bytes: Uint8Array = new Uint8Array(At.End)) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, At.End);
  }

  get(at: number, size = 8): bigint {
    return this.bytes.subarray(at, at + size).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }

  set(at: number, value: bigint | number, size = 8): void {
    let rest = BigInt(value);
    for (let index = 0; index < size; index++, rest >>= 8n) this.bytes[at + index] = Number(rest & 0xffn);
  }

  register(number: number): bigint {
    return this.get(At.General + 8 * number);
  }

  setRegister(number: number, value: bigint | number): void {
    this.set(At.General + 8 * number, value);
  }
}
