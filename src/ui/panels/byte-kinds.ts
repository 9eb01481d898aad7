import { ByteKind } from "../../core/reference/byte-kind.ts";

/** In the order in which they appear in an instruction. */
export const BYTE_KIND_NAMES: ReadonlyMap<ByteKind, string> = new Map([
  [ByteKind.Prefix, "prefix"],
  [ByteKind.Opcode, "opcode"],
  [ByteKind.ModRm, "ModRM"],
  [ByteKind.Sib, "SIB"],
  [ByteKind.Displacement, "displacement"],
  [ByteKind.Immediate, "immediate"],
  [ByteKind.Data, "data"],
]);

/** The class that colours a byte. A byte with no kind belongs to the file's format. */
export function byteKindClass(kind: ByteKind | undefined): string {
  return `byte-${kind === undefined ? "format" : ByteKind[kind].toLowerCase()}`;
}
