import { basename, isAbsolute, normalize } from "node:path";
import { buildProgram } from "../../core/build.ts";
import { isElf } from "../../core/formats/elf/reader.ts";
import { debugInfoOf } from "../../core/machine/debugger/debug-info.ts";
import { DEFAULT_RUN_LIMITS, MEGABYTE } from "../../core/machine/environment/limits.ts";
import type { Program } from "../../core/machine/model.ts";
import { choose, parseNumber } from "../command.ts";
import { listFolder, readIfPossible, readInput } from "../files.ts";
import { ToolError } from "../tool.ts";
import { printReports } from "./reports.ts";
import type { Request } from "./request.ts";

const OUTPUTS = { elf64: "linux64", elf32: "linux32", elf: "linux32", bin: "bin" };
const LARGEST_MEMORY = 1024;

/** Undefined if the source has errors, which are then printed. */
export function prepareProgram(request: Request): Program | undefined {
  const { path, args, values } = request;
  const bytes = readInput(path);
  const built = isBinary(path, bytes) ? { bytes } : build(request);
  const system = values("--system").at(-1);
  return (
    built && {
      ...built,
      name: path,
      args,
      environment: values("--env"),
      files: new Map(values("--file").map((file) => [nameInside(file), readInput(file)])),
      terminal: process.stdin.isTTY && process.stdout.isTTY,
      system:
        system === undefined ? undefined : choose("--system", system, { boot: "boot", dos: "dos" } as const),
      limits: {
        memory: megabytes(request, "--max-memory", LARGEST_MEMORY) ?? DEFAULT_RUN_LIMITS.memory,
        output: megabytes(request, "--max-output", Infinity) ?? DEFAULT_RUN_LIMITS.output,
      },
    }
  );
}

/** Source in UTF-16 has zeros too, but starts with a byte-order mark or has the name of a source. */
function isBinary(path: string, bytes: Uint8Array): boolean {
  if (isElf(bytes) || /\.(com|bin|img|exe)$/i.test(path)) return true;
  return !/\.(n?asm|s|inc|txt)$/i.test(path) && bytes.includes(0) && !(bytes[0] >= 0xfe && bytes[1] >= 0xfe);
}

function nameInside(path: string): string {
  return isAbsolute(path) || !normalize(path).startsWith("..") ? normalize(path) : basename(path);
}

function megabytes(
  { values }: Request,
  flag: "--max-memory" | "--max-output",
  most: number,
): number | undefined {
  const text = values(flag).at(-1);
  if (text === undefined) return undefined;
  const count = Number(parseNumber(flag, text));
  if (count < 1 || count > most) {
    const range = most === Infinity ? "1 or more" : `1 to ${most}`;
    throw new ToolError(`'${flag} ${text}' is out of range: it takes ${range} megabytes`);
  }
  return count * MEGABYTE;
}

function build({ path, values }: Request): Pick<Program, "bytes" | "debugInfo"> | undefined {
  const definitions = values("-D").map((definition) => /^([^=]*)=?(.*)$/s.exec(definition)?.slice(1) ?? []);
  const built = buildProgram({
    entry: path,
    readFile: readIfPossible,
    listFolder,
    output: choose("-f", values("-f").at(-1) ?? "elf64", OUTPUTS),
    includePaths: values("-I"),
    defines: Object.fromEntries(definitions),
  });
  printReports(built.diagnostics);
  return built.ok ? { bytes: built.output, debugInfo: debugInfoOf(built) } : undefined;
}
