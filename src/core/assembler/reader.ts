import { Preprocessor } from "../preprocessor/preprocessor.ts";
import { type Token, TokenKind } from "../preprocessor/token.ts";
import type { SourceFile } from "../source/sources.ts";
import { LineAbandoned } from "../syntax/cursor.ts";
import { KeywordKind } from "../syntax/keywords.ts";
import { LineParser } from "../syntax/line-parser.ts";
import { type EquateStatement, StatementKind } from "../syntax/statement.ts";
import { addToListing, AssemblerHost, listingRecorder } from "./assembler-host.ts";
import { readDirective } from "./directives/dispatch.ts";
import { EquateItem, LabelItem } from "./items/symbol-items.ts";
import { LineRecall } from "./line-recall.ts";
import { preprocessorOptions } from "./options.ts";
import { Placer } from "./placer.ts";
import { Program } from "./program.ts";
import { Dependence } from "./scope.ts";
import type { AssemblyState } from "./state.ts";

const LINES_BETWEEN_CHECKS = 1024;
const SHORTEST_LINE = 4;

/** Runs a pass from the source text, and leaves in `state.program` what later passes need of it. */
export function readSource(state: AssemblyState, entry: SourceFile): void {
  const { log, options } = state;
  state.reading++;
  state.isReading = log.lasting = true;
  state.program = new Program(options.spans);
  state.settings.beginReading();
  state.definitions.beginReading();
  state.symbols.localBase.beginReading();
  log.ordinal = 1;
  options.onLine?.();
  if (options.listing)
    log.listener = (entry) => entry.lasting && addToListing(state, (listing) => listing.diagnostic(entry));
  const listing = options.listing ? listingRecorder(state) : undefined;
  const preprocessor = new Preprocessor(
    new AssemblerHost(state),
    entry,
    preprocessorOptions(options, listing),
  );
  try {
    readLines(state, preprocessor);
  } finally {
    state.isReading = log.lasting = false;
    log.listener = undefined;
  }
}

function readLines(state: AssemblyState, preprocessor: Preprocessor): void {
  const { log, options } = state;
  const { onLine } = options;
  const reader = new LineReader(state, recallFor(state, preprocessor));
  options.keep?.([preprocessor, reader]);
  for (let tokens; (tokens = preprocessor.nextLine()); endLine(state)) {
    onLine?.(tokens, log.origin);
    reader.read(tokens);
  }
}

/** Undefined unless there are known lines, and nothing has to hear of every line. */
function recallFor(state: AssemblyState, preprocessor: Preprocessor): LineRecall | undefined {
  const { knownLines, spans, onLine, listing, debugFormat, tasm } = state.options;
  if (!knownLines || !spans || onLine || listing || debugFormat || tasm) return undefined;
  const recall = new LineRecall(knownLines, state, preprocessor);
  preprocessor.offerLines((origin) => {
    const isPlaced = recall.place(origin);
    if (isPlaced) endLine(state);
    return isPlaced;
  });
  return recall;
}

function endLine(state: AssemblyState): void {
  const { log, limits } = state;
  if (log.ordinal > limits.lines) log.fatal(`the source has gone past the limit of ${limits.lines} lines`);
  if (log.ordinal % LINES_BETWEEN_CHECKS === 0) checkGrowth(state);
  log.ordinal++;
}

/** A loop can make far more statements, floats and diagnostics than memory and time allow. */
function checkGrowth({ program, log, limits, sources, options, cursor }: AssemblyState): void {
  const written = Math.floor(sources.size / SHORTEST_LINE);
  // These keep an item for every line, and a listing a second.
  const items = (written + limits.extraItems) * (options.listing || options.debugFormat ? 4 : 1);
  const floats = written + limits.extraFloats;
  const diagnostics = written + limits.extraDiagnostics;
  if (program.items.length > items)
    log.fatal(`macros and loops have gone past the limit of ${items} labels and statements that use them`);
  if (cursor.floatConversions > floats)
    log.fatal(`macros and loops have gone past the limit of ${floats} different floats`);
  if (log.entries.length > diagnostics)
    log.fatal(`macros and loops have gone past the limit of ${diagnostics} diagnostics`);
}

class LineReader {
  private readonly parser: LineParser;
  private readonly placer: Placer;

  constructor(
    private readonly state: AssemblyState,
    private readonly recall: LineRecall | undefined,
  ) {
    this.parser = new LineParser(state.cursor, state.speller);
    this.placer = new Placer(state);
  }

  read(tokens: readonly Token[]): void {
    const { cursor } = this.state;
    cursor.start(tokens, 0);
    try {
      if (cursor.kind === TokenKind.OpenBracket) readDirective(this.state, tokens);
      else this.readStatement(tokens);
    } catch (error) {
      if (!(error instanceof LineAbandoned)) throw error;
    }
  }

  private readStatement(tokens: readonly Token[]): void {
    const { parser, placer, state } = this;
    const label = parser.parseLabel();
    if (label && state.cursor.keyword.kind === KeywordKind.Equ) return this.readEquate(label);
    if (label) this.defineLabel(label);
    if (!placer.tryShortcuts(tokens)) this.placeStatement();
    if (!label && placer.standaloneLength > 0) this.recall?.learn(tokens, placer.standaloneLength);
  }

  private placeStatement(): void {
    const { parser, state } = this;
    const statement = parser.parseStatement();
    if (!statement) return;
    if (statement.kind === StatementKind.Equate)
      return state.log.error("equ needs a name before it, as in 'size equ 4'");
    this.placer.place(statement, parser.times);
  }

  private defineLabel(label: Token): void {
    const { symbols, definitions, position, log, program } = this.state;
    const symbol = symbols.resolve(label.name);
    // The line is about to fail, and should not take the local labels after it along.
    const isDoubtful = this.parser.labelIsDoubtful();
    if (isDoubtful && symbol.definedInPass > 0) return;
    if (!isDoubtful && symbols.opensLocalScope(label.name.text)) symbols.localBase.set(symbol);
    const item = new LabelItem(log, symbol, label);
    definitions.claim(symbol);
    definitions.introduce(symbol, item, position.dependence);
    log.lasting = false;
    item.visit(this.state);
    log.lasting = true;
    program.add(item);
  }

  private readEquate(label: Token): void {
    const { state } = this;
    const { symbols, definitions, evaluator, log } = state;
    const symbol = symbols.resolve(label.name);
    const statement = this.parseEquate();
    if (!statement && !state.options.tolerant) return;
    const item = new EquateItem(
      log,
      symbol,
      statement ?? { kind: StatementKind.Equate, value: 0, span: label },
    );
    evaluator.dependence = Dependence.None;
    log.lasting = false;
    const value = item.evaluate(state);
    definitions.claim(symbol);
    definitions.introduce(
      symbol,
      item,
      evaluator.dependence === Dependence.None ? Dependence.None : Dependence.Anything,
    );
    item.assign(state, value);
    log.lasting = true;
    state.program.add(item);
  }

  private parseEquate(): EquateStatement | undefined {
    try {
      const statement = this.parser.parseStatement();
      return statement?.kind === StatementKind.Equate ? statement : undefined;
    } catch (error) {
      if (error instanceof LineAbandoned) return undefined;
      throw error;
    }
  }
}
