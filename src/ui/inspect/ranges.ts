import type { ByteRange, NamedRange } from "../../core/inspect/model.ts";
import type { Picked } from "./state.ts";

export function isWithin(range: ByteRange | undefined, offset: number): boolean {
  return range !== undefined && offset >= range.offset && offset < range.offset + range.size;
}

/** A hand-made file can have several fields at one byte. */
export function fieldsAsPick(fields: readonly NamedRange[] | undefined): Picked | undefined {
  return fields?.length ? { range: fields[0], name: fields.map(({ name }) => name).join(", ") } : undefined;
}
