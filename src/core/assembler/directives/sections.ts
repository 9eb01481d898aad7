import { tokenize } from "../../preprocessor/lexer.ts";
import { TokenKind } from "../../preprocessor/token.ts";
import { parseExpression } from "../../syntax/expression-parser.ts";
import { parseInstruction } from "../../syntax/instruction.ts";
import { plainNumber } from "../host-evaluation.ts";
import { isPlainAlignment, LARGEST_ALIGNMENT } from "../items/alignment.ts";
import { AbsoluteItem, FinalItem, SectionItem } from "../items/control-items.ts";
import { InstructionBody } from "../items/instruction-body.ts";
import type { Item } from "../items/item.ts";
import { isNopStyle } from "../items/nops.ts";
import { SmartAlignItem } from "../items/smart-align-item.ts";
import type { AssemblyState } from "../state.ts";

function addVisited(state: AssemblyState, item: Item): void {
  item.visit(state);
  state.program.add(item);
}

function readNumber({ cursor, evaluator, log }: AssemblyState, user: string): number | undefined {
  const value = plainNumber(log, evaluator.evaluateCritical(parseExpression(cursor)), user);
  return value === undefined ? undefined : Number(value);
}

export function section(state: AssemblyState, argument: string): void {
  const selected = state.writer.selectSection(argument);
  if (!selected) return;
  const bits = state.writer.bitsOf?.(selected, state.settings.mode.bits);
  if (bits) state.settings.changeMode({ bits });
  addVisited(state, new SectionItem(state.log, selected));
}

export function absolute(state: AssemblyState): void {
  addVisited(state, new AbsoluteItem(state.log, parseExpression(state.cursor)));
}

export function sectalign(state: AssemblyState, argument: string): void {
  const { log, program } = state;
  const alignment = argument === "" ? undefined : readNumber(state, "alignment");
  if (alignment === undefined) return;
  if (alignment > LARGEST_ALIGNMENT) log.error(`an alignment can be at most 2^30, not ${alignment}`);
  else if (!isPlainAlignment(alignment)) log.error(`an alignment must be a power of two, not ${alignment}`);
  else program.add(new FinalItem(log, (emitter) => emitter.alignSection(alignment)));
}

/** `[__?smartalign?__ alignment, style, jump threshold, end label]`, which the package's `align` writes. */
export function smartAlign(state: AssemblyState): void {
  const { cursor, settings, position, log } = state;
  const alignment = readNumber(state, "align");
  cursor.expect(TokenKind.Comma, "a comma");
  const style = cursor.advance().name.folded.text;
  cursor.expect(TokenKind.Comma, "a comma");
  const jumpThreshold = readNumber(state, "alignmode");
  cursor.expect(TokenKind.Comma, "a comma");
  if (alignment === undefined || jumpThreshold === undefined) return;
  if (alignment < 1 || alignment > LARGEST_ALIGNMENT) return log.error(`${alignment} is not an alignment`);
  if (!isNopStyle(style)) return log.error(`'${style}' is not a mode of alignmode`);
  cursor.start([...tokenize("jmp", state.names, 0), cursor.token], 0);
  const jump = new InstructionBody(parseInstruction(cursor, 0), settings.useMode());
  addVisited(
    state,
    new SmartAlignItem(log, { alignment, style, bits: settings.mode.bits, jumpThreshold, jump }),
  );
  position.moves ||= jumpThreshold !== -1;
}
