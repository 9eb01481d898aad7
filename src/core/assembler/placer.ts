import { type Token, TokenKind } from "../preprocessor/token.ts";
import { storeInteger } from "../source/integer.ts";
import { KeywordKind } from "../syntax/keywords.ts";
import type { Repetition } from "../syntax/line-parser.ts";
import {
  type DataElement,
  ElementKind,
  type EquateStatement,
  type Statement,
  StatementKind,
} from "../syntax/statement.ts";
import { fits, Signedness } from "../x86/encoding.ts";
import type { Instruction } from "../x86/instruction.ts";
import type { Mnemonic } from "../x86/mnemonics.ts";
import type { Mode } from "../x86/mode.ts";
import type { Body } from "./items/body.ts";
import { CodeItem } from "./items/code-item.ts";
import { DataBody } from "./items/data-body.ts";
import { IncbinBody } from "./items/incbin-body.ts";
import { InstructionBody } from "./items/instruction-body.ts";
import { JumpItem } from "./items/jump-item.ts";
import { PrefixedBody } from "./items/prefixed-body.ts";
import { ReserveBody } from "./items/reserve-body.ts";
import { type JumpForms, learnJumpForms } from "./jump-forms.ts";
import { LineMemo } from "./line-memo.ts";
import { Dependence } from "./scope.ts";
import type { AssemblyState } from "./state.ts";

type SpaceStatement = Exclude<Statement, EquateStatement>;

/** Gives statements their space as they are read: as fixed bytes where it can, and else as items. */
export class Placer {
  /** The length of the line in hand, if it is an instruction that depends on just its tokens and the mode. */
  standaloneLength = 0;
  /** A listing and debug information need to hear of every statement in the final pass. */
  private readonly fixesBytes: boolean;
  private readonly memo = new LineMemo();
  private readonly scratch = new Uint8Array(8);
  private readonly jumps = new Map<Mnemonic, JumpForms | false>();
  /** What `memo` and `jumps` were filled under. */
  private mode: Mode | undefined = undefined;
  /** What `influences` gave when the memo was asked about this line, or -1 if it was not. */
  private memoMark = -1;

  constructor(private readonly state: AssemblyState) {
    this.fixesBytes = !state.options.listing && !state.options.debugFormat;
  }

  /** Places the instruction at the cursor without parsing it, if it is a plain jump or was seen before. */
  tryShortcuts(tokens: readonly Token[]): boolean {
    const { cursor, position, settings, log, program } = this.state;
    const { mnemonic } = cursor.keyword;
    this.memoMark = -1;
    this.standaloneLength = 0;
    if (!mnemonic || !position.section?.holdsBytes) return false;
    const mode = settings.useMode();
    if (mode !== this.mode) this.startOver(mode);
    const last = tokens[tokens.length - 1];
    const hasOneWord =
      last.kind === TokenKind.Identifier && cursor.peek() === last && tokens.length - cursor.index <= 3;
    if (hasOneWord && this.tryJump(mnemonic, last, mode)) return true;
    if (!this.fixesBytes) return false;
    const length = this.memo.find(tokens, cursor.index);
    if (length === 0) {
      this.memoMark = this.influences();
      return false;
    }
    program.fixed.copy(program.claimFixed(log.origin, length), program.fixed, this.memo.foundAt, length);
    position.offset += this.standaloneLength = length;
    return true;
  }

  place(statement: SpaceStatement, times: Repetition | undefined): void {
    const { log } = this.state;
    // A statement that later passes come back to says its diagnostics again there.
    const mark = log.entries.length;
    log.lasting = false;
    if (this.placeAnyhow(statement, times)) log.keepSince(mark);
    log.lasting = true;
  }

  private startOver(mode: Mode): void {
    this.memo.forget();
    this.jumps.clear();
    this.mode = mode;
  }

  /** Grows whenever a line reads something besides the mode, or has something to say. */
  private influences(): number {
    const { evaluator, settings, log } = this.state;
    return evaluator.scopeReads + settings.floatModeReads + log.raised;
  }

  private tryJump(mnemonic: Mnemonic, word: Token, mode: Mode): boolean {
    const { state } = this;
    if (state.cursor.keywordOf(word.name).kind !== KeywordKind.None) return false;
    let forms = this.jumps.get(mnemonic);
    if (forms === undefined)
      this.jumps.set(mnemonic, (forms = learnJumpForms(state, mnemonic, mode) ?? false));
    if (!forms) return false;
    const item = new JumpItem(state.log, forms, state.symbols.resolve(word.name), word.start, word.end);
    state.log.lasting = false;
    item.visit(state);
    state.log.lasting = true;
    state.program.add(item);
    return true;
  }

  /** True if it became fixed bytes, and so is done with. */
  private placeAnyhow(statement: SpaceStatement, times: Repetition | undefined): boolean {
    const { state } = this;
    if (!times && this.fixesBytes && state.position.section?.holdsBytes) {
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
      const at = program.claimFixed(log.origin, encoding.length);
      program.fixed.copy(at, encoding, 0, encoding.length);
      position.offset += encoding.length;
      if (this.influences() === this.memoMark)
        this.memo.remember(at, (this.standaloneLength = encoding.length));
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
    const [first] = elements;
    const bytes =
      elements.length === 1 && first.kind === ElementKind.Bytes ? first.bytes : this.constantBytes(elements);
    if (!bytes) return false;
    const at = program.claimFixed(log.origin, bytes.length);
    program.fixed.bytes.set(bytes, at);
    position.offset += bytes.length;
    return true;
  }

  /** Undefined unless every element is a number that no pass can change, and that needs no warning. */
  private constantBytes(elements: readonly DataElement[]): number[] | undefined {
    const { evaluator, log } = this.state;
    const mark = log.entries.length;
    const bytes: number[] = [];
    evaluator.dependence = Dependence.None;
    for (const element of elements) {
      if (element.kind === ElementKind.Bytes) {
        for (const byte of element.bytes) bytes.push(byte);
        continue;
      }
      if (element.kind !== ElementKind.Value || element.size > 8) return undefined;
      const value = evaluator.evaluate(element.value);
      const isSettled = evaluator.dependence === Dependence.None && log.entries.length === mark;
      if (value === undefined || typeof value === "object" || !isSettled) return undefined;
      if (!fits(value, element.size, Signedness.Either)) return undefined;
      storeInteger(this.scratch, 0, value, element.size);
      for (let i = 0; i < element.size; i++) bytes.push(this.scratch[i]);
    }
    return bytes;
  }

  private bodyOf(statement: SpaceStatement): Body {
    const { settings } = this.state;
    switch (statement.kind) {
      case StatementKind.Instruction:
        return new InstructionBody(statement.instruction, settings.useMode());
      case StatementKind.Data:
        return new DataBody(statement, settings.mode.bits);
      case StatementKind.Reserve: {
        const { prefixes } = statement;
        const space = new ReserveBody(statement);
        return prefixes ? new PrefixedBody(new InstructionBody(prefixes, settings.useMode()), space) : space;
      }
      case StatementKind.Incbin:
        return new IncbinBody(statement);
    }
  }
}
