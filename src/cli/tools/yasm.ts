import { version } from "../../../package.json";
import { command } from "../command.ts";
import { FLAGS } from "../yasm/flags.ts";
import { choicesAskedFor, toNasmFlags } from "../yasm/translate.ts";
import { runFlags } from "./nasm.ts";

const USAGE = `[FLAGS] [FILE]

Takes yasm's flags, and writes NASM's bytes. With no FILE, or '-', it reads standard input.
Give 'help' to a flag such as -f to list its choices.`;

const runYasm = command({ name: "yasm", usage: USAGE, flags: FLAGS }, (args) => {
  const choices = choicesAskedFor(args);
  if (!choices) return runFlags(toNasmFlags(args));
  process.stdout.write(`${choices.join("\n")}\n`);
  return 0;
});

export function run(args: string[]): number {
  if (!args.includes("--version")) return runYasm(args.includes("-h") ? ["--help"] : args);
  // Configure scripts read the first line.
  process.stdout.write(
    `yasm 1.3.0\nThis is asmpad ${version}, which takes the flags of that version of yasm.\n`,
  );
  return 0;
}
