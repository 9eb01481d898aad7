import { isElf, readElf } from "../../core/formats/elf/reader.ts";
import { isAllocated } from "../../core/formats/elf/sections.ts";
import { findStrings, type StringOptions } from "../../core/inspect/strings.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import { ToolRun } from "../binutils/objects.ts";
import { choose, command, parseNumber, RADIXES } from "../command.ts";
import { readStandardInput } from "../files.ts";
import { print } from "../output.ts";
import { ToolError } from "../tool.ts";

const flags = {
  all: { names: "-a --all", help: "search the whole file (the default)" },
  data: { names: "-d --data", help: "search only the loaded sections of an ELF file" },
  shortest: { names: "-n --bytes", value: "LENGTH", help: "the least length, 4 by default; also -LENGTH" },
  radix: { names: "-t --radix", value: "d|o|x", help: "show each string's offset in this base" },
  octal: { names: "-o", help: "the same as -t o" },
  fileName: { names: "-f --print-file-name", help: "show the file's name before each string" },
  encoding: {
    names: "-e --encoding",
    value: "s|S|l|b|L|B",
    help: "7 or 8 bits; 16 or 32, little- or big-endian",
  },
  whitespace: { names: "-w --include-all-whitespace", help: "let strings span lines" },
  separator: { names: "-s --output-separator", value: "TEXT", help: "end each string with TEXT" },
};

const ENCODINGS: Readonly<Record<string, StringOptions>> = {
  s: {},
  S: { eightBit: true },
  l: { width: 2 },
  b: { width: 2, bigEndian: true },
  L: { width: 4 },
  B: { width: 4, bigEndian: true },
};

const runWithFlags = command({ name: "strings", usage: "[FLAGS] [FILE...]", flags }, (args) => {
  const shortest = Number(parseNumber("-n", args.last("shortest") ?? "4"));
  if (shortest < 1) throw new ToolError("the least length must be 1 or more");
  const options = {
    ...choose("-e", args.last("encoding") ?? "s", ENCODINGS),
    shortest,
    allWhitespace: args.has("whitespace"),
  };
  const radixName = args.lastOf("radix", "octal") === "octal" ? "o" : args.last("radix");
  const radix = radixName === undefined ? undefined : choose("-t", radixName, RADIXES);
  const separator = toByteString(args.last("separator") ?? "\n");
  const show = (name: string, bytes: Uint8Array): void => {
    const prefix = args.has("fileName") ? `${toByteString(name)}: ` : "";
    for (const part of args.lastOf("all", "data") === "data" ? loadedParts(bytes) : [{ offset: 0, bytes }]) {
      const lines = Array.from(findStrings(part.bytes, options), ({ offset, text }) => {
        return (
          prefix + (radix ? `${(part.offset + offset).toString(radix).padStart(7)} ` : "") + text + separator
        );
      });
      print(lines.join(""));
    }
  };
  const paths = args.operands.filter((path) => path !== "-");
  if (paths.length > 0) return new ToolRun("strings").eachFile(paths, show);
  show("{standard input}", readStandardInput());
  return 0;
});

export function run(args: string[]): number {
  return runWithFlags(args.map((argument) => argument.replace(/^-(?=\d+$)/, "-n")));
}

function loadedParts(bytes: Uint8Array): { offset: number; bytes: Uint8Array }[] {
  const sections = isElf(bytes) ? readElf(bytes).sections.filter(isAllocated) : [];
  return sections.length > 0 ? sections : [{ offset: 0, bytes }];
}
