import { Preprocessor } from "../preprocessor/preprocessor.ts";
import { type Token, TokenKind } from "../preprocessor/token.ts";
import type { SourceFile } from "../source/sources.ts";
import { LineAbandoned } from "../syntax/cursor.ts";
import { KeywordKind } from "../syntax/keywords.ts";
import { LineParser } from "../syntax/line-parser.ts";
import {
  type DataElement,
  ElementKind,
  type EquateStatement,
  type Statement,
  StatementKind,
} from "../syntax/statement.ts";
import type { Instruction } from "../x86/instruction.ts";
import { addToListing, AssemblerHost, listingRecorder } from "./assembler-host.ts";
import { readDirective } from "./directives/dispatch.ts";
import type { Body } from "./items/body.ts";
import { CodeItem } from "./items/code-item.ts";
import { DataBody } from "./items/data-body.ts";
import { IncbinBody } from "./items/incbin-body.ts";
import { InstructionBody } from "./items/instruction-body.ts";
import { ReserveBody } from "./items/reserve-body.ts";
import { EquateItem, LabelItem } from "./items/symbol-items.ts";
import { preprocessorOptions } from "./options.ts";
import { Program } from "./program.ts";
import { Dependence } from "./scope.ts";
import type { AssemblyState } from "./state.ts";
import { opensLocalScope } from "./symbols.ts";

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
  if (options.listing)
    log.listener = (entry) => entry.lasting && addToListing(state, (listing) => listing.diagnostic(entry));
  const listing = options.listing ? listingRecorder(state) : undefined;
  const preprocessor = new Preprocessor(
    new AssemblerHost(state),
    entry,
    preprocessorOptions(options, listing),
  );
  const reader = new LineReader(state);
  try {
    for (let tokens; (tokens = preprocessor.nextLine()); log.ordinal++) reader.read(tokens);
  } finally {
    state.isReading = log.lasting = false;
    log.listener = undefined;
  }
}

class LineReader {
  private readonly parser: LineParser;

  constructor(private readonly state: AssemblyState) {
    this.parser = new LineParser(state.cursor, state.speller);
  }

  read(tokens: readonly Token[]): void {
    const { cursor } = this.state;
    cursor.start(tokens, 0);
    try {
      if (cursor.kind === TokenKind.OpenBracket) readDirective(this.state, tokens);
      else this.readStatement();
    } catch (error) {
      if (!(error instanceof LineAbandoned)) throw error;
    }
  }

  private readStatement(): void {
    const { parser, state } = this;
    const label = parser.parseLabel();
    if (label && state.cursor.keyword.kind === KeywordKind.Equ) return this.readEquate(label);
    if (label) this.defineLabel(label);
    const statement = parser.parseStatement();
    if (!statement) return;
    if (statement.kind === StatementKind.Equate)
      return state.log.error("equ needs a name before it, as in 'size equ 4'");
    // A statement that later passes come back to says its diagnostics again there.
    const mark = state.log.entries.length;
    state.log.lasting = false;
    if (this.place(statement)) state.log.keepSince(mark);
    state.log.lasting = true;
  }

  private defineLabel(label: Token): void {
    const { symbols, definitions, position, log, program } = this.state;
    const symbol = symbols.resolve(label.name);
    // The line is about to fail, and should not take the local labels after it along.
    const isDoubtful = this.parser.labelIsDoubtful();
    if (isDoubtful && symbol.definedInPass > 0) return;
    if (!isDoubtful && opensLocalScope(label.name.text)) symbols.localBase.set(symbol);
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

  /** Gives a statement its space. True if it became fixed bytes, and so is done with. */
  private place(statement: Exclude<Statement, EquateStatement>): boolean {
    const { state } = this;
    const { times } = this.parser;
    if (
      !times &&
      state.position.section?.holdsBytes &&
      !state.options.listing &&
      !state.options.debugFormat
    ) {
      if (statement.kind === StatementKind.Instruction) return this.placeInstruction(statement.instruction);
      if (statement.kind === StatementKind.Data && this.placeFixedData(statement.elements)) return true;
    }
    const item = new CodeItem(state.log, this.bodyOf(statement), times);
    item.visit(state);
    state.program.add(item);
    return false;
  }

  private placeInstruction(instruction: Instruction): boolean {
    const { state } = this;
    const { evaluator, position, program, log } = state;
    const mode = state.settings.useMode();
    evaluator.dependence = Dependence.None;
    const encoding = state.encoder.encode(instruction, mode, position.home, position.offset);
    const { dependence } = evaluator;
    if (encoding && encoding.fixupCount === 0 && dependence === Dependence.None) {
      program.fixed.copy(program.claimFixed(log.origin, encoding.length), encoding, 0, encoding.length);
      position.offset += encoding.length;
      return true;
    }
    const item = new CodeItem(log, new InstructionBody(instruction, mode), undefined);
    item.advance(
      state,
      encoding?.length ?? 0,
      dependence < Dependence.Anything && !encoding?.dependsOnDistance,
    );
    program.add(item);
    return false;
  }

  private placeFixedData(elements: readonly DataElement[]): boolean {
    const { position, program, log } = this.state;
    const [only] = elements;
    if (elements.length !== 1 || only.kind !== ElementKind.Bytes) return false;
    const at = program.claimFixed(log.origin, only.bytes.length);
    program.fixed.bytes.set(only.bytes, at);
    position.offset += only.bytes.length;
    return true;
  }

  private bodyOf(statement: Exclude<Statement, EquateStatement>): Body {
    const { settings } = this.state;
    switch (statement.kind) {
      case StatementKind.Instruction:
        return new InstructionBody(statement.instruction, settings.useMode());
      case StatementKind.Data:
        return new DataBody(statement, settings.mode.bits);
      case StatementKind.Reserve:
        return new ReserveBody(statement);
      case StatementKind.Incbin:
        return new IncbinBody(statement);
    }
  }
}
