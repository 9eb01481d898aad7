import { type Archive, exportedNames } from "../../core/formats/archive.ts";
import { SymbolBinding, SymbolType } from "../../core/formats/elf/constants.ts";
import type { ElfFile } from "../../core/formats/elf/reader.ts";
import { compare } from "../../core/formats/numbers.ts";
import { symbolTypeName } from "../../core/inspect/names.ts";
import {
  isCommon,
  isDebugging,
  isUndefined,
  type ListedSymbol,
  listSymbols,
  sectionNameOf,
  symbolAddress,
  versionSuffix,
} from "../../core/inspect/symbols.ts";
import { fromByteString } from "../../core/source/byte-strings.ts";
import { type OpenObject, orDefaultFile, ToolRun } from "../binutils/objects.ts";
import { type Arguments, choose, command, RADIXES } from "../command.ts";
import { print, printLines } from "../output.ts";

const flags = {
  all: { names: "-a --debug-syms", help: "also list file and section symbols" },
  dynamic: { names: "-D --dynamic", help: "list the dynamic symbols instead" },
  external: { names: "-g --extern-only", help: "only global symbols" },
  undefined: { names: "-u --undefined-only", help: "only undefined symbols" },
  defined: { names: "-U --defined-only", help: "only defined symbols" },
  byAddress: { names: "-n -v --numeric-sort", help: "sort by address" },
  bySize: { names: "--size-sort", help: "sort by size, and show it" },
  unsorted: { names: "-p --no-sort", help: "keep the file's order" },
  reverse: { names: "-r --reverse-sort", help: "reverse the order" },
  size: { names: "-S --print-size", help: "show sizes" },
  fileName: { names: "-A -o --print-file-name", help: "put the file's name on every line" },
  index: { names: "-s --print-armap", help: "show an archive's index" },
  radix: { names: "-t --radix", value: "d|o|x", help: "the base of numbers" },
  format: { names: "-f --format", value: "FORMAT", help: "bsd, posix, sysv or just-symbols" },
  bsd: { names: "-B", help: "the same as -f bsd" },
  posix: { names: "-P --portability", help: "the same as -f posix" },
  names: { names: "-j --just-symbols", help: "the same as -f just-symbols" },
  quiet: { names: "--quiet", help: "do not remark on a file with no symbols" },
};

type NmArguments = Arguments<keyof typeof flags>;
type Format = "bsd" | "posix" | "sysv" | "names";

export const run = command({ name: "nm", usage: "[FLAGS] [FILE...]", flags }, (args) => {
  const tool = new ToolRun("nm");
  const chosen = args.lastOf("format", "bsd", "posix", "names") ?? "bsd";
  const formats = { bsd: "bsd", posix: "posix", sysv: "sysv", "just-symbols": "names" } as const;
  const format = chosen === "format" ? choose("--format", args.last("format") ?? "", formats) : chosen;
  const radix = choose("--radix", args.last("radix") ?? "x", RADIXES);
  return tool.eachObject(orDefaultFile(args.operands), {
    archive(name, archive) {
      if (format === "bsd" && args.operands.length > 1) print(`\n${name}:\n`);
      if (args.has("index")) printIndex(archive);
    },
    object(object) {
      print(heading(args, format, object));
      const symbols = listSymbols(object.file, args.has("dynamic")).map((symbol) => ({
        ...symbol,
        value: symbolAddress(object.file, symbol),
      }));
      if (symbols.length === 0 && !args.has("quiet")) tool.note(`${fromByteString(object.name)}: no symbols`);
      const prefix = args.has("fileName") && format !== "names" ? linePrefix(format, object) : "";
      const style = { args, format, radix, file: object.file };
      printLines(sorted(args, selected(args, symbols)).map((symbol) => prefix + row(style, symbol)));
    },
  });
});

function printIndex({ members, hasIndex }: Archive): void {
  const lines = members.flatMap(({ name, bytes }) =>
    exportedNames(bytes).map((symbol) => `${symbol} in ${name}`),
  );
  if (hasIndex && lines.length > 0) printLines(["", "Archive index:", ...lines]);
}

