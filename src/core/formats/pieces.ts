// Helpers for formats that write a section as a stream, with its relocations among the bytes.

import type { Relocation, Section } from "../object/module.ts";
import { low32 } from "../source/integer.ts";
import type { PlacedSection } from "./format.ts";

/** Bytes that are final, or a field that a relocation fills in. */
type Piece = { readonly offset: number } & (
  | { readonly bytes: Uint8Array; readonly relocation?: undefined }
  | { readonly bytes?: undefined; readonly relocation: Relocation }
);

interface Break {
  readonly offset: number;
  readonly size: number;
  readonly relocation?: Relocation;
}

/** In order of offset. `holes` are left out. */
export function piecesOf(section: Section, holes: Section["reservations"] = []): Piece[] {
  const fields = section.relocations.map((relocation) => ({
    offset: relocation.offset,
    size: relocation.size,
    relocation,
  }));
  const breaks: Break[] = [...fields, ...holes].sort((a, b) => a.offset - b.offset);
  const pieces: Piece[] = [];
  let at = 0;
  breaks.push({ offset: section.bytes.length, size: 0 });
  for (const next of breaks) {
    if (next.offset > at) pieces.push({ offset: at, bytes: section.bytes.subarray(at, next.offset) });
    if (next.relocation) pieces.push({ offset: next.offset, relocation: next.relocation });
    at = next.offset + next.size;
  }
  return pieces;
}

/** The addend for a linker that measures a relative field from the field's end. */
export function addendFromFieldEnd({ addend, relativeTo, offset, size }: Relocation): number {
  return (low32(addend) + (relativeTo === undefined ? 0 : offset + size - relativeTo)) | 0;
}

/** For a section whose bytes are not in the file as they are. */
export function scattered(section: Section): PlacedSection {
  return { section, address: 0, fileOffset: undefined, executable: /text|code/i.test(section.name) };
}
