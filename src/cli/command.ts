// Command lines as GNU's tools read them: `-abc`, `-ofile`, `--name=value`, `--name value`, `--` and `@file`.

import { readInput } from "./files.ts";
import { ToolError, unsupportedFlag, versionText } from "./tool.ts";

interface Flag {
  /** Every spelling, with its dashes, separated by spaces. A long name may have one dash, as `-Ttext` does. */
  readonly names: string;
  /** What to call the value in the help, if it takes one. */
  readonly value?: string;
  /** Which values may follow the letter with no space. Any, by default. */
  readonly joined?: RegExp;
  readonly help: string;
}

interface Command<Key extends string> {
  readonly name: string;
  /** What follows the name on the usage line. */
  readonly usage: string;
  readonly flags: Readonly<Record<Key, Flag>>;
  /** For ld, where a word with one dash is a long name and never several letters. */
  readonly singleDashWords?: boolean;
}

/** A flag, or with no key an operand. */
interface Argument<Key> {
  readonly key: Key | undefined;
  readonly value: string;
}

export class Arguments<Key extends string> {
  constructor(readonly inOrder: readonly Argument<Key>[]) {}

  get operands(): string[] {
    return this.all(undefined);
  }

  has(key: Key): boolean {
    return this.inOrder.some((argument) => argument.key === key);
  }

  all(key: Key | undefined): string[] {
    return this.inOrder.filter((argument) => argument.key === key).map(({ value }) => value);
  }

  last(key: Key): string | undefined {
    return this.all(key).at(-1);
  }

  /** Which of these rival flags came last. */
  lastOf<Choice extends Key>(...keys: Choice[]): Choice | undefined {
    return this.inOrder.flatMap(({ key }) => keys.filter((choice) => choice === key)).at(-1);
  }
}

/** Makes a tool's `run`, which also answers `--help` and `--version`. */
export function command<Key extends string, Status extends number | Promise<number>>(
  definition: Command<Key>,
  run: (args: Arguments<Key>) => Status,
): (args: string[]) => Status | number {
  return (args) => {
    const beforeOperands = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
    // Among other arguments, `-h` may be a flag of GNU's that is not supported here.
    const asksBriefly = args.join(" ") === "-h" && !keysOf(definition).has("-h");
    if (asksBriefly || beforeOperands.includes("--help")) process.stdout.write(help(definition));
    else if (beforeOperands.includes("--version")) process.stdout.write(versionText(definition.name));
    else return run(parse(definition, args.flatMap(expandResponseFile)));
    return 0;
  };
}

/** By each spelling of a flag. */
function keysOf<Key extends string>({ flags }: Command<Key>): Map<string, Key> {
  return new Map(
    (Object.keys(flags) as Key[]).flatMap((key) => flags[key].names.split(" ").map((name) => [name, key])),
  );
}

function expandResponseFile(argument: string): string[] {
  if (!/^@./.test(argument)) return [argument];
  const words =
    new TextDecoder().decode(readInput(argument.slice(1))).match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

function help<Key extends string>({ name, usage, flags }: Command<Key>): string {
  const rows = Object.values<Flag>(flags).map(({ names, value, help: text }) => {
    const spelling = names.replaceAll(" ", ", ") + (value ? ` ${value}` : "");
    return `  ${spelling.padEnd(34)}  ${text}\n`;
  });
  return `usage: asmpad ${name} ${usage}\n\n${rows.join("")}`;
}

function parse<Key extends string>(definition: Command<Key>, args: string[]): Arguments<Key> {
  const { flags, singleDashWords } = definition;
  const keys = keysOf(definition);
  const parsed: Argument<Key>[] = [];
  const rest = args.toReversed();
  const take = (name: string, attached: string | undefined, written = name): void => {
    const key = keys.get(name) ?? (singleDashWords ? keys.get(`-${name}`) : undefined);
    if (key === undefined) throw unsupportedFlag(definition.name, written);
    if (!flags[key].value && attached !== undefined)
      throw new ToolError(`the flag '${written}' takes no value`);
    const value = flags[key].value ? (attached ?? rest.pop()) : "";
    if (value === undefined) throw new ToolError(`the flag '${name}' needs a value`);
    parsed.push({ key, value });
  };
  const takeLetters = (word: string): void => {
    for (let at = 1; at < word.length; at++) {
      const name = `-${word[at]}`;
      const key = keys.get(name);
      const { value, joined = /^/ } = key === undefined ? {} : flags[key];
      if (value && joined.test(word.slice(at + 1))) return take(name, word.slice(at + 1) || undefined);
      take(singleDashWords ? word : name, undefined);
    }
  };
  for (let word = rest.pop(); word !== undefined && word !== "--"; word = rest.pop()) {
    const [, name = word, attached] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    const isWord = name.length > 2 && (keys.has(name) || (singleDashWords && keys.has(`-${name}`)));
    if (!/^-./.test(word)) parsed.push({ key: undefined, value: word });
    else if (word.startsWith("--") || isWord) take(name, attached);
    else takeLetters(word);
  }
  return new Arguments([...parsed, ...rest.reverse().map((value) => ({ key: undefined, value }))]);
}

export function choose<Value>(flag: string, given: string, choices: Readonly<Record<string, Value>>): Value {
  if (Object.hasOwn(choices, given)) return choices[given];
  throw new ToolError(
    `'${flag} ${given}' is not supported; the choices are ${Object.keys(choices).join(", ")}`,
  );
}

/** A whole number, written as in C: `0x` starts hex, and `0` octal. */
export function parseNumber(flag: string, text: string): bigint {
  if (/^(0x[\da-f]+|\d+)$/i.test(text)) return BigInt(/^0[0-7]+$/.test(text) ? `0o${text}` : text);
  throw new ToolError(`the flag '${flag}' needs a number, not '${text}'`);
}

export const RADIXES = { d: 10, o: 8, x: 16 };
