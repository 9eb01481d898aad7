import { existsSync } from "node:fs";
import { join } from "node:path";
import { link } from "../../core/linker/link.ts";
import type { LinkInput, LinkOptions } from "../../core/linker/options.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import { type Arguments, choose, command } from "../command.ts";
import { protectInputs, readInput, writeOutput } from "../files.ts";
import { ToolError } from "../tool.ts";

const flags = {
  output: { names: "-o --output", value: "FILE", help: "write to FILE instead of a.out" },
  entry: {
    names: "-e --entry",
    value: "SYMBOL",
    joined: /^\w*$/,
    help: "start at this symbol or address instead of _start",
  },
  emulation: {
    names: "-m",
    value: "EMULATION",
    help: "elf_x86_64 or elf_i386; by default as the first object",
  },
  stripAll: { names: "-s --strip-all", help: "leave out symbols and debug information" },
  stripDebug: { names: "-S --strip-debug", help: "leave out debug information" },
  tiny: { names: "--tiny", help: "one segment and no section table" },
  oneSegment: { names: "-N --omagic", help: "one segment for code and data, so that code is writable" },
  library: { names: "-l --library", value: "NAME", help: "link libNAME.a; c and m are the system's glibc" },
  libraryPath: { names: "-L --library-path", value: "FOLDER", help: "look for libraries here" },
  static: { names: "-static -Bstatic", help: "take even -lc from an archive" },
  dynamicLinker: { names: "-I --dynamic-linker", value: "PATH", help: "the program that loads glibc" },
  text: { names: "-Ttext", value: "ADDRESS", help: "put .text at this hex address" },
  data: { names: "-Tdata", value: "ADDRESS", help: "put .data at this hex address" },
  bss: { names: "-Tbss", value: "ADDRESS", help: "put .bss at this hex address" },
  sectionStart: {
    names: "--section-start",
    value: "NAME=ADDRESS",
    help: "put a section at this hex address",
  },
  format: { names: "--oformat", value: "FORMAT", help: "binary, elf64-x86-64 or elf32-i386" },
  map: { names: "--Map", value: "FILE", help: "write a map of the layout" },
  printMap: { names: "-M --print-map", help: "print the map" },
  keyword: { names: "-z", value: "KEYWORD", help: "execstack, noexecstack, now, norelro or noseparate-code" },
  usual: {
    names: "-n --nmagic -g --no-pie -nostdlib --start-group --end-group -( -)",
    help: "accepted: they ask for what is done anyway",
  },
};

type LdArguments = Arguments<keyof typeof flags>;

/** glibc holds these too, and keeps their names for old makefiles. */
const IN_C_LIBRARY = ["c", "pthread", "dl", "rt", "util"];
const FORMATS = { binary: "binary", "elf64-x86-64": "elf", "elf32-i386": "elf" } as const;
const EXECUTABLE_STACK = {
  execstack: true,
  noexecstack: false,
  now: undefined,
  norelro: undefined,
  "noseparate-code": undefined,
};

export const run = command({ name: "ld", usage: "[FLAGS] FILE...", flags, singleDashWords: true }, (args) => {
  const options = linkOptions(args);
  const [outputFile = "a.out", mapFile] = [args.last("output"), args.last("map")];
  const inputFiles = options.inputs.map(({ name }) => name);
  protectInputs("input", inputFiles, [outputFile, mapFile]);
  const { ok, output, problems, map = "" } = link(options);
  for (const { where = "asmpad ld", severity, message } of problems) {
    process.stderr.write(`${where}: ${severity}: ${message}\n`);
  }
  if (args.has("printMap") || mapFile === "-") process.stdout.write(map);
  else if (mapFile !== undefined && map) writeOutput(mapFile, new TextEncoder().encode(map));
  if (ok) writeOutput(outputFile, output, 0o777);
  return ok ? 0 : 1;
});

function linkOptions(args: LdArguments): LinkOptions {
  const emulation = args.last("emulation");
  const format = args.last("format");
  const shared = args.all("library").filter((name) => isShared(args, name));
  return {
    emulation:
      emulation === undefined
        ? undefined
        : choose("-m", emulation, { elf_x86_64: "elf_x86_64", elf_i386: "elf_i386" } as const),
    format: format === undefined ? undefined : choose("--oformat", format, FORMATS),
    executableStack: args
      .all("keyword")
      .map((keyword) => choose("-z", keyword, EXECUTABLE_STACK))
      .findLast((choice) => choice !== undefined),
    sectionAddresses: sectionAddresses(args),
    inputs: readInputs(args),
    entry: args.last("entry"),
    strip: args.has("stripAll") || (args.has("stripDebug") && "debug"),
    tiny: args.has("tiny"),
    oneSegment: args.has("oneSegment"),
    cLibrary: shared.length > 0,
    mathLibrary: shared.includes("m"),
    dynamicLinker: args.last("dynamicLinker"),
    map: args.has("map") || args.has("printMap"),
  };
}

function isShared(args: LdArguments, library: string): boolean {
  return !args.has("static") && (library === "m" || IN_C_LIBRARY.includes(library));
}

function readInputs(args: LdArguments): LinkInput[] {
  const paths = args.inOrder.flatMap(({ key, value }) => {
    if (key === "library" && !isShared(args, value)) return [findLibrary(value, args.all("libraryPath"))];
    return key === undefined ? [value] : [];
  });
  if (paths.length === 0) throw new ToolError("no input files");
  return paths.map((name) => ({ name, bytes: readInput(name) }));
}

function findLibrary(name: string, folders: readonly string[]): string {
  const file = name.startsWith(":") ? name.slice(1) : `lib${name}.a`;
  const path = folders.map((folder) => join(folder, file)).find((candidate) => existsSync(candidate));
  if (path === undefined) throw new ToolError(`cannot find ${file} for -l${name}; name its folder with -L`);
  return path;
}

function sectionAddresses(args: LdArguments): Map<string, bigint> {
  const settings = args.inOrder.flatMap(({ key, value }) => {
    if (key === "text" || key === "data" || key === "bss") return [`.${key}=${value}`];
    return key === "sectionStart" ? [value] : [];
  });
  return new Map(
    settings.map((setting) => {
      const [, name, digits] = /^(.+)=(?:0x)?([\da-f]{1,16})$/i.exec(setting) ?? [];
      if (!name) throw new ToolError(`'${setting}' does not give a section a hex address`);
      return [toByteString(name), BigInt(`0x${digits}`)];
    }),
  );
}
