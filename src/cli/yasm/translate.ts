// Turns a command line of yasm into one of `asmpad nasm`.

import { basename, dirname } from "node:path";
import { findFormat, FORMATS } from "../../core/formats/registry.ts";
import { choose } from "../command.ts";
import { ToolError } from "../tool.ts";
import { FLAGS, type YasmArguments, type YasmFlag } from "./flags.ts";

const STANDARD_INPUT = "-";
const FALLBACK_OUTPUT = "yasm.out";

/** For each machine, the formats that become another with it. */
const MACHINES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  x86: {},
  amd64: { elf: "elf64", win32: "win64", macho: "macho64" },
  x32: { elf: "elfx32" },
};

/** The flags that choose among names, and the flags that each name stands for. */
const CHOICES = {
  architecture: { x86: [] },
  parser: { nasm: [] },
  listFormat: { nasm: [] },
  preprocessor: { nasm: [], raw: ["-a"] },
  debug: { dwarf2: ["-Fdwarf"], stabs: ["-Fstabs"], cv8: ["-Fcv8"], null: [] },
  style: { gnu: ["-Xgnu"], gcc: ["-Xgnu"], vc: ["-Xvc"] },
} satisfies Partial<Record<YasmFlag, Record<string, string[]>>>;

/** A character that means nothing is always an error here, so there is no warning to switch. */
const WARNINGS = {
  error: "error",
  "orphan-labels": "label-orphan",
  "uninit-contents": "zeroing",
  "unrecognized-char": "",
};

/** The flags that mean the same to NASM, and keep their order. */
const RENAMED: Partial<Record<YasmFlag, string>> = {
  includePath: "-I",
  include: "-P",
  define: "-D",
  undefine: "-U",
  preprocessOnly: "-E",
  dependencies: "-M",
  errorsToOutput: "-s",
  quiet: "-w-all",
};

/** Of these only the last counts. */
const SINGLE = { listing: "-l", errorFile: "-Z", prefix: "--gprefix", suffix: "--gpostfix" };

function entriesOf<Value>(table: Partial<Record<YasmFlag, Value>>): [YasmFlag, Value][] {
  return Object.entries(table) as [YasmFlag, Value][];
}

/** The names that a flag takes, if it is given `help`. */
export function choicesAskedFor(args: YasmArguments): string[] | undefined {
  if (args.last("format") === "help") return [...FORMATS.map(({ name }) => name), "elf", "macho", "x64"];
  const tables = entriesOf<object>({ ...CHOICES, machine: MACHINES });
  const [, table] = tables.find(([key]) => args.last(key) === "help") ?? [];
  return table && Object.keys(table);
}

export function toNasmFlags(args: YasmArguments): string[] {
  const [source = STANDARD_INPUT, second] = args.operands;
  if (second !== undefined)
    throw new ToolError(`there can be only one source file, but '${second}' is a second`);
  const format = formatOf(args);
  // Unlike NASM, yasm looks beside the source for included files.
  const flags = [
    "-f",
    format,
    "-w-label-orphan",
    ...(dirname(source) === "." ? [] : ["-I", dirname(source)]),
  ];
  for (const { key, value } of args.inOrder) {
    const renamed = key && RENAMED[key];
    if (key === "warning") flags.push(...warningFlags(value));
    else if (renamed) flags.push(renamed, ...("value" in FLAGS[key] ? [value] : []));
  }
  for (const [key, table] of entriesOf<Record<string, string[]>>(CHOICES)) {
    const name = args.last(key)?.toLowerCase();
    if (name !== undefined) flags.push(...choose(FLAGS[key].names.slice(0, 2), name, table));
  }
  for (const [key, flag] of entriesOf(SINGLE)) {
    const value = args.last(key);
    if (value !== undefined) flags.push(flag, value);
  }
  return [...flags, ...mapFlags(args, format), ...outputFlags(args, source, format), "--", source];
}

function formatOf(args: YasmArguments): string {
  const asked = (args.last("format") ?? "bin").toLowerCase().replace(/^x64$/, "win64");
  const machine = args.last("machine")?.toLowerCase();
  if (machine === undefined) return asked;
  const variants = choose("-m", machine, MACHINES);
  const name = Object.hasOwn(variants, asked) ? variants[asked] : asked;
  const format = findFormat(name);
  const fits = machine === "x86" ? format?.defaultBits !== 64 : format?.addressSize === 8;
  if (format && !fits) throw new ToolError(`the format ${name} is not for the machine ${machine}`);
  return name;
}

function warningFlags(setting: string): string[] {
  const name = choose("-W", setting.replace(/^no-/, ""), WARNINGS);
  return name === "" ? [] : [`-w${setting.startsWith("no-") ? "-" : "+"}${name}`];
}

function mapFlags(args: YasmArguments, format: string): string[] {
  const path = args.last("map");
  if (path === undefined) return [];
  if (format !== "bin" || args.last("preprocessor") === "raw")
    throw new ToolError("--mapfile is only for the format bin, and not for '-r raw'");
  if (/[\s;%\]]/.test(path))
    throw new ToolError("the name after --mapfile cannot have a space, ';', '%' or ']'");
  return ["--before", `[map all ${dirname(path) === "." ? "./" : ""}${path}]`];
}

/** By default the output goes to the current folder, wherever the source is. */
function outputFlags(args: YasmArguments, source: string, format: string): string[] {
  const given = args.last("output");
  if (given !== undefined) return ["-o", given];
  if (args.has("preprocessOnly")) return [];
  const name = basename(source).replace(/\.[^.]*$/, "") + (findFormat(format)?.extension ?? "");
  const isUsable = source !== STANDARD_INPUT && name !== "" && name !== basename(source);
  return [args.has("dependencies") ? "-MQ" : "-o", isUsable ? name : FALLBACK_OUTPUT];
}
