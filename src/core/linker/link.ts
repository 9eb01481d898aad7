// Links i386 or x86-64 objects and archives into an executable at a fixed address.

import { FormatError } from "../formats/damage.ts";
import { FileType, OsAbi, SymbolBinding, SymbolType } from "../formats/elf/constants.ts";
import { type NewSection, symbolSections, writeElf } from "../formats/elf/file-writer.ts";
import { hasBytes } from "../formats/elf/sections.ts";
import { defineBoundarySymbols } from "./boundary-symbols.ts";
import { addRunTimeTables } from "./dynamic.ts";
import { findEntry } from "./entry.ts";
import { Indirection } from "./indirection.ts";
import { type ObjectFile, openInputs, targetOf } from "./inputs.ts";
import { type Layout, layOut } from "./layout.ts";
import { describeLayout } from "./map.ts";
import { fileOffsetOf, type Link } from "./model.ts";
import type { LinkOptions, LinkProblem, LinkResult, Placement } from "./options.ts";
import { OutputSymbols } from "./output-symbols.ts";
import { reportError } from "./problems.ts";
import { buildImage } from "./relocate.ts";
import { resolveSymbols } from "./resolve.ts";
import { gatherSections, keptPieces } from "./sections.ts";
import { programHeaders } from "./segments.ts";
import { allocateCommonSymbols } from "./symbols.ts";
import { type Target, TARGETS } from "./targets.ts";

type Product = Pick<LinkResult, "output" | "placements" | "map">;

export function link(options: LinkOptions): LinkResult {
  const problems: LinkProblem[] = [];
  const objects = openInputs(options, problems);
  const target = chooseTarget(options, objects);
  const state: Link = {
    options,
    target,
    problems,
    modules: [],
    globals: new Map(),
    ownPieces: [],
    libraries: new Set(),
  };
  let product: Product = { output: new Uint8Array(0), placements: [], map: undefined };
  try {
    product = runPasses(state, objects) ?? product;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    reportError(state, error.message);
  }
  const ok = problems.every(({ severity }) => severity !== "error");
  return { ...product, ok, problems, dynamic: state.libraries.size > 0 };
}

function chooseTarget({ emulation }: LinkOptions, objects: readonly ObjectFile[]): Target {
  const first = objects.find(({ member }) => member === undefined) ?? objects.at(0);
  return (
    TARGETS.find((target) => target.emulation === emulation) ?? (first && targetOf(first.file)) ?? TARGETS[0]
  );
}

function runPasses(state: Link, objects: readonly ObjectFile[]): Product | undefined {
  const { options } = state;
  resolveSymbols(state, objects);
  // After an input that cannot be read, missing symbols are no news.
  if (state.problems.some(({ symbol }) => symbol === undefined)) return undefined;
  if (options.format === "binary" && state.libraries.size > 0) {
    throw new FormatError("a flat binary cannot use the C library, which needs an ELF executable");
  }
  allocateCommonSymbols(state);
  const pieces = keptPieces(state);
  const indirection = new Indirection(state, pieces);
  const symbols = new OutputSymbols(indirection);
  addRunTimeTables(state, indirection, symbols);
  const layout = layOut(state, gatherSections(state, pieces));
  indirection.locateThreadBlock(layout.sections);
  symbols.numberSections(layout.sections);
  defineBoundarySymbols(state, layout);
  const image = buildImage(state, layout, indirection);
  return {
    output: options.format === "binary" ? image : writeExecutable(state, layout, image, symbols),
    placements: listPlacements(state),
    map: options.map ? describeLayout(state, layout) : undefined,
  };
}

function writeExecutable(state: Link, layout: Layout, image: Uint8Array, symbols: OutputSymbols): Uint8Array {
  const { wordSize, machine } = state.target;
  const { tiny, strip } = state.options;
  const sections = tiny ? [] : sectionHeaders(layout);
  const listed = tiny || strip === true ? [] : symbols.all(state);
  if (listed.length > 0) sections.push(...symbolSections(wordSize, listed, sections.length + 1));
  const usesGnuKinds = listed.some(
    ({ type, binding }) => type === SymbolType.IndirectFunction || binding === SymbolBinding.Unique,
  );
  const osAbi = usesGnuKinds ? OsAbi.Gnu : OsAbi.SystemV;
  const header = { type: FileType.Executable, machine, osAbi, entry: findEntry(state) };
  return writeElf({ wordSize, header, segments: programHeaders(state, layout), image, sections });
}

function sectionHeaders(layout: Layout): NewSection[] {
  const sections = layout.sections.filter(({ size }) => size > 0);
  return sections.map(({ pieces, ...section }) => {
    const { link: linked, info = 0, entrySize = 0 } = pieces[0].table ?? {};
    const linkIndex = linked ? sections.findIndex(({ name }) => name === linked) + 1 : 0;
    return { ...section, link: linkIndex, info, entrySize, bytes: new Uint8Array(0) };
  });
}

function listPlacements({ modules }: Link): Placement[] {
  return modules.flatMap(({ input, member, pieces }) =>
    pieces.flatMap((piece) => {
      const { output } = piece;
      if (input === undefined || !output) return [];
      const fileOffset = hasBytes(output) ? fileOffsetOf(piece, output) : undefined;
      return [{ input, member, section: piece.index, address: Number(piece.address), fileOffset }];
    }),
  );
}
