import type { Affixes } from "../../core/assembler/definitions.ts";
import { LIMIT_NAMES, readLimit } from "../../core/assembler/limit-names.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import { Optimization } from "../../core/x86/mode.ts";
import { ToolError } from "../tool.ts";
import type { Choices } from "./choices.ts";

export interface Flag {
  readonly names: readonly string[];
  /** What its value is called, if it takes one. In brackets, it may be left out. */
  readonly value?: string;
  /** Empty for a flag that is taken, but changes nothing. */
  readonly help: string;
  readonly apply: (choices: Choices, value: string) => void;
}

type Apply = Flag["apply"];

function flag(usage: string, help: string, apply: Apply): Flag {
  const words = usage.split(" ");
  return {
    names: words.filter((word) => word.startsWith("-")),
    value: words.find((word) => !word.startsWith("-")),
    help,
    apply,
  };
}

function set(change: Partial<Choices>): Apply {
  return (choices) => Object.assign(choices, change);
}

function file(role: Parameters<Choices["setFile"]>[0]): Apply {
  return (choices, path) => choices.setFile(role, path);
}

function affix(name: keyof Affixes): Apply {
  return (choices, text) => (choices.affixes[name] ??= toByteString(text));
}

function before(start: string): Apply {
  return (choices, text) => choices.predefinitions.push({ kind: "line", text: toByteString(start + text) });
}

function target(isQuoted: boolean): Apply {
  return (choices, name) => (choices.ruleTarget = { name, isQuoted });
}

function define(choices: Choices, definition: string): void {
  const [name, ...value] = toByteString(definition).split("=");
  choices.predefinitions.push({ kind: "define", name, value: value.join("=") });
}

function optimize(choices: Choices, letters: string): void {
  if (!/^[\dxv+]*$/.test(letters)) throw new ToolError(`-O takes 0, 1, x or v, not '${letters}'`);
  choices.countsPasses ||= /[v+]/.test(letters);
  const level = letters.match(/\d+|x/g)?.at(-1);
  if (level !== undefined)
    choices.optimization = [Optimization.None, Optimization.Minimal][Number(level)] ?? Optimization.Full;
}

function chooseStyle(choices: Choices, name: string): void {
  if (!/^(gnu|gcc|vc|msvc|ms)$/i.test(name)) throw new ToolError(`-X takes gnu or vc, not '${name}'`);
  choices.messageStyle = /^g/i.test(name) ? "gnu" : "vc";
}

function addListingOptions(choices: Choices, letters: string): void {
  choices.listingOptions += letters.replaceAll("+", "bdefmps");
}

function alsoWriteRule(choices: Choices, path: string): void {
  choices.rule ??= "too";
  if (path !== "") choices.ruleFile = path;
}

export const LIMIT_FLAG = "--limit-";

export function limitFlag(name: string): Flag {
  return flag(`${LIMIT_FLAG}${name} N`, "set a limit to a number, or to 'unlimited'", (choices, text) => {
    const [limit, value] = [LIMIT_NAMES.get(name), readLimit(text)];
    if (!limit) choices.complaints.push(`there is no limit named '${name}'`);
    else if (value === undefined)
      choices.complaints.push(`a limit is a number or 'unlimited', not '${text}'`);
    else choices.limits[limit] = value;
  });
}

export const FLAGS: readonly Flag[] = [
  flag("-f FORMAT", "the output format; bin by default", (choices, name) => (choices.format = name)),
  flag("-o FILE", "write the output here", file("output")),
  flag("-g", "add debug information; -gFORMAT is -F FORMAT", (choices, name) => {
    choices.debugFormat = name || (choices.debugFormat ?? "");
  }),
  flag("-F FORMAT", "add debug information in this format", (choices, name) => (choices.debugFormat = name)),
  flag("-O LEVEL", "optimise: 0 not at all, 1 a little, x fully (the default); v counts passes", optimize),
  flag(
    "--reproducible",
    "write no time or version, and name the producer as NASM does",
    set({ reproducible: true }),
  ),
  flag("--keep-all", "do not remove the output and the listing after an error", set({ keepsFiles: true })),
  flag("--prefix --gprefix TEXT", "put this before the names of global symbols", affix("globalPrefix")),
  flag("--suffix --postfix --gpostfix TEXT", "put this after them", affix("globalSuffix")),
  flag("--lprefix TEXT", "put this before the names of local symbols", affix("localPrefix")),
  flag("--lpostfix TEXT", "put this after them", affix("localSuffix")),

  flag("-I -i FOLDER", "look here for included files", (choices, path) => choices.includePaths.push(path)),
  flag("-D -d NAME[=TEXT]", "define a macro", define),
  flag("-U -u NAME", "undefine a macro", (choices, name) =>
    choices.predefinitions.push({ kind: "undefine", name: toByteString(name) }),
  ),
  flag("-P -p --include FILE", "include a file before the source", (choices, path) =>
    choices.predefinitions.push({ kind: "include", path: toByteString(path) }),
  ),
  flag("--before LINE", "put a line before the source", before("")),
  flag("--pragma TEXT", "put a %pragma before the source", before("%pragma ")),
  flag("-E -e", "only preprocess, to standard output by default", set({ preprocessOnly: true })),
  flag("-a", "do not preprocess", set({ skipsPreprocessor: true })),
  flag("-t", "take some of TASM's syntax", set({ tasm: true })),
  flag("--no-line", "ignore %line", set({ ignoresLineDirectives: true })),

  flag("-l FILE", "write a listing", file("listing")),
  flag("-L LETTERS", "put more in the listing; see below", addListingOptions),

  flag(
    "-w -W SETTING",
    "turn warnings on (+CLASS), off (-CLASS) or into errors (+error)",
    (choices, setting) => choices.warnings.push(setting),
  ),
  flag("-X STYLE", "write messages as gnu (the default) or vc does", chooseStyle),
  flag("-s", "write messages to standard output", set({ messagesToOutput: true })),
  flag("-Z FILE", "write messages to a file", file("message")),

  flag("-M", "only print a rule for make, with the files that the source needs", set({ rule: "only" })),
  flag("-MG", "the same, but do not search for those files", set({ rule: "only", assumesGenerated: true })),
  flag("-MD [FILE]", "assemble, and write the rule too; by default to a .d file", alsoWriteRule),
  flag("-MF FILE", "write the rule here", (choices, path) => (choices.ruleFile = path)),
  flag("-MT TARGET", "the rule's target; the output by default", target(false)),
  flag("-MQ TARGET", "the same, quoted for make", target(true)),
  flag("-MP", "add an empty rule for each file", set({ addsPhonyRules: true })),
  flag("-MW", "write the rule for Watcom's make", set({ isForWatcom: true })),

  flag("-v --v --version", "show the version", set({ question: "version" })),
  flag("-h -y --help", "show this text", set({ question: "help" })),
  flag("--debug --abort-on-panic", "", set({})),
];
