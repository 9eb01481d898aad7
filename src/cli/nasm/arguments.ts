import { readInput } from "../files.ts";
import { ToolError, unsupportedFlag } from "../tool.ts";
import type { Choices } from "./choices.ts";
import { type Flag, FLAGS, LIMIT_FLAG, limitFlag } from "./flags.ts";

/** `NASMENV` holds flags. If it does not start with one, its first character separates them. */
export function environmentFlags(text = ""): string[] {
  return text.split(text.startsWith("-") ? " " : text.charAt(0) || " ").filter(Boolean);
}

/** The file of `-@` has an argument on each line, and that of `@` has them between blanks. */
function responseFile(path: string | undefined, separator: RegExp): string[] {
  if (!path) throw new ToolError("'@' needs the name of a file of arguments");
  const text = new TextDecoder().decode(readInput(path)).replaceAll("\x1a", "");
  return text.split(separator).flatMap((word) => word.trim() || []);
}

/** Splits `-ofile`, `-MD` and `--name=value`. */
function splitFlag(word: string): [name: string, attached: string | undefined] {
  const pattern = word.startsWith("--") ? /^([^=]*)(?:=(.*))?$/s : /^(-M.?|..)\s*(.+)?$/s;
  const [, name = word, attached] = pattern.exec(word) ?? [];
  return [word.startsWith("--") ? name.toLowerCase() : name, attached];
}

function takeValue({ value }: Flag, name: string, attached: string | undefined, rest: string[]): string {
  const isLong = name.startsWith("--");
  if (!value && isLong && attached !== undefined && name !== "--debug")
    throw new ToolError(`${name} takes no value`);
  if (!value || attached !== undefined) return attached ?? "";
  const next = rest.at(-1);
  if (value.startsWith("[") && (next === undefined || /^-./.test(next))) return "";
  if (next === undefined || (next === "" && !isLong))
    throw new ToolError(`${name} needs a value: ${name} ${value}`);
  rest.pop();
  return next;
}

function applyFlag(word: string, rest: string[], choices: Choices): void {
  const [name, attached] = splitFlag(word);
  const flag = name.startsWith(LIMIT_FLAG)
    ? limitFlag(name.slice(LIMIT_FLAG.length))
    : FLAGS.find(({ names }) => names.includes(name));
  if (!flag) throw unsupportedFlag("nasm", word);
  flag.apply(choices, takeValue(flag, name, attached, rest));
}

export function readArguments(args: readonly string[], choices: Choices, isInFile = false): void {
  const rest = args.toReversed();
  for (let word; !choices.question && (word = rest.pop()) !== undefined;) {
    if (word === "--") return rest.reverse().forEach((path) => choices.setFile("input", path));
    if (isInFile && /^-?@/.test(word))
      throw new ToolError(`a file of arguments cannot name another: '${word}'`);
    if (word.startsWith("@")) readArguments(responseFile(word.slice(1), /\s/), choices, true);
    else if (word.startsWith("-@"))
      readArguments(responseFile(word.slice(2) || rest.pop(), /[\r\n]/), choices, true);
    else if (/^-./s.test(word)) applyFlag(word, rest, choices);
    else if (word !== "") choices.setFile("input", word);
  }
}
