import { fromBigInt } from "../../source/integer.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { FormatContext, OutputFormat, WrittenFile } from "../format.ts";
import { FlatWriter } from "./flat-writer.ts";
import { type FlatLayout, startOf } from "./layout.ts";

function encodeImage({ origin, sections }: FlatLayout, { log, limits }: FormatContext): WrittenFile {
  const placed = sections.map((section) => ({
    section,
    address: fromBigInt(startOf(section.memory)),
    fileOffset: section.holdsBytes && section.size > 0 ? Number(startOf(section.file) - origin) : undefined,
    executable: section.name === ".text",
  }));
  const last = placed.findLast(({ fileOffset }) => fileOffset !== undefined);
  const size = last ? (last.fileOffset ?? 0) + last.section.size : 0;
  if (last && size > limits.outputBytes) {
    log.moveTo(last.section.site);
    log.fatal(
      `${last.section.name} starts so far from the origin that the file would pass the limit of ${limits.outputBytes} bytes`,
    );
  }
  const bytes = new Uint8Array(size);
  for (const { section, fileOffset } of placed)
    if (fileOffset !== undefined) bytes.set(section.bytes, fileOffset);
  return { bytes, sections: placed };
}

export const bin: OutputFormat = {
  name: "bin",
  description: "flat binary: boot sectors, DOS .COM programs, ROMs",
  extension: "",
  defaultBits: 16,
  addressSize: 8,
  families: [],
  macros: directiveMacros("org"),
  createWriter: (context) => new FlatWriter(context, encodeImage),
};
