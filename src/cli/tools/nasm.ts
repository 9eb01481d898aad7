import { readFileSync, rmSync, statSync } from "node:fs";
import { assembleModule, preprocessModule } from "../../core/assembler/assemble-module.ts";
import type { SideFile } from "../../core/formats/format.ts";
import { readInput, writeOutput } from "../files.ts";
import { formatDiagnostics } from "../nasm/diagnostics.ts";
import { helpText } from "../nasm/help.ts";
import { parseRequest, type Request } from "../nasm/request.ts";

export function run(args: string[]): number {
  const request = parseRequest(args, readFile);
  if (request === "help") {
    process.stdout.write(helpText());
    return 0;
  }
  // Fails early, and with the system's reason.
  readInput(request.options.entry);
  return request.preprocessOnly ? preprocess(request) : assemble(request);
}

function readFile(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

function preprocess({ options, outputPath }: Request): number {
  const { ok, text, diagnostics } = preprocessModule(options);
  process.stderr.write(formatDiagnostics(diagnostics));
  if (outputPath === undefined) process.stdout.write(text);
  else if (ok) writeOutput(outputPath, text);
  return ok ? 0 : 1;
}

function assemble({ options, listingPath }: Request): number {
  const { ok, file, listing, diagnostics } = assembleModule(options);
  process.stderr.write(formatDiagnostics(diagnostics));
  if (listingPath !== undefined && listing) writeOutput(listingPath, listing);
  if (!ok || !file) {
    removeStale(options.outputName);
    return 1;
  }
  writeOutput(options.outputName, file.bytes);
  file.sideFiles?.forEach(writeSideFile);
  return 0;
}

/** As with NASM, a failed run leaves no output that a build could take for up to date. */
function removeStale(path: string): void {
  try {
    if (statSync(path).isFile()) rmSync(path);
  } catch {
    // There is none, or it is not ours to remove.
  }
}

function writeSideFile({ name, content }: SideFile): void {
  if (name === "stdout" || name === "stderr") process[name].write(content);
  else writeOutput(name, content);
}
