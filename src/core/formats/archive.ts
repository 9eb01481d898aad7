// `ar` archives. Each member has a 60-byte text header. In the GNU variant, which is the one written,
// the member "/" is an index of symbols and "//" holds the names longer than 15 bytes.

import { bytesToByteString } from "../source/byte-strings.ts";
import { readAnyObject } from "./any-object.ts";
import { ByteWriter } from "./byte-writer.ts";
import { type Damage, noteDamage } from "./damage.ts";
import { SectionType } from "./elf/constants.ts";
import { findSection } from "./elf/reader.ts";
import { isExported, readSymbols } from "./elf/tables.ts";
import { textAt } from "./fields.ts";
import { alignUp, bigEndian, hex, startsWith } from "./numbers.ts";

export interface ArchiveMember {
  /** A byte string, as the archive has it. It may hold any path. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** In seconds since 1970. */
  readonly modified: number;
  readonly owner: number;
  readonly group: number;
  readonly mode: number;
}

interface StoredMember extends ArchiveMember {
  /** Where its contents start in the archive. */
  readonly offset: number;
}

export interface Archive {
  readonly members: readonly StoredMember[];
  readonly hasIndex: boolean;
  readonly damage: readonly Damage[];
}

const MAGIC = "!<arch>\n";
const THIN_MAGIC = "!<thin>\n";
export const MEMBER_HEADER_SIZE = 60;
const HEADER_END = "`\n";
const LONGEST_SHORT_NAME = 15;
const LONGEST_NAME = 4096;
const INDEX_NAME = /^(\/|\/SYM64\/|__\.SYMDEF.*)$/;

export function isArchive(bytes: Uint8Array): boolean {
  return startsWith(bytes, MAGIC) || startsWith(bytes, THIN_MAGIC);
}

export function readArchive(bytes: Uint8Array): Archive {
  if (startsWith(bytes, THIN_MAGIC)) {
    return {
      members: [],
      hasIndex: false,
      damage: [{ offset: 0, message: "thin archives are not supported" }],
    };
  }
  const damage: Damage[] = [];
  const members: StoredMember[] = [];
  let longNames = "";
  let hasIndex = false;
  for (const stored of storedMembers(bytes, damage)) {
    const member = withBsdName(stored);
    if (member.name === "//") longNames = bytesToByteString(member.bytes);
    else if (INDEX_NAME.test(member.name)) hasIndex = true;
    else members.push({ ...member, name: gnuName(member, longNames, damage) });
  }
  return { members, hasIndex, damage };
}

function* storedMembers(bytes: Uint8Array, damage: Damage[]): Generator<StoredMember> {
  for (let at = MAGIC.length; at < bytes.length;) {
    const offset = at + MEMBER_HEADER_SIZE;
    const header = bytesToByteString(bytes.subarray(at, offset));
    const sizeText = header.slice(48, 58);
    if (header.slice(58) !== HEADER_END || !/^ *\d+ *$/.test(sizeText)) {
      noteDamage(damage, at, `a member's header is ${offset > bytes.length ? "cut short" : "malformed"}`);
      return;
    }
    const size = Number(sizeText);
    if (offset + size > bytes.length) {
      noteDamage(damage, offset, `a member needs ${size} bytes, but the file ends at 0x${hex(bytes.length)}`);
    }
    const number = (start: number, end: number, radix = 10): number =>
      Math.abs(parseInt(header.slice(start, end), radix)) || 0;
    yield {
      name: header.slice(0, 16).trimEnd(),
      modified: number(16, 28),
      owner: number(28, 34),
      group: number(34, 40),
      mode: number(40, 48, 8),
      offset,
      bytes: bytes.subarray(offset, offset + size),
    };
    at = alignUp(offset + size, 2);
  }
}

/** BSD puts a long name at the start of the contents. */
function withBsdName(member: StoredMember): StoredMember {
  if (!/^#1\/\d+$/.test(member.name)) return member;
  const length = Math.min(Number(member.name.slice(3)), member.bytes.length);
  const name = textAt(member.bytes, 0, length);
  return { ...member, name, offset: member.offset + length, bytes: member.bytes.subarray(length) };
}

function gnuName({ name, offset }: StoredMember, longNames: string, damage: Damage[]): string {
  if (!/^\/\d+$/.test(name)) return name.replace(/\/$/, "");
  const start = Number(name.slice(1));
  const length = longNames.slice(start, start + LONGEST_NAME).indexOf("\n");
  if (length >= 0) return longNames.slice(start, start + length).replace(/\/$/, "");
  noteDamage(damage, offset - MEMBER_HEADER_SIZE, "a member's name lies outside the table of long names");
  return name;
}

/** The names that an object offers to the linker. */
export function exportedNames(bytes: Uint8Array): string[] {
  const file = readAnyObject(bytes);
  if (!file) return [];
  return (file.foreign?.symbols ?? readSymbols(file, findSection(file, SectionType.SymbolTable)))
    .filter(isExported)
    .map(({ name }) => name);
}

export function writeArchive(members: readonly ArchiveMember[], withIndex: boolean): Uint8Array {
  let longNames = "";
  const storedNames = members.map(({ name }) => {
    if (name.length <= LONGEST_SHORT_NAME && /^[^/]+$/.test(name)) return `${name}/`;
    const reference = `/${longNames.length}`;
    longNames += `${name}/\n`;
    return reference;
  });
  const body = new ByteWriter();
  if (longNames) {
    const size = alignUp(longNames.length, 2);
    body.byteString(memberHeader("//", size)).byteString(longNames.padEnd(size, "\n"));
  }
  const offsets = members.map((member, index) => {
    const offset = body.length;
    body.byteString(memberHeader(storedNames[index], member.bytes.length, member)).bytes(member.bytes);
    if (body.length % 2 === 1) body.byteString("\n");
    return offset;
  });
  const archive = new ByteWriter().byteString(MAGIC);
  if (withIndex && members.some(({ bytes }) => readAnyObject(bytes))) writeIndex(archive, members, offsets);
  return archive.bytes(body.finish()).finish();
}

/** `offsets` count from the end of the index. */
function writeIndex(
  archive: ByteWriter,
  members: readonly ArchiveMember[],
  offsets: readonly number[],
): void {
  const entries = members.flatMap(({ bytes }, index) =>
    exportedNames(bytes).map((name) => ({ name, offset: offsets[index] })),
  );
  const names = entries.map(({ name }) => `${name}\0`).join("");
  const size = alignUp(4 + 4 * entries.length + names.length, 2);
  archive.byteString(memberHeader("/", size, { modified: 0, owner: 0, group: 0, mode: 0 }));
  const end = archive.length + size;
  for (const value of [entries.length, ...entries.map(({ offset }) => end + offset)]) {
    archive.bytes(bigEndian(value, 4));
  }
  archive.byteString(names).align(2);
}

function memberHeader(name: string, size: number, details?: Omit<ArchiveMember, "name" | "bytes">): string {
  const column = (value: number | string | undefined, width: number): string =>
    `${value ?? ""}`.slice(0, width).padEnd(width);
  return (
    column(name, 16) +
    column(details?.modified, 12) +
    column(details?.owner, 6) +
    column(details?.group, 6) +
    column(details?.mode.toString(8), 8) +
    column(size, 10) +
    HEADER_END
  );
}
