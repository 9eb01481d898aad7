// The little-endian fields of binary files, alone and in records of a fixed size.

import { bytesToByteString } from "../source/byte-strings.ts";
import { storeInteger } from "../source/integer.ts";

export type WordSize = 4 | 8;

interface Field {
  readonly offset: number;
  readonly size: number;
}

export interface RecordLayout<Name extends string> {
  readonly size: number;
  /** In file order. */
  readonly names: readonly Name[];
  readonly fields: Readonly<Record<Name, Field>>;
}

export function record<Name extends string>(sizes: Record<Name, number>): RecordLayout<Name> {
  const names = Object.keys(sizes) as Name[];
  const fields = {} as Record<Name, Field>;
  let size = 0;
  for (const name of names) {
    fields[name] = { offset: size, size: sizes[name] };
    size += sizes[name];
  }
  return { size, names, fields };
}

/** Bytes past the end are zeros, as the kernel sees them. */
export function numberAt(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let i = size - 1; i >= 0; i--) value = value * 256 + (bytes[at + i] ?? 0);
  return value;
}

export function bigIntAt(bytes: Uint8Array, at: number, size: number): bigint {
  const value = numberAt(bytes, at, size);
  if (value <= Number.MAX_SAFE_INTEGER) return BigInt(value);
  return (BigInt(numberAt(bytes, at + 4, size - 4)) << 32n) | BigInt(numberAt(bytes, at, 4));
}

export function signedAt(bytes: Uint8Array, at: number, size: number): bigint {
  return BigInt.asIntN(8 * size, bigIntAt(bytes, at, size));
}

/** A byte string that ends at a zero, or after `size` bytes. */
export function textAt(bytes: Uint8Array, at: number, size: number): string {
  const field = bytes.subarray(at, at + size);
  const end = field.indexOf(0);
  return bytesToByteString(end < 0 ? field : field.subarray(0, end));
}

/** A field of the record at `base`. */
export function readField(bytes: Uint8Array, base: number, { offset, size }: Field): number {
  return numberAt(bytes, base + offset, size);
}

export function readBigField(bytes: Uint8Array, base: number, { offset, size }: Field): bigint {
  return bigIntAt(bytes, base + offset, size);
}

export function writeField(bytes: Uint8Array, base: number, field: Field, value: number | bigint): void {
  storeInteger(bytes, base + field.offset, value, field.size);
}

export type RecordValues<Name extends string> = Readonly<Record<Name, number | bigint>>;

export function encodeRecords<Name extends string>(
  layout: RecordLayout<Name>,
  records: readonly NoInfer<RecordValues<Name>>[],
): Uint8Array {
  const bytes = new Uint8Array(layout.size * records.length);
  for (const name of layout.names) {
    const field = layout.fields[name];
    records.forEach((values, index) => writeField(bytes, index * layout.size, field, values[name]));
  }
  return bytes;
}
