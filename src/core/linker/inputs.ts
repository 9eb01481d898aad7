// Opens the inputs, and turns an ELF object into a module.

import { isArchive, readArchive } from "../formats/archive.ts";
import { describeDamage } from "../formats/damage.ts";
import {
  FileType,
  Machine,
  SectionFlag,
  SectionIndex,
  SectionType,
  SymbolBinding,
} from "../formats/elf/constants.ts";
import { type ElfFile, type ElfSection, findSection, isElf, readElf } from "../formats/elf/reader.ts";
import {
  displayName,
  type ElfSymbol,
  isRelocationTable,
  readGroup,
  readRelocations,
  readSymbols,
} from "../formats/elf/tables.ts";
import { fromByteString } from "../source/byte-strings.ts";
import { type Link, type LinkSymbol, type Module, newPiece, type Piece, SymbolState } from "./model.ts";
import type { LinkOptions, LinkProblem } from "./options.ts";
import { placeOfModule, reportError } from "./problems.ts";
import { addSymbol } from "./symbols.ts";
import { type Target, TARGETS } from "./targets.ts";

export interface ObjectFile extends Pick<Module, "name" | "input" | "member"> {
  readonly file: ElfFile;
  readonly symbols: readonly ElfSymbol[];
}

const GROUP_IS_COMDAT = 1;
/** Stabs debug information has a string table of its own, which is linked like any other contents. */
const STABS_TABLE = { link: ".stabstr", entrySize: 12 };
const TABLES: ReadonlySet<number> = new Set([
  SectionType.Null,
  SectionType.SymbolTable,
  SectionType.StringTable,
  SectionType.Relocations,
  SectionType.RelocationsWithAddends,
  SectionType.Group,
  SectionType.ExtendedSectionIndices,
]);

/** The objects, and the members of the archives. */
export function openInputs({ inputs }: LinkOptions, problems: LinkProblem[]): ObjectFile[] {
  return inputs.flatMap(({ name, bytes }, input) => {
    if (isElf(bytes)) return [openObject({ name, input, member: undefined }, bytes)];
    const report = (message: string): void => reportError({ problems }, message, { input, where: name });
    if (!isArchive(bytes)) {
      report("this is neither an ELF object nor an archive; assemble it with -f elf64 or -f elf32");
      return [];
    }
    const { members, damage } = readArchive(bytes);
    damage.map(describeDamage).forEach(report);
    return members
      .filter((stored) => isElf(stored.bytes))
      .map((stored) => {
        const member = fromByteString(stored.name);
        return openObject({ name: `${name}(${member})`, input, member }, stored.bytes);
      });
  });
}

function openObject(origin: Omit<ObjectFile, "file" | "symbols">, bytes: Uint8Array): ObjectFile {
  const file = readElf(bytes);
  return { ...origin, file, symbols: readSymbols(file, findSection(file, SectionType.SymbolTable)) };
}

export function targetOf({ header, wordSize }: ElfFile): Target | undefined {
  return TARGETS.find((target) => target.machine === header.machine && target.wordSize === wordSize);
}

function objection({ target }: Link, file: ElfFile): string | undefined {
  const { type, machine } = file.header;
  if (type === FileType.Shared)
    return "shared objects are not supported as inputs; for the C library, use -lc";
  if (type !== FileType.Relocatable) return "this is not an object file, and only those can be linked";
  const own = targetOf(file);
  if (own === target) return undefined;
  if (!own)
    return `objects for ${machine === Machine.X86_64 ? "x32" : `machine ${machine}`} are not supported`;
  return (
    `this is an ${own.label} object, but the output is ${target.label}; ` +
    `assemble it with -f elf${target.wordSize * 8}, or link with -m ${own.emulation}`
  );
}

/** `groups` holds the names of the COMDAT groups seen so far: only the first of each name is kept. */
export function loadObject(link: Link, object: ObjectFile, groups: Set<string>): void {
  const { file, name, input, member } = object;
  const refusal = file.damage.length > 0 ? undefined : objection(link, file);
  if (refusal) reportError(link, refusal, placeOfModule(object));
  else if (file.damage.length === 0)
    addModule(link, { name, input, member, pieces: [], symbols: [] }, object, groups);
  for (const damage of file.damage) reportError(link, describeDamage(damage), placeOfModule(object));
}

function addModule(link: Link, module: Module, object: ObjectFile, groups: Set<string>): void {
  const { file, symbols } = object;
  const repeated = repeatedSections(object, groups);
  const pieces = file.sections.map((section) => toPiece(module, section));
  for (const section of file.sections) {
    if (isLinked(section) && !repeated.has(section.index)) module.pieces.push(pieces[section.index]);
    const relocated = isRelocationTable(section) ? pieces.at(section.info) : undefined;
    if (relocated)
      for (const relocation of readRelocations(file, section)) relocated.relocations.push(relocation);
  }
  for (const symbol of symbols) {
    const piece = symbol.section && pieces[symbol.section.index];
    const isRepeat = piece && symbol.binding !== SymbolBinding.Local && repeated.has(piece.index);
    const own = toSymbol(module, symbol, piece);
    if (isRepeat) own.state = SymbolState.Undefined;
    module.symbols.push(own.binding === SymbolBinding.Local ? own : addSymbol(link, own));
  }
  if (link.globals.get("__gnu_lto_slim")?.module === module) {
    reportError(
      link,
      "link-time optimisation is not supported; compile without -flto",
      placeOfModule(module),
    );
  }
  link.modules.push(module);
}

function isLinked({ name, type, flags }: ElfSection): boolean {
  return (!TABLES.has(type) || name === STABS_TABLE.link) && !(flags & SectionFlag.Exclude);
}

function repeatedSections({ file, symbols }: ObjectFile, groups: Set<string>): Set<number> {
  const repeated = new Set<number>();
  for (const section of file.sections) {
    if (section.type !== SectionType.Group) continue;
    const [flags, ...members] = readGroup(file, section);
    const signature = symbols.at(section.info);
    if (!signature || !(flags & GROUP_IS_COMDAT)) continue;
    if (groups.has(displayName(signature))) members.forEach((index) => repeated.add(index));
    groups.add(displayName(signature));
  }
  return repeated;
}

function toPiece(module: Module, { index, name, type, flags, alignment, size, bytes }: ElfSection): Piece {
  const table = name === ".stab" ? STABS_TABLE : undefined;
  return newPiece({ module, index, name, type, flags, alignment, size, contents: bytes, table });
}

function toSymbol(module: Module, symbol: ElfSymbol, piece: Piece | undefined): LinkSymbol {
  const { binding, type, other, size, value, sectionIndex } = symbol;
  const isDefined = piece || binding === SymbolBinding.Local || sectionIndex === SectionIndex.Absolute;
  const otherwise = sectionIndex === SectionIndex.Undefined ? SymbolState.Undefined : SymbolState.Common;
  const state = isDefined ? SymbolState.Defined : otherwise;
  return {
    name: displayName(symbol),
    state,
    binding,
    type,
    other,
    size,
    value,
    piece,
    module,
    library: undefined,
  };
}
