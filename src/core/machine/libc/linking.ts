// The dynamic linker's work: it binds every import to the host's library at once.

import { DynamicTag as Tag, SegmentType, SymbolBinding, SymbolType } from "../../formats/elf/constants.ts";
import { dynamicValue, readDynamicTable, readInterpreter } from "../../formats/elf/dynamic-tables.ts";
import { relocationLayout, SYMBOL } from "../../formats/elf/records.ts";
import { readBigField, readField } from "../../formats/fields.ts";
import { alignUp } from "../../formats/numbers.ts";
import { fromByteString } from "../../source/byte-strings.ts";
import type { Machine } from "../environment/machine.ts";
import type { LoadedImage } from "../linux/loader.ts";
import { LoadError } from "../model.ts";
import { Segment } from "../processor/registers.ts";
import type { Library } from "./library.ts";
import { findFunction } from "./registry.ts";

/** The two processors give these the same numbers. */
const enum Relocation {
  None = 0,
  Absolute = 1,
  Distance = 2,
  Copy = 5,
  Data = 6,
  Jump = 7,
  Relative = 8,
}

const LONGEST_NAME = 1024;
const MOST_ENTRIES = 1_000_000;
const THREAD_BLOCK = 256;

/** Undefined for an executable that asks for no dynamic linker. */
export function linkLibrary(
  machine: Machine,
  image: LoadedImage,
  makeLibrary: () => Library,
): Library | undefined {
  if (readInterpreter(image.file) === undefined) return undefined;
  const library = makeLibrary();
  const linker = new Linker(machine, image, library);
  linker.relocate();
  library.constructors.push(
    ...linker.array(Tag.PreinitArray, Tag.PreinitArraySize),
    ...linker.array(Tag.InitArray, Tag.InitArraySize),
  );
  for (const target of linker.array(Tag.FiniArray, Tag.FiniArraySize))
    library.exitHandlers.push({ target, args: [] });
  startThread(library, image);
  return library;
}

class Linker {
  private readonly value: (tag: Tag) => number;

  constructor(
    private readonly machine: Machine,
    private readonly image: LoadedImage,
    private readonly library: Library,
  ) {
    const table = readDynamicTable(image.file);
    this.value = (tag) => Number(dynamicValue(table, tag) ?? 0);
  }

  relocate(): void {
    const isWide = this.machine.bits === 64;
    const { size } = relocationLayout(this.image.file.wordSize, isWide);
    const main = isWide
      ? this.records(Tag.RelocationsWithAddends, Tag.RelocationsWithAddendsSize, size)
      : this.records(Tag.Relocations, Tag.RelocationsSize, size);
    for (const at of [...main, ...this.records(Tag.PltRelocations, Tag.PltRelocationsSize, size)])
      this.apply(this.machine.read(at, size));
  }

  array(start: Tag, size: Tag): number[] {
    return this.records(start, size, this.machine.wordSize)
      .slice(0, 1000)
      .map((at) => this.machine.readNumber(at));
  }

  private records(start: Tag, size: Tag, recordSize: number): number[] {
    const length = Math.floor(this.value(size) / recordSize);
    if (length > MOST_ENTRIES) throw new LoadError("the executable is damaged: a dynamic table is too large");
    const first = this.value(start) + this.image.bias;
    return Array.from({ length }, (_, index) => first + index * recordSize);
  }

  private apply(record: Uint8Array): void {
    const { machine, image } = this;
    const { fields } = relocationLayout(image.file.wordSize, true);
    const type = readField(record, 0, fields.type);
    const place = readField(record, 0, fields.offset) + image.bias;
    if (type === Relocation.None) return;
    const addend = machine.bits === 64 ? readBigField(record, 0, fields.addend) : machine.readInteger(place);
    const symbol = (): bigint => BigInt(this.resolve(readField(record, 0, fields.symbol), type));
    if (type === Relocation.Relative) this.store(place, addend + BigInt(image.bias));
    else if (type === Relocation.Absolute) this.store(place, symbol() + addend);
    else if (type === Relocation.Distance) this.store(place, symbol() + addend - BigInt(place), 4);
    else if (type === Relocation.Data || type === Relocation.Jump) this.store(place, symbol());
    else if (type === Relocation.Copy) this.store(place, machine.readInteger(Number(symbol())));
    else throw new LoadError(`the emulator does not have dynamic relocations of type ${type}`);
  }

  /** The place may be read-only, as in the code. */
  private store(place: number, value: bigint, size = this.machine.wordSize): void {
    this.machine.require(place, size, "read");
    this.machine.memory.poke(place, new Uint8Array(BigUint64Array.of(value).buffer, 0, size));
  }

  private resolve(index: number, type: Relocation): number {
    const { machine, image, library } = this;
    const { fields, size } = SYMBOL[image.file.wordSize];
    const record = machine.read(this.value(Tag.SymbolTable) + image.bias + index * size, size);
    const [nameOffset, info, section, value] = [
      fields.name,
      fields.info,
      fields.sectionIndex,
      fields.value,
    ].map((field) => readField(record, 0, field));
    if (section !== 0 && type !== Relocation.Copy) return value + image.bias;
    const name = fromByteString(
      machine.readString(this.value(Tag.StringTable) + image.bias + nameOffset, LONGEST_NAME),
    );
    const variable = library.addressOfVariable(name);
    if (variable !== undefined) return variable;
    if (type === Relocation.Copy || (info & 15) === SymbolType.Object) {
      throw new LoadError(`the emulator's C library does not have the variable '${name}'`);
    }
    return info >> 4 === SymbolBinding.Weak && !findFunction(name) ? 0 : library.addressOfFunction(name);
  }
}

/** Compiled C finds its stack guard and its thread-local variables through `fs`, or `gs` on i386. */
function startThread({ machine, heap }: Library, { file, bias }: LoadedImage): void {
  const segment = file.segments.find(({ type }) => type === SegmentType.ThreadLocal);
  const size = segment ? alignUp(segment.memorySize, segment.alignment) : 0;
  const block = heap.mapPages(alignUp(size, THREAD_BLOCK) + THREAD_BLOCK);
  if (block === 0) throw new LoadError("the thread-local variables do not fit in memory");
  const pointer = block + alignUp(size, THREAD_BLOCK);
  if (segment)
    machine.write(
      pointer - size,
      machine.read(Number(segment.address) + bias, Math.min(size, segment.fileSize)),
    );
  machine.writeIntegers(pointer, [pointer]);
  machine.write(pointer + 5 * machine.wordSize + 1, machine.host.random(machine.wordSize - 1));
  machine.registers.setSegmentBase(machine.bits === 64 ? Segment.Fs : Segment.Gs, pointer);
}
