import type { Affixes } from "../../core/assembler/definitions.ts";
import type { Predefinition } from "../../core/preprocessor/host.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import { Optimization } from "../../core/x86/mode.ts";
import { ToolError } from "../tool.ts";

/** What the flags have said so far. */
export class Choices {
  input: string | undefined = undefined;
  output: string | undefined = undefined;
  listing: string | undefined = undefined;
  format = "bin";
  optimization = Optimization.Full;
  preprocessOnly = false;
  help = false;
  /** Empty for the format's default. */
  debugFormat: string | undefined = undefined;
  reproducible = false;
  readonly includePaths: string[] = [];
  readonly predefinitions: Predefinition[] = [];
  readonly warnings: string[] = [];
  readonly affixes: Affixes = {};

  setFile(role: "input" | "output" | "listing", path: string): void {
    if (this[role] !== undefined)
      throw new ToolError(`there can be only one ${role} file, but '${path}' is a second`);
    this[role] = path;
  }
}

export interface Flag {
  readonly names: readonly string[];
  /** What its value is called, if it takes one. */
  readonly value?: string;
  readonly help: string;
  readonly apply: (choices: Choices, value: string) => void;
}

function flag(usage: string, help: string, apply: Flag["apply"]): Flag {
  const words = usage.split(" ");
  return {
    names: words.filter((word) => word.startsWith("-")),
    value: words.find((word) => !word.startsWith("-")),
    help,
    apply,
  };
}

function define(choices: Choices, definition: string): void {
  const [name, ...value] = toByteString(definition).split("=");
  choices.predefinitions.push({ kind: "define", name, value: value.join("=") });
}

function optimize(choices: Choices, letters: string): void {
  if (!/^[\dx]*$/.test(letters)) throw new ToolError(`-O takes 0, 1 or x, not '${letters}'`);
  const level = Number(/\d+$/.exec(letters)?.[0] ?? Infinity);
  choices.optimization =
    level === 0 ? Optimization.None : level === 1 ? Optimization.Minimal : Optimization.Full;
}

function affix(name: keyof Affixes): Flag["apply"] {
  return (choices, text) => (choices.affixes[name] ??= toByteString(text));
}

export const FLAGS: readonly Flag[] = [
  flag("-f FORMAT", "the output format; bin by default", (choices, name) => (choices.format = name)),
  flag("-o FILE", "write the output here", (choices, path) => choices.setFile("output", path)),
  flag("-l FILE", "write a listing", (choices, path) => choices.setFile("listing", path)),
  flag("-I -i FOLDER", "look here for included files", (choices, path) => choices.includePaths.push(path)),
  flag("-D -d NAME[=TEXT]", "define a macro", define),
  flag("-U -u NAME", "undefine a macro", (choices, name) =>
    choices.predefinitions.push({ kind: "undefine", name: toByteString(name) }),
  ),
  flag("-P -p --include FILE", "include a file before the source", (choices, path) =>
    choices.predefinitions.push({ kind: "include", path: toByteString(path) }),
  ),
  flag("--before LINE", "put a line before the source", (choices, text) =>
    choices.predefinitions.push({ kind: "line", text: toByteString(text) }),
  ),
  flag("--pragma TEXT", "put a %pragma before the source", (choices, text) =>
    choices.predefinitions.push({ kind: "line", text: toByteString(`%pragma ${text}`) }),
  ),
  flag(
    "-E -e",
    "only preprocess, to standard output by default",
    (choices) => (choices.preprocessOnly = true),
  ),
  flag("-O LEVEL", "optimise: 0 not at all, 1 immediates only, x fully (the default)", optimize),
  flag(
    "-w -W SETTING",
    "turn warnings on (+CLASS), off (-CLASS) or into errors (+error)",
    (choices, setting) => choices.warnings.push(setting),
  ),
  flag("--prefix --gprefix TEXT", "put this before the names of global symbols", affix("globalPrefix")),
  flag("--suffix --postfix --gpostfix TEXT", "put this after them", affix("globalSuffix")),
  flag("--lprefix TEXT", "put this before the names of local symbols", affix("localPrefix")),
  flag("--lpostfix TEXT", "put this after them", affix("localSuffix")),
  flag(
    "-g",
    "add debug information",
    (choices, name) => (choices.debugFormat = name || (choices.debugFormat ?? "")),
  ),
  flag("-F FORMAT", "add debug information in this format", (choices, name) => (choices.debugFormat = name)),
  flag(
    "--reproducible",
    "write no time or version, and name the producer as NASM does",
    (choices) => (choices.reproducible = true),
  ),
  flag("-h --help", "show this text", (choices) => (choices.help = true)),
];
