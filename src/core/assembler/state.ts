import type { FormatWriter } from "../formats/format.ts";
import { NameTable } from "../preprocessor/names.ts";
import type { DiagnosticLog } from "../source/diagnostic-log.ts";
import type { Limits } from "../source/limits.ts";
import { Timing } from "../source/reporter.ts";
import { merged } from "../source/shapes.ts";
import { Sources } from "../source/sources.ts";
import { Speller } from "../source/spelling.ts";
import { type ParseContext, TokenCursor } from "../syntax/cursor.ts";
import { InstructionEncoder } from "../x86/encoder.ts";
import { Definitions } from "./definitions.ts";
import { Evaluator } from "./evaluator.ts";
import { createFormatContext } from "./format-context.ts";
import type { AssemblerOptions } from "./options.ts";
import { Position } from "./position.ts";
import { Program } from "./program.ts";
import { Settings } from "./settings.ts";
import { SymbolScope } from "./symbol-scope.ts";
import { SymbolTable } from "./symbols.ts";

/** All that one assembly keeps from line to line and from pass to pass. */
export class AssemblyState {
  readonly names = new NameTable();
  readonly symbols: SymbolTable;
  readonly speller = new Speller();
  /** `%pragma limit` changes these. */
  readonly limits: { -readonly [Name in keyof Limits]: number };
  readonly sources: Sources;
  readonly definitions: Definitions;
  readonly settings: Settings;
  readonly evaluator: Evaluator;
  readonly encoder: InstructionEncoder;
  readonly cursor: TokenCursor;
  readonly writer: FormatWriter;
  readonly position: Position;
  program: Program;

  /** Counts from 1. */
  pass = 1;
  isFinalPass = false;
  /** How often the source has been read. It is once, unless a later pass changes what the preprocessor saw. */
  reading = 0;
  isReading = false;
  /** Each global label starts a subsection. Every pass then reads the source, as anchors change. */
  splitsSections = false;

  private checkedEntries = 0;
  private foundError = false;

  constructor(
    readonly options: AssemblerOptions,
    readonly log: DiagnosticLog,
  ) {
    this.symbols = new SymbolTable(this.names, options.tasm === true);
    this.limits = merged(options.limits);
    this.sources = new Sources(options.readFile, options.includePaths);
    this.definitions = new Definitions(this, options.affixes);
    this.settings = new Settings(options, log);
    this.evaluator = new Evaluator(new SymbolScope(this), log);
    this.encoder = new InstructionEncoder(this.evaluator, log);
    this.program = new Program(options.spans);
    this.cursor = new TokenCursor(parseContextOf(this));
    this.writer = options.format.createWriter(createFormatContext(this));
    this.position = new Position(this.writer.initialSection);
  }

  /** Whether a diagnostic of this timing counts in this pass. */
  counts(timing: Timing): boolean {
    return timing === Timing.EveryPass || (timing === Timing.FirstPass ? this.pass === 1 : this.isFinalPass);
  }

  /** Whether this pass has had an error so far. */
  hasErrors(): boolean {
    const { entries } = this.log;
    while (!this.foundError && this.checkedEntries < entries.length) {
      const { severity, timing } = entries[this.checkedEntries++];
      this.foundError = severity === "error" && this.counts(timing);
    }
    return this.foundError;
  }

  /** Whether the section in hand may grow to `size`. Reports it if not. */
  hasRoomUpTo(size: number): boolean {
    const limit = this.position.section?.holdsBytes ? this.limits.outputBytes : Number.MAX_SAFE_INTEGER;
    if (size > limit) this.log.error(`this would make the section larger than the limit of ${limit} bytes`);
    return size <= limit;
  }

  beginPass(pass: number, isFinal: boolean): void {
    this.pass = pass;
    this.isFinalPass = this.evaluator.isFinalPass = isFinal;
    this.definitions.changes = 0;
    this.checkedEntries = 0;
    this.foundError = false;
    this.position.restart(this.writer.initialSection);
  }
}

function parseContextOf({ log, limits, settings, symbols }: AssemblyState): ParseContext {
  return {
    reporter: log,
    limits,
    bits: () => settings.mode.bits,
    floatMode: () => settings.useFloatMode(),
    symbolIndex: (name) => symbols.resolve(name).index,
  };
}
