// Asks for today's version of those library functions that also have an older one. Without this,
// the dynamic linker would choose the oldest.

import { ByteWriter } from "../formats/byte-writer.ts";
import { DynamicTag, SectionType } from "../formats/elf/constants.ts";
import type { StringTable } from "../formats/elf/file-writer.ts";
import { addOwnPiece, type Link, type LinkSymbol, READ_ONLY } from "./model.ts";

const UNVERSIONED = 1;
const RECORD_SIZE = 16;

/** For each library, the number that stands for each of its versions. */
type Needs = Map<string, Map<string, number>>;

/** Returns a function that gives the dynamic section's entries, once the layout is known. */
export function addVersionTables(
  link: Link,
  symbols: readonly LinkSymbol[],
  names: StringTable,
): () => (readonly [DynamicTag, number | bigint])[] {
  const needs: Needs = new Map();
  const numbers = new ByteWriter().u16(0);
  let lastNumber = UNVERSIONED;
  for (const { library: found } of symbols) {
    if (found?.version === undefined) {
      numbers.u16(UNVERSIONED);
      continue;
    }
    const versions = needs.get(found.library) ?? new Map<string, number>();
    const number = versions.get(found.version) ?? ++lastNumber;
    needs.set(found.library, versions.set(found.version, number));
    numbers.u16(number);
  }
  if (needs.size === 0) return () => [];
  const numberTable = addOwnPiece(link, {
    name: ".gnu.version",
    type: SectionType.SymbolVersions,
    flags: READ_ONLY,
    alignment: 2,
    table: { link: ".dynsym", entrySize: 2 },
    contents: numbers.finish(),
  });
  const needTable = addOwnPiece(link, {
    name: ".gnu.version_r",
    type: SectionType.VersionsNeeded,
    flags: READ_ONLY,
    alignment: 4,
    table: { link: ".dynstr", info: needs.size },
    contents: encodeNeeds(needs, names),
  });
  return () => [
    [DynamicTag.VersionsNeeded, needTable.address],
    [DynamicTag.VersionsNeededCount, needs.size],
    [DynamicTag.SymbolVersions, numberTable.address],
  ];
}

/** A linked list of libraries, each with a linked list of versions. */
function encodeNeeds(needs: Needs, names: StringTable): Uint8Array {
  const writer = new ByteWriter();
  [...needs].forEach(([library, versions], libraryIndex) => {
    const toNextLibrary = libraryIndex + 1 < needs.size ? RECORD_SIZE * (1 + versions.size) : 0;
    writer.u16(1).u16(versions.size).u32(names.add(library)).u32(RECORD_SIZE).u32(toNextLibrary);
    [...versions].forEach(([version, number], index) => {
      const toNextVersion = index + 1 < versions.size ? RECORD_SIZE : 0;
      writer.u32(elfHash(version)).u16(0).u16(number).u32(names.add(version)).u32(toNextVersion);
    });
  });
  return writer.finish();
}

function elfHash(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) {
    hash = (hash << 4) + name.charCodeAt(at);
    hash = (hash ^ ((hash >>> 24) & 0xf0)) & 0x0fffffff;
  }
  return hash;
}
