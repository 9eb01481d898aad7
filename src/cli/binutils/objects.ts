// What the binary utilities share: going through files and archives, and reporting faults in them.

import { readAnyObject } from "../../core/formats/any-object.ts";
import { type Archive, isArchive, readArchive } from "../../core/formats/archive.ts";
import { type Damage, describeDamage, FormatError } from "../../core/formats/damage.ts";
import type { ElfFile } from "../../core/formats/elf/reader.ts";
import { hex } from "../../core/formats/numbers.ts";
import { fromByteString, toByteString } from "../../core/source/byte-strings.ts";
import { readInput } from "../files.ts";
import { ToolError } from "../tool.ts";

export interface OpenObject {
  readonly file: ElfFile;
  /** The file's path or the member's name, as a byte string. */
  readonly name: string;
  /** The path of the archive that holds it, as a byte string. */
  readonly archive: string | undefined;
}

interface Visitor {
  readonly readsOnlyElf?: boolean;
  object(object: OpenObject): void;
  archive?(name: string, archive: Archive): void;
}

/** Hex digits for a whole address of this file. */
export function word({ wordSize }: Pick<ElfFile, "wordSize">, value: number | bigint): string {
  return hex(value, wordSize * 2);
}

/** Control characters become `^A` and the like, so that a name cannot drive the terminal. */
export function printable(name: string): string {
  return name.replace(
    /[^ -~\x80-\xff]/g,
    (control) => `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`,
  );
}

export function fullName({ name, archive }: Omit<OpenObject, "file">): string {
  return archive === undefined ? name : `${archive}(${name})`;
}

export function orDefaultFile(paths: readonly string[]): readonly string[] {
  return paths.length > 0 ? paths : ["a.out"];
}

export function requireFiles(paths: readonly string[]): readonly string[] {
  if (paths.length === 0) throw new ToolError("no input files");
  return paths;
}

export function openElf(bytes: Uint8Array): ElfFile {
  const file = openObject(bytes);
  if (!file.foreign) return file;
  throw new FormatError(`this is a ${file.foreign.family} file; only nm, size and objdump read those`);
}

function openObject(bytes: Uint8Array): ElfFile {
  const file = readAnyObject(bytes);
  if (file) return file;
  throw unrecognized(bytes, "ELF");
}

export function openArchive(bytes: Uint8Array): Archive {
  if (isArchive(bytes)) return readArchive(bytes);
  throw unrecognized(bytes, "archive");
}

function unrecognized(bytes: Uint8Array, expected: string): FormatError {
  if (bytes.length === 0) return new FormatError("the file is empty");
  return new FormatError(`file format not recognized: no ${expected} magic number at offset 0x0`);
}

/** One run of a tool, which goes on to the next file after an error. */
export class ToolRun {
  status = 0;

  constructor(private readonly tool: string) {}

  note(text: string): void {
    process.stderr.write(`asmpad ${this.tool}: ${text}\n`);
  }

  fail(text: string): void {
    this.note(`error: ${text}`);
    this.status = 1;
  }

  reportDamage(name: string, damage: readonly Damage[]): void {
    for (const fault of damage) this.fail(`${name}: ${describeDamage(fault)}`);
  }

  attempt(name: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof FormatError) this.fail(`${name}: ${error.message}`);
      else if (error instanceof ToolError) this.fail(error.message);
      else throw error;
    }
  }

  eachFile(paths: readonly string[], work: (path: string, bytes: Uint8Array) => void): number {
    for (const path of paths) this.attempt(path, () => work(path, readInput(path)));
    return this.status;
  }

  eachObject(paths: readonly string[], visitor: Visitor): number {
    return this.eachFile(paths, (path, bytes) => {
      const name = toByteString(path);
      if (!isArchive(bytes)) return this.visit(visitor, { name, archive: undefined }, bytes);
      const archive = readArchive(bytes);
      visitor.archive?.(name, archive);
      for (const member of archive.members)
        this.visit(visitor, { name: member.name, archive: name }, member.bytes);
      this.reportDamage(path, archive.damage);
    });
  }

  private visit(visitor: Visitor, names: Omit<OpenObject, "file">, bytes: Uint8Array): void {
    const label = fromByteString(fullName(names));
    this.attempt(label, () => {
      const file = visitor.readsOnlyElf ? openElf(bytes) : openObject(bytes);
      visitor.object({ ...names, file });
      this.reportDamage(label, file.damage);
    });
  }
}
