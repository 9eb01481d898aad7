import type { Module, ModuleSymbol } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { low32 } from "../../source/integer.ts";
import type { WriteOptions } from "../format.ts";
import { producerOf } from "../segmented/debugging.ts";
import { Segment } from "../segmented/segments.ts";
import { writeBorlandRecords } from "./borland.ts";
import { DataWriter } from "./data.ts";
import type { External, OmfModule } from "./model.ts";
import {
  doubleWord,
  indexField,
  needsWideField,
  offsetField,
  RecordFile,
  RecordKind,
  RecordList,
  runsOf,
  word,
} from "./records.ts";

const enum Comment {
  Producer = 0x0000,
  EndOfDefinitions = 0x40a2,
  DynamicLink = 0xc0a0,
  HasDebugInformation = 0xc0a1,
}

/** In the order of their codes. Code 0 is for an absolute segment. */
export const ALIGNMENTS = [0, 1, 2, 16, 256, 4, 4096];
const COMBINATIONS: Readonly<Record<string, number>> = { private: 0, public: 2, stack: 5, common: 6 };
const IS_64_KIB = 2;
const [FAR_COMMON, NEAR_COMMON] = [0x61, 0x62];
const MAIN_MODULE_WITH_START = 0xc1;

/** A size of a common symbol: one byte, or a byte that tells the width and then the value. */
function sizeField(size: number): number[] {
  const value = size >>> 0;
  if (value <= 0x80) return [value];
  const [prefix, width] = value <= 0xffff ? [0x81, 2] : value <= 0xffffff ? [0x84, 3] : [0x88, 4];
  return [prefix, ...doubleWord(value).slice(0, width)];
}

function commonFields({ commonSize, elementSize }: External): number[] {
  if (elementSize === 0) return [NEAR_COMMON, ...sizeField(commonSize)];
  return [FAR_COMMON, ...sizeField(commonSize / elementSize), ...sizeField(elementSize)];
}

/** Writes the records of a module, in the order that linkers need them. */
export class OmfFile {
  private readonly file: RecordFile;
  private nameCount = 1;

  constructor(
    private readonly module: OmfModule,
    private readonly log: DiagnosticLog,
  ) {
    this.file = new RecordFile(log, module.usesUpperCase);
  }

  write(source: Module, options: WriteOptions): Uint8Array {
    const { file, module, log } = this;
    const { debugFormat } = options;
    file.add(RecordKind.Header, file.nameField(source.sourceName));
    file.comment(Comment.Producer, ...file.nameField(producerOf(options)));
    this.writeDynamicLinks();
    if (debugFormat) file.comment(Comment.HasDebugInformation);
    this.writeNames();
    for (const segment of module.segments.all) this.writeSegment(segment);
    for (const { name, members } of module.groups.values()) {
      const entries = members.flatMap(({ index }) => [0xff, ...indexField(index)]);
      file.add(RecordKind.Group, [...this.nextName(name), ...entries]);
    }
    for (const segment of module.segments.all) this.writePublics(module.baseFields(segment), segment.publics);
    // Plain numbers have no group and no segment, and the frame 0.
    this.writePublics([0, 0, ...word(0)], module.constants);
    this.writeExternals();
    if (debugFormat || !module.start?.anchor) file.comment(Comment.EndOfDefinitions, 1);
    if (debugFormat) writeBorlandRecords(file, module, source);
    for (const segment of module.segments.all) new DataWriter(segment, module, file, log).write();
    this.writeEnd();
    return file.finish();
  }

  private writeDynamicLinks(): void {
    const { file, module } = this;
    for (const { name, library, entry } of module.imports) {
      const names = [...file.nameField(name), ...file.nameField(library)];
      if (typeof entry === "number") file.comment(Comment.DynamicLink, 1, 1, ...names, ...word(entry));
      else file.comment(Comment.DynamicLink, 1, 0, ...names, ...file.nameField(entry));
    }
    for (const { name, internalName, flags, ordinal } of module.exports) {
      const names = [...file.nameField(name), ...file.nameField(internalName)];
      file.comment(Comment.DynamicLink, 2, flags, ...names, ...(ordinal === undefined ? [] : word(ordinal)));
    }
  }

  private namesOf(segment: Segment): (string | undefined)[] {
    return [segment.name, this.module.classes.get(segment), this.module.overlays.get(segment)];
  }

  private writeNames(): void {
    const { file, module } = this;
    if (module.segments.all.length + module.groups.size === 0) return;
    const list = new RecordList(file, RecordKind.Names);
    list.add(file.nameField(""));
    for (const segment of module.segments.all)
      list.add(this.namesOf(segment).flatMap((name) => (name === undefined ? [] : file.nameField(name))));
    for (const name of module.groups.keys()) list.add(file.nameField(name));
    list.flush();
  }

  /** The index of a name. Names are asked for in the order that `writeNames` wrote them. */
  private nextName(name: string | undefined): number[] {
    return indexField(name === undefined ? 1 : ++this.nameCount);
  }

  private writeSegment(segment: Segment): void {
    const { frame, bits, size } = segment;
    const isFull = bits !== 32 && size === 0x10000;
    const isWide = !isFull && needsWideField(size);
    const alignment = frame === undefined ? ALIGNMENTS.indexOf(segment.alignment) : 0;
    const flags = (COMBINATIONS[segment.combination] << 2) | (isFull ? IS_64_KIB : Number(bits === 32));
    const body = [(alignment << 5) | flags, ...(frame === undefined ? [] : [...word(frame), 0])];
    const names = this.namesOf(segment).flatMap((name) => this.nextName(name));
    this.file.add(RecordKind.Segment, [...body, ...offsetField(size, isWide), ...names], isWide);
  }

  private writePublics(base: readonly number[], symbols: readonly ModuleSymbol[]): void {
    const list = new RecordList(this.file, RecordKind.Publics, base);
    for (const { name, value } of symbols) list.addWithOffset(this.file.nameField(name), low32(value), [0]);
    list.flush();
  }

  private writeExternals(): void {
    for (const [areCommon, externals] of runsOf(this.module.externals, (each) => each.commonSize !== 0)) {
      const list = new RecordList(this.file, areCommon ? RecordKind.Commons : RecordKind.Externals);
      for (const each of externals)
        list.add([...this.file.nameField(each.name), 0, ...(areCommon ? commonFields(each) : [])]);
      list.flush();
    }
  }

  private writeEnd(): void {
    const { start, segments, groupOf } = this.module;
    const segment = start?.anchor;
    if (!start || !(segment instanceof Segment))
      return this.file.add(
        RecordKind.End,
        [0],
        segments.all.some(({ bits }) => bits === 32),
      );
    const group = groupOf.get(segment);
    const offset = low32(start.value);
    const isWide = segment.bits === 32 || needsWideField(offset);
    const frame = [group ? 0x10 : 0, ...indexField((group ?? segment).index)];
    const body = [MAIN_MODULE_WITH_START, ...frame, ...indexField(segment.index)];
    this.file.add(RecordKind.End, [...body, ...offsetField(offset, isWide)], isWide);
  }
}
