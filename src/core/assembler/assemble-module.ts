import { diagnose } from "../advice/diagnose.ts";
import type { WrittenFile } from "../formats/format.ts";
import type { Module } from "../object/module.ts";
import { preprocessToText } from "../preprocessor/text-output.ts";
import { byteStringToBytes, fromByteString, toByteString } from "../source/byte-strings.ts";
import { DiagnosticLog, FatalError, type LogEntry } from "../source/diagnostic-log.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { Timing } from "../source/reporter.ts";
import { type SourceFile, Sources, SourceTooLarge } from "../source/sources.ts";
import { type AssemblerOptions, preprocessorOptions } from "./options.ts";
import { Passes } from "./passes.ts";
import { AssemblyState } from "./state.ts";
import { TextHost } from "./text-host.ts";

interface Outcome {
  readonly ok: boolean;
  readonly diagnostics: Diagnostic[];
  /** The source files that were read, the entry first. */
  readonly files: readonly SourceFile[];
  /** The paths for a rule of make: those files, and what `incbin` and `%depend` name. */
  readonly dependencies: readonly string[];
}

interface Assembly extends Outcome {
  /** These two are undefined if the assembly stopped before its end. */
  readonly module: Module | undefined;
  readonly file: WrittenFile | undefined;
  readonly listing: Uint8Array | undefined;
  readonly passes: number;
}

interface PreprocessedText extends Outcome {
  readonly text: Uint8Array;
}

export function assembleModule(options: AssemblerOptions): Assembly {
  const log = createLog(options);
  const state = new AssemblyState(options, log);
  let passes: Passes | undefined;
  untilFatal(log, () => {
    passes = new Passes(state, openEntry(state.sources, options, log));
    passes.run();
  });
  return {
    ...outcomeOf(passes?.diagnostics() ?? log.entries, state.sources, options),
    module: passes?.module,
    file: passes?.file,
    listing: passes?.listing && byteStringToBytes(passes.listing.finish()),
    passes: state.pass,
  };
}

/** What `nasm -E` prints. */
export function preprocessModule(options: AssemblerOptions): PreprocessedText {
  return preprocess(options, false);
}

/** What `nasm -M` finds. A missing file is no error, since make may be about to generate it. */
export function listDependencies(options: AssemblerOptions): Outcome {
  return preprocess(options, true);
}

function preprocess(options: AssemblerOptions, dependenciesOnly: boolean): PreprocessedText {
  const log = createLog(options);
  const sources = new Sources(options.readFile, options.includePaths);
  const host = new TextHost(sources, log, options.limits);
  const textOptions = { ...preprocessorOptions(options), textOnly: true, dependenciesOnly };
  const text = untilFatal(log, () => preprocessToText(host, openEntry(sources, options, log), textOptions));
  const entries = log.entries.filter(({ timing }) => !dependenciesOnly || timing === Timing.EveryPass);
  return { ...outcomeOf(entries, sources, options), text: byteStringToBytes(text ?? "") };
}

function createLog(options: AssemblerOptions): DiagnosticLog {
  const log = new DiagnosticLog();
  const defaults = log.warnings;
  for (const setting of options.warnings) log.setWarning(setting, defaults);
  return log;
}

function openEntry(sources: Sources, { entry }: AssemblerOptions, log: DiagnosticLog): SourceFile {
  const path = toByteString(entry);
  sources.dependencies.add(path);
  return sources.open(path) ?? log.fatal(`cannot read the source file '${path}'`);
}

/** The limits on depth fit Node's stack, but a browser's worker may have less. Firefox has a class of its own. */
function isStackOverflow(error: unknown): boolean {
  return (
    error instanceof Error && /^Maximum call stack size exceeded|^too much recursion/.test(error.message)
  );
}

function untilFatal<Result>(log: DiagnosticLog, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SourceTooLarge) log.error(error.message);
    else if (isStackOverflow(error))
      log.error("this line is nested deeper than the limit that the JavaScript stack sets here");
    else if (!(error instanceof FatalError)) throw error;
    return undefined;
  }
}

function outcomeOf(entries: readonly LogEntry[], sources: Sources, options: AssemblerOptions): Outcome {
  const files = sources.userFiles();
  const diagnostics = diagnose(entries, options, files);
  const dependencies = [...sources.dependencies].map(fromByteString);
  return { ok: diagnostics.every(({ severity }) => severity !== "error"), diagnostics, files, dependencies };
}
