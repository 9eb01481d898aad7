import { hexBytes } from "../../core/formats/numbers.ts";

const ROW_BYTES = 16;

/** Rows of four groups of four bytes, padded to one width, and the same as text. */
export function* hexRows(bytes: Uint8Array): Generator<{ offset: bigint; groups: string; text: string }> {
  for (let at = 0; at < bytes.length; at += ROW_BYTES) {
    const row = bytes.subarray(at, at + ROW_BYTES);
    const groups = hexBytes(row)
      .padEnd(ROW_BYTES * 2)
      .replace(/.{8}/g, "$& ");
    yield { offset: BigInt(at), groups, text: String.fromCharCode(...row).replace(/[^ -~]/g, ".") };
  }
}
