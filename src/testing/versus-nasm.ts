import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { resolveOptions } from "../core/assemble.ts";
import { assembleModule } from "../core/assembler/assemble-module.ts";
import { withScratchFolder } from "./reference-tools.ts";

export interface Job {
  readonly source: string;
  readonly format?: string;
  readonly optimization?: 0 | 1 | "x";
  readonly listing?: boolean;
  readonly debugFormat?: string;
  /** Other files that the source names. */
  readonly files?: Readonly<Record<string, string>>;
}

/** What must be the same from both assemblers. The wording of diagnostics is not part of it. */
export interface Outcome {
  /** In hex. Undefined after an error. */
  readonly output: string | undefined;
  readonly places: string[];
  readonly listing: string | undefined;
  readonly standardOutput: string;
}

const ENTRY = "test.asm";

function place(line: number, severity: string, warningClass: string | undefined): string {
  return severity === "warning" ? `${line} warning ${warningClass}` : `${line} error`;
}

function withoutDiagnostics(listing: Uint8Array): string {
  return Buffer.from(listing)
    .toString("latin1")
    .replace(/^.{16}\*{18}.*\n/gm, "");
}

export function runNasm({
  source,
  format = "bin",
  optimization = "x",
  listing,
  debugFormat,
  files,
}: Job): Outcome {
  return withScratchFolder((folder) => {
    for (const [name, text] of Object.entries({ ...files, [ENTRY]: source }))
      writeFileSync(join(folder, name), text);
    const flags = [
      "--reproducible",
      "-f",
      format,
      `-O${optimization}`,
      "-o",
      "out",
      ...(listing ? ["-l", "list"] : []),
    ];
    const { status, stdout, stderr } = spawnSync(
      "nasm",
      [...flags, ...(debugFormat ? ["-F", debugFormat] : []), ENTRY],
      {
        cwd: folder,
        encoding: "latin1",
        maxBuffer: 2 ** 28,
        timeout: 20_000,
      },
    );
    const found = stderr.matchAll(
      /^[^:\s]+(?::(\d+))?: (warning|error|fatal|panic): .*?(?:\[-w\+(.*)\])?$/gm,
    );
    const listPath = join(folder, "list");
    return {
      output: status === 0 ? readFileSync(join(folder, "out"), "hex") : undefined,
      places: [
        ...new Set([...found].map(([, line, severity, name]) => place(Number(line ?? 0), severity, name))),
      ].sort(),
      listing: status === 0 && existsSync(listPath) ? withoutDiagnostics(readFileSync(listPath)) : undefined,
      standardOutput: stdout,
    };
  });
}

/** As `asmpad nasm` does it: stopping after the first pass that has an error. */
export function runAsmpad({
  source,
  format = "bin",
  optimization,
  listing,
  debugFormat,
  files,
}: Job): Outcome {
  const texts = new Map(Object.entries({ ...files, [ENTRY]: source }));
  const options = resolveOptions(
    { entry: ENTRY, readFile: (path) => texts.get(path), optimization, listing },
    format,
  );
  if (!options) throw new Error(`no format is named ${format}`);
  const result = assembleModule({
    ...options,
    outputName: "out",
    tolerant: false,
    reproducible: true,
    debugFormat,
    spans: options.spans || debugFormat !== undefined,
  });
  const reported = result.diagnostics.filter(({ severity }) => severity !== "hint");
  const file = result.ok ? result.file : undefined;
  return {
    output: file && Buffer.from(file.bytes).toString("hex"),
    places: [
      ...new Set(reported.map(({ line, severity, warningClass }) => place(line, severity, warningClass))),
    ].sort(),
    listing: file && result.listing && withoutDiagnostics(result.listing),
    standardOutput: Buffer.concat(file?.sideFiles?.map(({ content }) => content) ?? []).toString("latin1"),
  };
}
