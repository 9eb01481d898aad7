import { Cursor } from "../cursor.ts";
import { evaluateRest } from "../expressions.ts";
import { Definition } from "../inline-macros.ts";
import { expected } from "../operands.ts";
import type { State } from "../state.ts";
import { cite } from "../token-list.ts";
import { type Token, TokenKind } from "../token.ts";

/** Where `%arg` and `%local` put the next variable. */
export class StackFrame {
  localBytes = 0;

  constructor(
    readonly pointer = "ebp",
    /** Every variable takes a multiple of this. */
    readonly slotBytes = 4,
    public argumentOffset = 8,
  ) {}
}

const MODELS: ReadonlyMap<string, () => StackFrame> = new Map([
  ["flat", () => new StackFrame()],
  ["flat64", () => new StackFrame("rbp", 8, 16)],
  ["large", () => new StackFrame("bp", 2, 4)],
  ["small", () => new StackFrame("bp", 2, 6)],
]);

const SIZES: ReadonlyMap<string, number> = new Map(
  Object.entries({ byte: 1, word: 2, dword: 4, qword: 8, tword: 10, oword: 16, yword: 32 }),
);

export function setStackSize(state: State, cursor: Cursor): void {
  const word = cursor.skipWhitespace().tokens.at(cursor.at);
  const makeFrame = word && MODELS.get(word.name.folded.text);
  if (makeFrame) state.stackFrame = makeFrame();
  else expected(state, cursor, "one of flat, flat64, large and small");
}

function readSize(state: State, cursor: Cursor): number | undefined {
  const word = cursor.accept(TokenKind.Colon) && cursor.accept(TokenKind.Identifier);
  if (!word) return expected(state, cursor, "':' and a size right after the name, as in 'count:dword'");
  const size = SIZES.get(state.expander.expand([word], 0).at(0)?.name.folded.text ?? "");
  if (size === undefined)
    state.messages.error(`${cite(word.name.text)} is not a size such as 'word' or 'dword'`, word);
  const { slotBytes } = state.stackFrame;
  return size && Math.ceil(size / slotBytes) * slotBytes;
}

/** Defines each of `a:word, b:dword` at the offset that `place` gives it. Returns their total size. */
function declare(
  state: State,
  cursor: Cursor,
  place: (before: number, size: number) => number,
): number | undefined {
  let total = 0;
  do {
    const name = cursor.skipWhitespace().accept(TokenKind.Identifier);
    if (!name) return expected(state, cursor, "the name of a variable");
    const size = readSize(state, cursor);
    if (size === undefined) return undefined;
    const offset = place(total, size);
    const address = `(${state.stackFrame.pointer}${offset < 0 ? "" : "+"}${offset})`;
    state.inlineMacros.define(name, true, new Definition(state.lexer.scanAt(address, name)));
    total += size;
  } while (cursor.skipWhitespace().accept(TokenKind.Comma));
  return total;
}

export function declareArguments(state: State, cursor: Cursor): void {
  const frame = state.stackFrame;
  frame.argumentOffset += declare(state, cursor, (before) => frame.argumentOffset + before) ?? 0;
}

function growLocalSize(state: State, keyword: Token, bytes: number): void {
  const sum = state.lexer.scanAt(`%$localsize+${bytes}`, keyword);
  const value = evaluateRest(state, new Cursor(keyword, sum, 0));
  if (value !== undefined)
    state.inlineMacros.define(sum[0], true, new Definition(state.make.number(value, keyword)));
}

export function declareLocals(state: State, cursor: Cursor): void {
  const frame = state.stackFrame;
  const total = declare(state, cursor, (before, size) => -(frame.localBytes + before + size));
  if (total === undefined) return;
  frame.localBytes += total;
  growLocalSize(state, cursor.keyword, total);
}
