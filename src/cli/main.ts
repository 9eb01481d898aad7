import { setFlagsFromString } from "node:v8";
import { guardStreams } from "./output.ts";
import { tools } from "./registry.ts";
import { ToolError, versionText } from "./tool.ts";

function usage(): string {
  const rows = Object.entries(tools).map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}\n`);
  return `usage: asmpad TOOL [ARGUMENTS]\n\n${rows.join("")}\nRun 'asmpad TOOL --help' for a tool's flags.\n`;
}

/** Runs the tool named by the first argument, and resolves to the exit status. */
export async function main([name = "", ...args]: string[]): Promise<number> {
  guardStreams();
  if (["--help", "-h", "help", "--version"].includes(name)) {
    process.stdout.write(name === "--version" ? versionText() : usage());
    return 0;
  }
  if (!Object.hasOwn(tools, name)) {
    process.stderr.write((name ? `asmpad: there is no tool named '${name}'\n` : "") + usage());
    return 1;
  }
  // An assembly is over before deep inlining pays for the time that it takes to compile.
  if (name === "nasm" || name === "yasm") setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  try {
    return await (await tools[name].load()).run(args);
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    process.stderr.write(`asmpad ${name}: error: ${error.message}\n`);
    return 1;
  }
}
