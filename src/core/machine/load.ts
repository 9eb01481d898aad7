import { SectionFlag, SectionType, SymbolType } from "../formats/elf/constants.ts";
import { type ElfFile, findSection, isElf, readElf } from "../formats/elf/reader.ts";
import { readSymbols } from "../formats/elf/tables.ts";
import { startsWith } from "../formats/numbers.ts";
import { fromByteString } from "../source/byte-strings.ts";
import type { DebugInfo } from "./debugger/debug-info.ts";
import { SourceMap } from "./debugger/source-map.ts";
import { describeSize } from "./environment/limits.ts";
import { Machine } from "./environment/machine.ts";
import type { System } from "./environment/system.ts";
import { Execution } from "./execution.ts";
import { Linux } from "./linux/linux.ts";
import { FaultError } from "./memory/fault.ts";
import { type Host, LoadError, type Program } from "./model.ts";
import { Computer } from "./pc/computer.ts";

const NO_SOURCE: DebugInfo = { statements: [], labels: [], sections: [], origin: undefined };
const OTHER_FORMATS: readonly (readonly [string, string])[] = [
  ["MZ", "a Windows or DOS .EXE file"],
  ["\xcf\xfa\xed\xfe", "a Mach-O file"],
  ["\xce\xfa\xed\xfe", "a Mach-O file"],
  ["!<arch>\n", "an archive"],
];

export function load(program: Program, host: Host): Execution {
  const { bytes } = program;
  if (bytes.length === 0) throw new LoadError("there is nothing to run: the program has no bytes");
  const other = OTHER_FORMATS.find(([magic]) => startsWith(bytes, magic));
  if (other) {
    throw new LoadError(
      `this is ${other[1]}; only Linux executables, boot sectors and .COM programs can be run`,
    );
  }
  const file = isElf(bytes) ? readElf(bytes) : undefined;
  const machine = new Machine(program, host, !file ? 16 : file.wordSize === 8 ? 64 : 32);
  const system = startSystem(machine, file);
  const info = program.debugInfo ?? (file ? symbolsOf(file) : NO_SOURCE);
  return new Execution(machine, system, new SourceMap(info, system.bias));
}

function startSystem(machine: Machine, file: ElfFile | undefined): System {
  try {
    return file ? new Linux(machine, file) : new Computer(machine);
  } catch (thrown) {
    if (!(thrown instanceof FaultError)) throw thrown;
    throw new LoadError(
      thrown.fault.kind === "outOfMemory"
        ? `the program does not fit in the memory limit of ${describeSize(machine.limits.memory)}`
        : "the executable is damaged: its tables point outside its segments",
    );
  }
}

/** Without the source, the file's own names are the next best thing. */
function symbolsOf(file: ElfFile): DebugInfo {
  const symbols = readSymbols(file, findSection(file, SectionType.SymbolTable));
  return {
    ...NO_SOURCE,
    labels: symbols
      .filter(({ name, section, type }) => name !== "" && section && type <= SymbolType.Function)
      .map(({ name, value }) => ({ name: fromByteString(name), address: Number(value) })),
    sections: file.sections
      .filter(({ flags }) => flags & SectionFlag.Allocate)
      .map(({ name, address, size }) => ({ name: fromByteString(name), address: Number(address), size })),
  };
}
