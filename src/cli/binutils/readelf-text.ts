import type { ElfFile } from "../../core/formats/elf/reader.ts";
import { hex } from "../../core/formats/numbers.ts";
import { printable } from "./objects.ts";

export interface View {
  readonly file: ElfFile;
  /** -W: long lines, and whole names. */
  readonly wide: boolean;
  /** -h is shown too, so what it says is not repeated. */
  readonly hasHeader: boolean;
}

const ELLIPSIS = "[...]";

export function fitName({ wide }: View, name: string, width: number): string {
  const text = printable(name);
  if (wide || text.length <= width) return text;
  return width === 0 ? "" : text.slice(0, Math.max(0, width - ELLIPSIS.length)) + ELLIPSIS;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** As C's `%#x`, which gives zero no prefix. */
export function prefixedHex(value: number): string {
  return value === 0 ? "0" : `0x${hex(value)}`;
}
