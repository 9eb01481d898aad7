import { findMnemonic, type Mnemonic } from "../x86/mnemonics.ts";
import { findPrefix, type Prefix } from "../x86/prefixes.ts";
import { findRegister, type Register } from "../x86/registers.ts";
import { Operator } from "./expression.ts";
import { FLOAT_FUNCTIONS } from "./floats.ts";
import { StringEncoding } from "./string-encodings.ts";

export const enum KeywordKind {
  /** Not a keyword. */
  None,
  Register,
  Mnemonic,
  Prefix,
  /** `byte` to `zword`. `value` is the size in bytes. */
  Size,
  /** `db` and its kin. `value` is the size of an element. */
  Data,
  /** `resb` and its kin. `value` is the size of an element. */
  Reserve,
  Equ,
  Incbin,
  Times,
  Abs,
  Far,
  Long,
  Near,
  Nosplit,
  Rel,
  Short,
  Strict,
  To,
  Seg,
  Wrt,
  MasmPtr,
  MasmFlat,
  /** `value` is an index into `FLOAT_FUNCTIONS`. */
  FloatFunction,
  /** `__?Infinity?__` and the NaNs. */
  FloatConstant,
  /** `value` is a `StringEncoding`. */
  StringFunction,
  /** `value` is an `Operator`. */
  IntegerFunction,
  /** `dup`, which is also a legal symbol. */
  Dup,
  /** `ptr`, which is a legal symbol but most likely a habit from MASM. */
  Ptr,
}

export class Keyword {
  constructor(
    readonly kind: KeywordKind,
    readonly value = 0,
    readonly register?: Register,
    readonly mnemonic?: Mnemonic,
    readonly prefix?: Prefix,
  ) {}
}

export const NOT_A_KEYWORD = new Keyword(KeywordKind.None);

const SIZES = { byte: 1, word: 2, dword: 4, qword: 8, tword: 10, oword: 16, yword: 32, zword: 64 };

function word(text: string, kind: KeywordKind, value = 0): [string, Keyword] {
  return [text, new Keyword(kind, value)];
}

const WORDS: ReadonlyMap<string, Keyword> = new Map([
  ...Object.entries(SIZES).flatMap(([name, size]) => [
    word(name, KeywordKind.Size, size),
    word(`d${name[0]}`, KeywordKind.Data, size),
    word(`res${name[0]}`, KeywordKind.Reserve, size),
  ]),
  word("equ", KeywordKind.Equ),
  word("incbin", KeywordKind.Incbin),
  word("times", KeywordKind.Times),
  word("abs", KeywordKind.Abs),
  word("far", KeywordKind.Far),
  word("long", KeywordKind.Long),
  word("near", KeywordKind.Near),
  word("nosplit", KeywordKind.Nosplit),
  word("rel", KeywordKind.Rel),
  word("short", KeywordKind.Short),
  word("strict", KeywordKind.Strict),
  word("to", KeywordKind.To),
  word("seg", KeywordKind.Seg),
  word("wrt", KeywordKind.Wrt),
  word("dup", KeywordKind.Dup),
  word("ptr", KeywordKind.Ptr),
  word("__?masm_ptr?__", KeywordKind.MasmPtr),
  word("__?masm_flat?__", KeywordKind.MasmFlat),
  ...FLOAT_FUNCTIONS.map(({ name }, index) => word(`__?${name}?__`, KeywordKind.FloatFunction, index)),
  ...["infinity", "nan", "qnan", "snan"].map((name) => word(`__?${name}?__`, KeywordKind.FloatConstant)),
  word("__?utf16?__", KeywordKind.StringFunction, StringEncoding.Utf16Little),
  word("__?utf16le?__", KeywordKind.StringFunction, StringEncoding.Utf16Little),
  word("__?utf16be?__", KeywordKind.StringFunction, StringEncoding.Utf16Big),
  word("__?utf32?__", KeywordKind.StringFunction, StringEncoding.Utf32Little),
  word("__?utf32le?__", KeywordKind.StringFunction, StringEncoding.Utf32Little),
  word("__?utf32be?__", KeywordKind.StringFunction, StringEncoding.Utf32Big),
  word("__?ilog2e?__", KeywordKind.IntegerFunction, Operator.Log2Exact),
  word("__?ilog2w?__", KeywordKind.IntegerFunction, Operator.Log2Warn),
  word("__?ilog2f?__", KeywordKind.IntegerFunction, Operator.Log2Floor),
  word("__?ilog2c?__", KeywordKind.IntegerFunction, Operator.Log2Ceiling),
]);

/** What a lower-case word means to the assembler. */
export function classifyWord(text: string): Keyword {
  // Most new words are local labels.
  if (text[0] === ".") return NOT_A_KEYWORD;
  const known = WORDS.get(text);
  if (known) return known;
  const register = findRegister(text);
  if (register) return new Keyword(KeywordKind.Register, 0, register);
  const prefix = findPrefix(text);
  if (prefix) return new Keyword(KeywordKind.Prefix, 0, undefined, undefined, prefix);
  const mnemonic = findMnemonic(text);
  return mnemonic ? new Keyword(KeywordKind.Mnemonic, 0, undefined, mnemonic) : NOT_A_KEYWORD;
}

/** The words, other than mnemonics, that a statement can start with. */
export function statementWords(): string[] {
  return [...WORDS]
    .filter(([, { kind }]) => kind >= KeywordKind.Data && kind <= KeywordKind.Times)
    .map(([text]) => text);
}
