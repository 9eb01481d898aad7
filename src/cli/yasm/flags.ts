import type { Arguments } from "../command.ts";

export const FLAGS = {
  format: { names: "-f --oformat", value: "FORMAT", help: "the output format; bin by default" },
  machine: { names: "-m --machine", value: "MACHINE", help: "x86, amd64 or x32, for elf, win32 and macho" },
  output: { names: "-o --objfile", value: "FILE", help: "write the output here" },
  listing: { names: "-l --list", value: "FILE", help: "write a listing" },
  map: { names: "--mapfile", value: "FILE", help: "write a map of a flat binary" },
  debug: {
    names: "-g --dformat",
    value: "FORMAT",
    help: "add debug information: dwarf2, stabs, cv8 or null",
  },
  architecture: { names: "-a --arch", value: "x86", help: "the only architecture" },
  parser: { names: "-p --parser", value: "nasm", help: "the only syntax" },
  listFormat: { names: "-L --lformat", value: "nasm", help: "the only style of listing" },
  preprocessor: { names: "-r --preproc", value: "nasm|raw", help: "raw skips the preprocessor" },
  preprocessOnly: { names: "-e --preproc-only", help: "only preprocess, to standard output by default" },
  dependencies: { names: "-M", help: "print a rule for make" },
  includePath: { names: "-I -i", value: "FOLDER", help: "look here for included files" },
  include: { names: "-P", value: "FILE", help: "include a file before the source" },
  define: { names: "-D -d", value: "NAME[=TEXT]", help: "define a macro" },
  undefine: { names: "-U -u", value: "NAME", help: "undefine a macro" },
  quiet: { names: "-w", help: "show no warnings" },
  warning: {
    names: "-W",
    value: "[no-]NAME",
    help: "error, orphan-labels, uninit-contents or unrecognized-char",
  },
  style: { names: "-X", value: "gnu|vc", help: "the style of messages" },
  errorFile: { names: "-E", value: "FILE", help: "write messages to a file" },
  errorsToOutput: { names: "-s", help: "write messages to standard output" },
  prefix: { names: "--prefix", value: "TEXT", help: "put this before the names of global symbols" },
  suffix: { names: "--suffix --postfix", value: "TEXT", help: "put this after them" },
};

export type YasmFlag = keyof typeof FLAGS;
export type YasmArguments = Arguments<YasmFlag>;
