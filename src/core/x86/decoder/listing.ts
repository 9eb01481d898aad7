// Walks a flat file, and writes the lines of ndisasm's listing.

import { hex, hexBytes } from "../../formats/numbers.ts";
import { decode } from "./decode.ts";
import type { Bits } from "./decoded.ts";
import { addressOf, formatInstruction, formatStrayByte } from "./format.ts";
import { MAX_LENGTH } from "./lead.ts";

/** An address that no instruction may straddle, and the number of bytes to skip there. */
export interface SyncPoint {
  readonly address: bigint;
  readonly skip: number;
}

interface ListingOptions {
  readonly bits: Bits;
  /** The address of the first byte. */
  readonly origin: bigint;
  readonly syncPoints: readonly SyncPoint[];
  /** Makes a sync point of each target of a jump forward. */
  readonly followsJumps: boolean;
  readonly preferred?: readonly string[];
}

const BYTES_PER_LINE = 8;

function column(value: bigint): string {
  return hex(BigInt.asUintN(64, value), 8).toUpperCase();
}

function* linesFor(address: bigint, bytes: Uint8Array, text: string): Generator<string> {
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const digits = hexBytes(bytes.subarray(at, at + BYTES_PER_LINE)).toUpperCase();
    yield at === 0
      ? `${column(address)}  ${digits.padEnd(2 * BYTES_PER_LINE + 2)}${text}`
      : `         -${digits}`;
  }
}

/** The bytes from `at` up to the next sync point, as far as an instruction could reach. */
function reachable(bytes: Uint8Array, at: number, skips: ReadonlyMap<number, number>): Uint8Array {
  let end = at + 1;
  while (end < at + MAX_LENGTH && skips.size > 0 && !skips.has(end)) end++;
  return bytes.subarray(at, skips.size > 0 ? end : at + MAX_LENGTH);
}

export function* disassembleFlat(bytes: Uint8Array, options: ListingOptions): Generator<string> {
  const { bits, origin, preferred } = options;
  // By offset in `bytes`.
  const skips = new Map<number, number>();
  const addSyncPoint = ({ address, skip }: SyncPoint): void => {
    const offset = Number(address - origin);
    skips.set(offset, Math.max(skip, skips.get(offset) ?? 0));
  };
  options.syncPoints.forEach(addSyncPoint);
  for (let at = 0; at < bytes.length;) {
    const address = origin + BigInt(at);
    const skip = skips.get(at) ?? 0;
    if (skip > 0) {
      yield `${column(address)}  skipping 0x${hex(skip).toUpperCase()} bytes`;
      at += skip;
      continue;
    }
    const decoded = decode(reachable(bytes, at, skips), 0, bits, { forListing: true, preferred });
    const isStray = typeof decoded === "string";
    const length = isStray ? 1 : decoded.length;
    const text = isStray ? formatStrayByte(bytes[at], bits) : formatInstruction(decoded, { address });
    yield* linesFor(address, bytes.subarray(at, at + length), text);
    at += length;
    if (isStray || !options.followsJumps) continue;
    const jump = decoded.operands.find(({ type }) => type === "relative");
    const target = jump && addressOf(decoded, jump, address);
    if (target !== undefined && target > address) addSyncPoint({ address: target, skip: 0 });
  }
}
