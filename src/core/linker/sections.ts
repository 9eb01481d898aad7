// Gathers the pieces into output sections, in the order of memory.

import { SectionFlag, SectionType } from "../formats/elf/constants.ts";
import { hasBytes, isAllocated, isDebugSection } from "../formats/elf/sections.ts";
import type { Link, OutputSection, Piece } from "./model.ts";
import { placeOfModule, quote } from "./problems.ts";

const FAMILY = /^\.(text|rodata|data|bss|tdata|tbss|init_array|fini_array|gcc_except_table)(?=\.)/;
const PRIORITY = /^\.(?:init|fini)_array\.(\d+)$/;
const DEFAULT_PRIORITY = 65536;
/** Notes to the linker. Properties, such as CET support, would hold only if every module had them. */
const NOT_FOR_OUTPUT = /^\.(note\.(GNU-|gnu\.property)|gnu\.warning)/;
const KEPT_FLAGS = SectionFlag.Allocate | SectionFlag.Write | SectionFlag.Execute | SectionFlag.ThreadLocal;
const FIRST_OF_THEIR_KIND = [".text", ".rodata", ".data", ".bss"];

export enum Rank {
  Code,
  ReadOnly,
  WritableCode,
  ThreadData,
  ThreadZeros,
  Data,
  Zeros,
  NotLoaded,
}

export function rankOf(section: OutputSection): Rank {
  const { flags } = section;
  if (!isAllocated(section)) return Rank.NotLoaded;
  if (flags & SectionFlag.ThreadLocal) return hasBytes(section) ? Rank.ThreadData : Rank.ThreadZeros;
  if (!hasBytes(section)) return Rank.Zeros;
  if (flags & SectionFlag.Execute) return flags & SectionFlag.Write ? Rank.WritableCode : Rank.Code;
  return flags & SectionFlag.Write ? Rank.Data : Rank.ReadOnly;
}

export function outputName({ name }: Piece): string {
  return FAMILY.exec(name)?.[0] ?? name;
}

/** The modules' pieces that go into the output. */
export function keptPieces(link: Link): Piece[] {
  const { strip, tiny, format } = link.options;
  return link.modules.flatMap((module) => {
    const compressed = module.pieces.find(({ flags }) => flags & SectionFlag.Compressed);
    const wantsExtras = !tiny && format !== "binary";
    if (compressed && wantsExtras && !strip) {
      const message = `${quote(compressed.name)} is compressed, which is not supported; debug information is left out`;
      link.problems.push({ severity: "warning", message, ...placeOfModule(module) });
    }
    return module.pieces.filter((piece) => {
      if (NOT_FOR_OUTPUT.test(piece.name)) return false;
      return isAllocated(piece) || (wantsExtras && !((strip || compressed) && isDebugSection(piece.name)));
    });
  });
}

export function gatherSections(link: Link, pieces: readonly Piece[]): OutputSection[] {
  const sections = new Map<string, OutputSection>();
  for (const piece of [...pieces, ...link.ownPieces]) {
    const name = outputName(piece);
    const key = keyOf(name, isAllocated(piece));
    const { type } = piece;
    const section = sections.get(key) ?? {
      name,
      pieces: [],
      type,
      flags: 0,
      alignment: 1,
      address: 0n,
      offset: 0,
      size: 0,
    };
    sections.set(key, section);
    section.pieces.push(piece);
    section.flags |= piece.flags & KEPT_FLAGS;
    section.alignment = Math.max(section.alignment, alignmentOf(link, piece));
    if (section.type !== type && hasBytes(piece)) section.type = SectionType.ProgramBits;
    piece.output = section;
  }
  for (const name of [".init_array", ".fini_array"]) {
    sections.get(keyOf(name, true))?.pieces.sort((left, right) => priority(left) - priority(right));
  }
  const order = (section: OutputSection): number =>
    2 * rankOf(section) + (FIRST_OF_THEIR_KIND.includes(section.name) ? 0 : 1);
  return [...sections.values()].sort((left, right) => order(left) - order(right));
}

/** Pieces of one name stay apart if only some of them are loaded. */
function keyOf(name: string, isLoaded: boolean): string {
  return `${isLoaded} ${name}`;
}

function priority({ name }: Piece): number {
  return Number(PRIORITY.exec(name)?.[1] ?? DEFAULT_PRIORITY);
}

export function alignmentOf(link: Link, { name, alignment, size, flags }: Piece): number {
  // Padding between unwind records would read as the end of the list.
  if (name === ".eh_frame") return Math.min(alignment, 4);
  // A debugger finds each module's strings by adding up the sizes of those before.
  if (name === ".stabstr") return 1;
  if (!link.options.tiny || !(flags & SectionFlag.Execute)) return alignment;
  // Code shorter than its alignment cannot hold anything that needs all of it.
  return Math.min(alignment, 2 ** Math.floor(Math.log2(size || 1)));
}

export function isEmpty({ pieces }: OutputSection): boolean {
  return pieces.every(({ size }) => size === 0);
}

export function threadSections(sections: readonly OutputSection[]): OutputSection[] {
  return sections.filter(
    (section) => [Rank.ThreadData, Rank.ThreadZeros].includes(rankOf(section)) && !isEmpty(section),
  );
}
