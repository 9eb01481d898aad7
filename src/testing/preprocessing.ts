import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { TextHost } from "../core/assembler/text-host.ts";
import type { PreprocessorOptions } from "../core/preprocessor/host.ts";
import { preprocessToText } from "../core/preprocessor/text-output.ts";
import { diagnose } from "../core/advice/diagnose.ts";
import { DiagnosticLog } from "../core/source/diagnostic-log.ts";
import type { Diagnostic } from "../core/source/diagnostic.ts";
import { DEFAULT_LIMITS, type Limits } from "../core/source/limits.ts";
import { type SourceFile, Sources } from "../core/source/sources.ts";
import { withScratchFolder } from "./reference-tools.ts";

interface PreprocessingJob extends Partial<PreprocessorOptions> {
  readonly source: string;
  /** Other files that the source names. `lib/` is on the include path. */
  readonly files?: Readonly<Record<string, string>>;
  readonly limits?: Partial<Limits>;
}

/** What must be the same from `nasm -E`. The wording of diagnostics is not part of it. */
interface Preprocessed {
  readonly text: string;
  readonly places: string[];
}

const ENTRY = "test.asm";
const INCLUDE_PATH = "lib/";
const ENVIRONMENT = { GREETING: "hello world", "ODD:NAME": "1+2" };

export function prepare(job: PreprocessingJob): [TextHost, SourceFile, PreprocessorOptions] {
  const texts = new Map(Object.entries(job.files ?? {}));
  const sources = new Sources((path) => (path === ENTRY ? job.source : texts.get(path)), [INCLUDE_PATH]);
  const host = new TextHost(sources, new DiagnosticLog(), { ...DEFAULT_LIMITS, ...job.limits });
  const options = {
    formatName: "bin",
    formatMacros: { section: ".text", directives: [] },
    predefinitions: [],
    now: new Date(0),
    environment: ENVIRONMENT,
    textOnly: true,
    ...job,
  };
  return [host, sources.open(ENTRY) ?? sources.add(ENTRY, ""), options];
}

function place(where: string, warningClass: string | undefined): string {
  return `${where} ${warningClass ?? "error"}`;
}

export function preprocess(job: PreprocessingJob): Preprocessed & { diagnostics: Diagnostic[] } {
  const [host, entry, options] = prepare(job);
  const text = preprocessToText(host, entry, options);
  const entries = host.reporter.entries.filter(({ severity }) => severity !== "hint");
  const places = entries.map(({ origin, warningClass }) =>
    place(`${origin?.outermost.path}:${origin?.outermost.line}`, warningClass),
  );
  return {
    text,
    places: [...new Set(places)].sort(),
    diagnostics: diagnose(entries, { entry: ENTRY, readFile: () => undefined, includePaths: [] }, []),
  };
}

/** Undefined if NASM crashes or hangs. */
export function preprocessWithNasm({ source, files }: PreprocessingJob): Preprocessed | undefined {
  return withScratchFolder((folder) => {
    for (const [name, text] of Object.entries({ ...files, [ENTRY]: source })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const { signal, stdout, stderr } = spawnSync("nasm", ["-E", `-I${INCLUDE_PATH}`, ENTRY], {
      cwd: folder,
      encoding: "latin1",
      env: { PATH: process.env.PATH, ...ENVIRONMENT },
      timeout: 5000,
    });
    if (signal || stderr.includes("panic: ")) return undefined;
    const found = stderr.matchAll(
      /^([^:\n]+)(?::(-?\d+))?: (?:warning|error|fatal): .*?(?:\[-w\+(?:error=)?([\w-]+)\])?$/gm,
    );
    const places = [...found].map(([, file, line = 0, warningClass]) =>
      place(`${file}:${line}`, warningClass),
    );
    return { text: stdout, places: [...new Set(places)].sort() };
  });
}
