import type { Span } from "../source/sources.ts";
import type { Name } from "./names.ts";

export const enum TokenKind {
  End,
  Whitespace,
  /** The text keeps a leading `$`, which marks a symbol that is spelled like a keyword. */
  Identifier,
  /** Anything that starts like a number and is not a float. It may be malformed. */
  Number,
  Float,
  /** The text keeps its quotes and escapes. */
  String,
  UnterminatedString,
  Here,
  SectionStart,
  Comma,
  Colon,
  /** A lone `?`. */
  Question,
  OpenParen,
  CloseParen,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,
  Plus,
  Minus,
  Star,
  Slash,
  DoubleSlash,
  Percent,
  DoublePercent,
  Tilde,
  Bang,
  Ampersand,
  Bar,
  Caret,
  DoubleAmpersand,
  DoubleBar,
  DoubleCaret,
  /** `<<` or `<<<`. */
  ShiftLeft,
  ShiftRight,
  SignedShiftRight,
  /** `=` or `==`. */
  Equal,
  /** `!=` or `<>`. */
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  /** `<=>`. */
  Compare,
  /** Any other character. */
  Other,

  // The kinds below never leave the preprocessor.

  /** `%define`, `%eval` and the like. */
  PercentWord,
  /** `%$name`. */
  ContextLocal,
  /** `%!NAME`. */
  Environment,
  /** The value of an environment variable, which is not scanned until the line is finished. */
  Verbatim,
  /** `%+`. */
  Paste,
  /** `%,`. */
  ConditionalComma,
  /** `%*?`. */
  InlineCalledName,
  /** `%*??`. */
  InlineDeclaredName,
  /** A parameter's name in the body of `%xdefine`, which must not be expanded. */
  Placeholder,
  /** A `%` form that means nothing, such as a bare `%$`. */
  StrayPercent,

  // The kinds below are replaced before a line is looked at.

  /** `%1`, `%0`, `%-1`, `%{1:3}`. */
  Parameter,
  /** `%%name`. */
  MacroLocal,
  /** `%?`. */
  CalledName,
  /** `%??`. */
  DeclaredName,
  /** `%[...]`. */
  Indirection,
}

/** Tokens are immutable, so every expansion of a macro shares those of its body. */
export class Token implements Span {
  constructor(
    readonly kind: TokenKind,
    /** The interned spelling, a byte string. */
    readonly name: Name,
    readonly start: number,
    readonly end: number,
  ) {}
}
