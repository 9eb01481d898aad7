import type { WordSize } from "../fields.ts";
import { FileType, SectionFlag, SectionIndex, SectionType, SymbolBinding } from "./constants.ts";
import { newSection, NULL_SYMBOL, symbolSections, writeElf } from "./file-writer.ts";

/** An object whose `.data` is `bytes`, between `_binary_NAME_start` and `_binary_NAME_end`. */
export function dataObject(
  name: string,
  bytes: Uint8Array,
  target: { wordSize: WordSize; machine: number },
): Uint8Array {
  const { wordSize, machine } = target;
  const prefix = `_binary_${name.replace(/\W/g, "_")}`;
  const global = {
    ...NULL_SYMBOL,
    binding: SymbolBinding.Global,
    sectionIndex: 1,
    value: BigInt(bytes.length),
  };
  const symbols = [
    { ...global, name: `${prefix}_start`, value: 0n },
    { ...global, name: `${prefix}_end` },
    { ...global, name: `${prefix}_size`, sectionIndex: SectionIndex.Absolute },
  ];
  const data = {
    ...newSection(".data", SectionType.ProgramBits, bytes),
    flags: SectionFlag.Allocate | SectionFlag.Write,
  };
  return writeElf({
    wordSize,
    header: { type: FileType.Relocatable, machine, entry: 0n },
    segments: [],
    image: new Uint8Array(0),
    sections: [data, ...symbolSections(wordSize, symbols, 2)],
  });
}