function bracketed({ name, archive }: OpenObject): string {
  return archive === undefined ? name : `${archive}[${name}]`;
}

function heading(args: NmArguments, format: Format, object: OpenObject): string {
  if (format === "sysv") {
    const columns =
      object.file.wordSize === 8
        ? "Value           Class        Type         Size             Line"
        : "Value   Class        Type         Size     Line";
    const title = args.has("undefined") ? "Undefined symbols" : "Symbols";
    return `\n\n${title} from ${bracketed(object)}:\n\nName                  ${columns}  Section\n\n`;
  }
  if (
    format === "names" ||
    args.has("fileName") ||
    (object.archive === undefined && args.operands.length < 2)
  )
    return "";
  return format === "bsd" ? `\n${object.name}:\n` : `${bracketed(object)}:\n`;
}

function linePrefix(format: Format, object: OpenObject): string {
  if (format === "posix") return `${bracketed(object)}: `;
  return object.archive === undefined ? `${object.name}:` : `${object.archive}:${object.name}:`;
}

function selected(args: NmArguments, symbols: readonly ListedSymbol[]): ListedSymbol[] {
  const only = args.lastOf("undefined", "defined");
  return symbols.filter(
    (symbol) =>
      (args.has("all") || !isDebugging(symbol)) &&
      (!args.has("external") || symbol.binding !== SymbolBinding.Local) &&
      (!only || isUndefined(symbol) === (only === "undefined")),
  );
}

function valueOf(symbol: ListedSymbol): bigint {
  return isCommon(symbol) ? BigInt(symbol.size) : isUndefined(symbol) ? 0n : symbol.value;
}

function sorted(args: NmArguments, symbols: ListedSymbol[]): ListedSymbol[] {
  const order = args.lastOf("byAddress", "bySize", "unsorted");
  if (order === "unsorted") return symbols;
  const direction = args.has("reverse") ? -1 : 1;
  const primary = (left: ListedSymbol, right: ListedSymbol): number => {
    if (order === "bySize") return left.size - right.size;
    if (order !== "byAddress") return 0;
    return Number(isUndefined(right)) - Number(isUndefined(left)) || compare(valueOf(left), valueOf(right));
  };
  const hasSize = (symbol: ListedSymbol): boolean =>
    symbol.size > 0 && (isCommon(symbol) || symbol.section !== undefined);
  return (order === "bySize" ? symbols.filter(hasSize) : symbols).sort(
    (left, right) => direction * (primary(left, right) || compare(left.name, right.name)),
  );
}

interface Style {
  readonly args: NmArguments;
  readonly format: Format;
  readonly radix: number;
  readonly file: ElfFile;
}

function row({ args, format, radix, file }: Style, symbol: ListedSymbol): string {
  const name = symbol.name + versionSuffix(symbol.name, symbol.version);
  const width = format === "posix" ? 0 : file.wordSize * 2;
  const number = (value: bigint | number): string => value.toString(radix).padStart(width, "0");
  const value = isUndefined(symbol) ? " ".repeat(width) : number(valueOf(symbol));
  const size = symbol.size > 0 && !isUndefined(symbol) && !file.foreign ? number(symbol.size) : "";
  switch (format) {
    case "names":
      return name;
    case "posix":
      return `${name} ${symbol.letter} ${isUndefined(symbol) ? " ".repeat(8) : `${value} ${size}`}`;
    case "sysv": {
      const isSection = symbol.type === SymbolType.Section;
      const typeName =
        symbol.type === SymbolType.IndirectFunction
          ? `<OS specific>: ${symbol.type}`
          : symbolTypeName(symbol.type);
      const type = (isSection ? "" : file.foreign ? "None" : typeName).padStart(18);
      const section = isSection ? "" : sectionNameOf(symbol);
      return `${name.padEnd(20)}|${value}|   ${symbol.letter}  |${type}|${size.padEnd(width)}|     |${section}`;
    }
    case "bsd":
      if (args.has("size") && size) return `${value} ${size} ${symbol.letter} ${name}`;
      return `${args.has("bySize") ? size : value} ${symbol.letter} ${name}`;
  }
}
