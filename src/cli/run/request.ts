import { ToolError, unsupportedFlag } from "../tool.ts";

export const HELP = `usage: asmpad run [FLAGS] FILE [ARGUMENTS]

Runs a source file or an executable in the emulator, and exits with the program's status.
All that follows FILE goes to the program, except for a -f right after a source file.

  -f FORMAT            elf64 (the default), elf32, or bin for a boot sector, a .COM or a whole ELF file
  -I FOLDER            look for included files there
  -D NAME[=VALUE]      define a macro
  --file PATH          let the program read a copy of this file
  --save FOLDER        when it ends, write the files that it made or changed there
  --env NAME=VALUE     add to its environment, which starts empty
  --system boot|dos    say what a flat binary is
  --trace              when it ends, list its last 1,000 system, C library, BIOS or DOS calls
  --screen             when a real-mode program ends, print its text screen
  --max-memory MB      256 by default
  --max-output MB      16 by default
`;

const VALUE_FLAGS = [
  "-f",
  "-I",
  "-D",
  "--file",
  "--save",
  "--env",
  "--system",
  "--max-memory",
  "--max-output",
] as const;
const SWITCHES = ["--trace", "--screen"] as const;

type FlagName = (typeof VALUE_FLAGS)[number] | (typeof SWITCHES)[number];

export interface Request {
  readonly path: string;
  readonly args: readonly string[];
  /** Each value that a flag was given. A switch has an empty one. */
  readonly values: (flag: FlagName) => string[];
}

export function parseRequest(words: readonly string[]): Request | "help" | "version" {
  const rest = [...words];
  const given: [string, string][] = [];
  const takeFlag = (word: string): void => {
    const [, name = word, attached] =
      (word.startsWith("--") ? /^([^=]*)=(.*)$/s : /^(..)(.+)$/s).exec(word) ?? [];
    const takesValue = VALUE_FLAGS.some((flag) => flag === name);
    if (!takesValue && !SWITCHES.some((flag) => flag === word)) throw unsupportedFlag("run", word);
    const value = takesValue ? (attached ?? rest.shift()) : "";
    if (value === undefined) throw new ToolError(`the flag '${name}' needs a value`);
    given.push([name, value]);
  };
  let path = rest.shift();
  for (; path?.startsWith("-") && path !== "--"; path = rest.shift()) {
    if (path === "--help" || path === "-h") return "help";
    if (path === "--version") return "version";
    takeFlag(path);
  }
  if (path === "--") path = rest.shift();
  if (path === undefined) throw new ToolError("no file is given; see 'asmpad run --help'");
  const hasFormat = given.some(([name]) => name === "-f");
  if (
    !hasFormat &&
    /\.(n?asm|s)$/i.test(path) &&
    /^-f ?(elf(32|64)?|bin)$/.test(rest[0] === "-f" ? `-f ${rest[1]}` : rest[0])
  ) {
    takeFlag(rest.shift() ?? "");
  }
  if (rest[0] === "--") rest.shift();
  return {
    path,
    args: rest,
    values: (flag) => given.filter(([name]) => name === flag).map(([, value]) => value),
  };
}
