// Does what `execve` does with an ELF file: maps its segments and builds the first stack.

import { FileType, Machine as ElfMachine, SegmentFlag, SegmentType } from "../../formats/elf/constants.ts";
import { type ElfFile, type ElfSegment, isX86 } from "../../formats/elf/reader.ts";
import { alignUp } from "../../formats/numbers.ts";
import { toByteString } from "../../source/byte-strings.ts";
import { showAddress } from "../debugger/call-log.ts";
import type { Machine } from "../environment/machine.ts";
import { STACK_NAME } from "../explain/access.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { Protection } from "../memory/regions.ts";
import { LoadError } from "../model.ts";
import { General } from "../processor/registers.ts";
import { type AddressSpace, READ_WRITE, STACK_SIZE } from "./address-space.ts";

export const USER_ID = 1000;
export const PROGRAM_NAME = "[program]";
const MOST_SEGMENTS = 1170;

const enum Auxiliary {
  End = 0,
  Headers = 3,
  HeaderSize = 4,
  HeaderCount = 5,
  PageSize = 6,
  Entry = 9,
  User = 11,
  EffectiveUser = 12,
  Group = 13,
  EffectiveGroup = 14,
  Random = 25,
}

export interface LoadedImage {
  readonly file: ElfFile;
  readonly bias: number;
  /** The addresses of `argc` and of `envp`. */
  readonly argumentsAt: number;
  readonly environment: number;
}

export function loadExecutable(machine: Machine, space: AddressSpace, file: ElfFile): LoadedImage {
  const loads = file.segments.filter(({ type, memorySize }) => type === SegmentType.Load && memorySize > 0);
  checkKind(file, loads);
  const bias = file.header.type === FileType.Shared ? space.layout.imageBase : 0;
  const stackFlags = file.segments.find(({ type }) => type === SegmentType.GnuStack)?.flags;
  space.readImpliesExecute = file.wordSize === 4 && stackFlags === undefined;
  for (const segment of loads) mapSegment(machine, space, segment, bias);
  space.startBreak(Math.max(...loads.map(({ address, memorySize }) => Number(address) + bias + memorySize)));
  const executable = (stackFlags ?? 0) & SegmentFlag.Execute ? Protection.Execute : 0;
  space.map(space.layout.stackTop - STACK_SIZE, STACK_SIZE, READ_WRITE | executable, STACK_NAME);
  const entry = Number(file.header.entry) + bias;
  if (entry >= space.layout.stackTop)
    throw new LoadError(`the entry point ${showAddress(file.header.entry)} is not a valid address`);
  machine.registers.rip = entry;
  const headers = Number(loads[0].address) + bias - loads[0].offset + file.header.segmentsOffset;
  const environment = buildStack(machine, space.layout.stackTop, [
    ...[Auxiliary.Headers, headers, Auxiliary.HeaderSize, file.header.segmentSize],
    ...[Auxiliary.HeaderCount, file.segments.length, Auxiliary.PageSize, PAGE_SIZE, Auxiliary.Entry, entry],
    ...[Auxiliary.User, Auxiliary.EffectiveUser, Auxiliary.Group, Auxiliary.EffectiveGroup].flatMap((key) => [
      key,
      USER_ID,
    ]),
  ]);
  return { file, bias, argumentsAt: machine.stackPointer, environment };
}

function checkKind({ header, wordSize }: ElfFile, loads: readonly ElfSegment[]): void {
  if (!isX86(header.machine))
    throw new LoadError(`this ELF file is for another processor (machine ${header.machine})`);
  if (header.type === FileType.Relocatable)
    throw new LoadError("this is an object file, which must be linked before it can run");
  if (header.machine === ElfMachine.X86_64 && wordSize === 4)
    throw new LoadError("x32 executables cannot be run");
  if (header.type !== FileType.Executable && header.type !== FileType.Shared) {
    throw new LoadError(`this ELF file is not an executable: its type is ${header.type}`);
  }
  if (loads.length === 0) throw new LoadError("this ELF file has no segment to load");
  if (header.segmentCount > MOST_SEGMENTS)
    throw new LoadError(`this ELF file has ${header.segmentCount} segments, more than Linux takes`);
}

/** As with `mmap`, whole pages of the file are seen, and so are the bytes around the segment. */
function mapSegment(machine: Machine, space: AddressSpace, segment: ElfSegment, bias: number): void {
  const { offset, fileSize, memorySize, flags } = segment;
  const address = Number(segment.address) + bias;
  const lead = address % PAGE_SIZE;
  const name = `the segment at ${showAddress(segment.address)}`;
  if (address + memorySize > space.layout.mappingTop)
    throw new LoadError(`${name} does not fit in the address space`);
  if (fileSize > memorySize) throw new LoadError(`${name} is larger in the file than in memory`);
  if (fileSize > 0 && offset % PAGE_SIZE !== lead) {
    throw new LoadError(
      `${name} has the file offset ${showAddress(offset)}; the two must agree in their last three hex digits`,
    );
  }
  const protection =
    (flags & SegmentFlag.Read ? Protection.Read : 0) |
    (flags & SegmentFlag.Write ? Protection.Write : 0) |
    (flags & SegmentFlag.Execute ? Protection.Execute : 0);
  space.map(address, memorySize, protection, PROGRAM_NAME);
  if (fileSize === 0) return;
  const end =
    memorySize > fileSize && flags & SegmentFlag.Write
      ? offset + fileSize
      : alignUp(offset + fileSize, PAGE_SIZE);
  machine.memory.poke(address - lead, machine.program.bytes.subarray(offset - lead, end));
}

/** From the stack pointer up: `argc`, `argv`, `envp`, the auxiliary vector, random bytes and the strings. */
function buildStack(machine: Machine, top: number, auxiliary: readonly number[]): number {
  const { program, wordSize } = machine;
  const args = [program.name, ...(program.args ?? [])];
  const strings = [...args, ...(program.environment ?? [])].map((text) => `${toByteString(text)}\0`);
  const text = strings.join("");
  if (text.length + wordSize * strings.length > STACK_SIZE / 4)
    throw new LoadError("the arguments take more than 2 MB");
  const start = top - wordSize - text.length;
  machine.writeText(start, text);
  const random = start - 16;
  machine.write(random, machine.host.random(16));
  let next = start;
  const pointers = strings.map(({ length }) => (next += length) - length);
  const words = [
    ...[args.length, ...pointers.slice(0, args.length), 0, ...pointers.slice(args.length), 0],
    ...[...auxiliary, Auxiliary.Random, random, Auxiliary.End, 0],
  ];
  const stackPointer = Math.floor((random - words.length * wordSize) / 16) * 16;
  machine.writeIntegers(stackPointer, words);
  machine.registers.set(General.Rsp, stackPointer);
  return stackPointer + (args.length + 2) * wordSize;
}
