import { unquote } from "../preprocessor/quoting.ts";
import { TokenKind } from "../preprocessor/token.ts";
import { fromBigInt, type Integer } from "../source/integer.ts";
import type { Span } from "../source/sources.ts";
import type { TokenCursor } from "./cursor.ts";
import { FLOAT_FUNCTIONS, FloatEncoder, type FloatFormat } from "./floats.ts";
import { KeywordKind } from "./keywords.ts";
import { findStrayDigit, readCharacters, readNumber, splitRadix } from "./numbers.ts";
import { encodeString } from "./string-encodings.ts";

function explainBadNumber(text: string): string {
  const { radix, digits } = splitRadix(text);
  const stray = findStrayDigit(digits, radix);
  if (/^\d+[a-f][\da-f]*$/i.test(text) && !/^0b|^\d+b$/i.test(text))
    return `'${text}' is not a number; for hexadecimal, write 0x${text}`;
  return `'${text}' is not a number: '${stray}' is not a digit in base ${radix}`;
}

export function parseNumber(cursor: TokenCursor): Integer {
  const { name } = cursor.token;
  let value = cursor.numbers.get(name);
  if (value === undefined) {
    const reading = readNumber(name.text) ?? cursor.fail(explainBadNumber(name.text));
    value = reading.value;
    if (reading.overflows) {
      cursor.reporter.warn("number-overflow", `${name.text} needs more than 64 bits`, cursor.token);
    } else {
      cursor.numbers.set(name, value);
    }
  }
  cursor.advance();
  return value;
}

/** Parses `__?utf16?__("text")` and its kin. The parentheses are optional. */
export function parseEncodedString(cursor: TokenCursor): string {
  const encoding = cursor.keyword.value;
  const { name } = cursor.advance();
  const parenthesized = cursor.accept(TokenKind.OpenParen);
  const string = cursor.expect(TokenKind.String, `a string after ${name.text}`);
  if (parenthesized) cursor.expect(TokenKind.CloseParen, "')'");
  const encoded = encodeString(unquote(string.name.text), encoding);
  return encoded ?? cursor.fail(`${name.text} needs a string that is valid UTF-8`, string);
}

/** It ends in `\n`, perhaps with `\0` after, or is one escape. A path such as "C:\new" does not. */
const MEANT_AS_ESCAPE = /^["'](?:(?:.*[^\\])?\\n(?:\\0)?|\\[0tr])["']$/;

export function parseString(cursor: TokenCursor): string {
  const token = cursor.advance();
  const { text } = token.name;
  if (text.includes("\\") && MEANT_AS_ESCAPE.test(text)) {
    cursor.reporter.hint(
      "in plain quotes a backslash is just a character; for escapes such as \\n, use backquotes",
      token,
    );
    if (!text.includes("`")) cursor.reporter.offer(`\`${text.slice(1, -1)}\``, token);
  }
  return unquote(text);
}

export function stringAsNumber(cursor: TokenCursor, text: string, span: Span): Integer {
  const bits = cursor.context.bits();
  const size = bits === 64 ? 8 : 4;
  const { value, overflows } = readCharacters(text, size);
  if (overflows) {
    const message = `as a number in ${bits}-bit code, a string keeps only its first ${size} bytes`;
    cursor.reporter.warn("other", message, span);
  }
  return value;
}

/** Whether the cursor is at a floating-point constant, which may have a sign. */
export function atFloat(cursor: TokenCursor): boolean {
  const signed = cursor.kind === TokenKind.Minus || cursor.kind === TokenKind.Plus;
  const { kind, name } = signed ? cursor.peek() : cursor.token;
  if (kind !== TokenKind.Identifier) return kind === TokenKind.Float;
  return cursor.keywordOf(name).kind === KeywordKind.FloatConstant;
}

const MOST_REMEMBERED_FLOATS = 4096;

/** Gives the bits of the constant that `atFloat` saw, or undefined after an error. */
export function parseFloatBits(cursor: TokenCursor, format: FloatFormat): bigint | undefined {
  const negative = cursor.accept(TokenKind.Minus);
  if (!negative) cursor.accept(TokenKind.Plus);
  const { name, start, end } = cursor.advance();
  const { floats, reporter } = cursor;
  const mode = cursor.context.floatMode();
  const key = `${name.id} ${negative} ${format.size} ${format.exponentBits} ${mode.rounding} ${mode.denormalsAreZero}`;
  if (floats.has(key)) return floats.get(key);
  const { raised } = reporter;
  const bits = new FloatEncoder(format, mode, reporter).encode({ text: name.text, negative, start, end });
  cursor.floatConversions++;
  if (floats.size === MOST_REMEMBERED_FLOATS) floats.clear();
  if (reporter.raised === raised) floats.set(key, bits);
  return bits;
}

/** Parses `__?float32?__(1.5)` and its kin. */
export function parseFloatFunction(cursor: TokenCursor): Integer {
  const { format, shift } = FLOAT_FUNCTIONS[cursor.keyword.value];
  const { name } = cursor.advance();
  cursor.expect(TokenKind.OpenParen, `'(' after ${name.text}`);
  if (!atFloat(cursor)) cursor.fail(`${name.text} takes a floating-point constant, such as 1.0`);
  const bits = parseFloatBits(cursor, format) ?? 0n;
  cursor.expect(TokenKind.CloseParen, "')'");
  return fromBigInt(bits >> shift);
}
