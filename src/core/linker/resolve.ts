// Decides what takes part in the link: every object, the archive members that define something
// needed (wherever the archive stands among the inputs), and the C library.

import { SymbolBinding, SymbolType } from "../formats/elf/constants.ts";
import { isExported } from "../formats/elf/tables.ts";
import { libraryExports, type LibrarySymbol, LIBC, LIBM } from "./c-library.ts";
import { loadRuntimeFunction } from "./c-runtime.ts";
import { entryName, findLocal } from "./entry.ts";
import { loadObject, type ObjectFile } from "./inputs.ts";
import { defineInBss, globalSymbol, isMissing, type Link, type LinkSymbol, SymbolState } from "./model.ts";

const LIBRARY_DATA_ALIGNMENT = 16;

export function resolveSymbols(link: Link, objects: readonly ObjectFile[]): void {
  const groups = new Set<string>();
  for (const object of objects) if (object.member === undefined) loadObject(link, object, groups);
  const offers = archiveOffers(objects);
  const loaded = new Set<ObjectFile>();
  const fetch = (name: string): void => {
    const object = offers.get(name);
    if (!object || loaded.has(object) || isDefined(link, name)) return;
    loaded.add(object);
    loadObject(link, object, groups);
  };
  fetch(entryName(link));
  if (link.options.cLibrary && !isDefined(link, "_start")) fetch("main");
  // A member may turn a weak reference that was already passed into a strong one.
  for (let count = -1; count !== loaded.size;) {
    count = loaded.size;
    for (const symbol of link.globals.values()) if (isMissing(symbol)) fetch(symbol.name);
  }
  link.modules.sort((left, right) => (left.input ?? 0) - (right.input ?? 0));
  if (wantsCLibrary(link)) linkCLibrary(link);
}

function archiveOffers(objects: readonly ObjectFile[]): Map<string, ObjectFile> {
  const offers = new Map<string, ObjectFile>();
  for (const object of objects) {
    if (object.member === undefined) continue;
    for (const { name } of object.symbols.filter(isExported)) if (!offers.has(name)) offers.set(name, object);
  }
  return offers;
}

function isDefined(link: Link, name: string): boolean {
  return (link.globals.get(name)?.state ?? SymbolState.Undefined) !== SymbolState.Undefined;
}

function wantsCLibrary(link: Link): boolean {
  const { cLibrary, mathLibrary } = link.options;
  if (cLibrary !== "auto") return Boolean(cLibrary || mathLibrary);
  // A `main` that is not global is reported once, rather than every call into the library.
  const exists = (name: string): boolean => isDefined(link, name) || findLocal(link, name) !== undefined;
  return !exists(entryName(link)) && exists("main");
}

function linkCLibrary(link: Link): void {
  const { options, target } = link;
  link.libraries.add(LIBC);
  if (entryName(link) === "_start" && !isDefined(link, "_start") && isDefined(link, "main")) {
    loadRuntimeFunction(link, "_start");
  }
  const exports = libraryExports(target);
  const hasMath = options.mathLibrary || options.cLibrary === "auto";
  for (const symbol of link.globals.values()) {
    if (symbol.state !== SymbolState.Undefined) continue;
    const found = exports.get(symbol.name);
    if (!found) loadRuntimeFunction(link, symbol.name);
    else if (found.library !== LIBM || hasMath) importSymbol(link, symbol, found);
  }
}

function importSymbol(link: Link, symbol: LinkSymbol, found: LibrarySymbol): void {
  link.libraries.add(found.library);
  if (found.size === undefined) {
    Object.assign(symbol, { state: SymbolState.Imported, type: SymbolType.Function, library: found });
    return;
  }
  // Code at a fixed address cannot reach the library's variable, so the executable holds the
  // variable and the library uses that copy, under each of the names that it knows it by.
  Object.assign(symbol, { size: found.size, binding: SymbolBinding.Global, library: found });
  defineInBss(link, symbol, LIBRARY_DATA_ALIGNMENT);
  for (const [name, library] of libraryExports(link.target)) {
    if (library.variable !== found.variable || isDefined(link, name)) continue;
    Object.assign(globalSymbol(link, name), { ...symbol, name, library });
  }
}
