import type { Arguments } from "./calling.ts";
import { parseFloatText } from "./floats.ts";
import { EOF } from "./function.ts";
import type { Library } from "./library.ts";
import { clampInteger, parseInteger } from "./number-functions.ts";
import { integerSize } from "./printf.ts";

/** Gives the character this far into the input, or "" at its end. It may throw, to wait for more. */
type Peek = (offset: number) => string;

interface Directive {
  readonly stores: boolean;
  readonly width: number;
  readonly allocates: boolean;
  readonly length: string;
  readonly conversion: string;
}

const PIECE = /[ \t-\r]+|%(\*?)(\d*)(m?)(hh|ll|[hlqLjzt]?)(\[\^?\]?[^\]]*\]|[^]?)|[^]/g;
const SPACE = /[ \t-\r]/;
const RADIXES: Readonly<Partial<Record<string, number>>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, p: 16 };
/** What the start of a number can look like, in each radix. */
const INTEGER_STARTS: Readonly<Record<number, RegExp>> = {
  0: /^[+-]?(0x[\da-f]*|0[0-7]*|[1-9]\d*)?$/i,
  8: /^[+-]?[0-7]*$/,
  10: /^[+-]?\d*$/,
  16: /^[+-]?(0x)?[\da-f]*$/i,
};
const FLOAT_START =
  /^[+-]?(\.?|(\d+(\.\d*)?|\.\d+)(e[+-]?\d*)?|0x[\da-f]*(\.[\da-f]*)?(p[+-]?\d*)?|i(n(f(i(n(i(ty?)?)?)?)?)?)?|n(an?)?)$/i;
const LONGEST_NUMBER = 5000;

/** One run of `scanf`. It only looks at the input, so it can be run again when more has come. */
export class Scanner {
  /** How many characters it used. */
  position = 0;
  private stored = 0;

  constructor(
    private readonly library: Library,
    private readonly peek: Peek,
    private readonly args: Arguments,
  ) {}

  scan(format: string): number {
    for (const [piece, skips, width, allocates, length, conversion] of format.matchAll(PIECE)) {
      const isDirective = piece[0] === "%";
      if (isDirective ? !/^[cn[]/.test(conversion) : SPACE.test(piece))
        this.takeWhile((next) => SPACE.test(next), Infinity);
      if (!isDirective && SPACE.test(piece)) continue;
      if (conversion !== "n" && this.peek(this.position) === "") return this.stored || EOF;
      const matched =
        isDirective && conversion !== "%"
          ? this.convert({
              stores: !skips,
              width: Number(width),
              allocates: allocates !== "",
              length,
              conversion,
            })
          : this.takeWhile((next) => next === piece[0], 1) !== "";
      if (!matched) break;
    }
    return this.stored;
  }

  private takeWhile(accepts: (next: string, text: string) => boolean, most: number): string {
    let text = "";
    for (
      let next;
      text.length < most && (next = this.peek(this.position)) !== "" && accepts(next, text);
      this.position++
    )
      text += next;
    return text;
  }

  private takeNumber(start: RegExp, { width }: Directive): string {
    return this.takeWhile((next, text) => start.test(text + next), width || LONGEST_NUMBER);
  }

  private convert(directive: Directive): boolean {
    const { conversion, stores } = directive;
    const radix = RADIXES[conversion];
    const store =
      conversion === "n"
        ? this.integerStore(directive, BigInt(this.position))
        : radix !== undefined
          ? this.readInteger(directive, radix)
          : /^[fega]/i.test(conversion)
            ? this.readFloat(directive)
            : this.readText(directive);
    if (store && stores) store(this.args.pointer());
    if (store && stores && conversion !== "n") this.stored++;
    return store !== undefined;
  }

  private integerStore({ length, conversion }: Directive, value: bigint): (address: number) => void {
    const { machine } = this.library;
    return (address) =>
      machine.writeIntegers(
        address,
        [value],
        integerSize(conversion === "p" ? "l" : length, machine.wordSize),
      );
  }

  private readInteger(directive: Directive, radix: number): ((address: number) => void) | undefined {
    const parsed = parseInteger(this.takeNumber(INTEGER_STARTS[radix], directive), radix);
    const { wordSize } = this.library.machine;
    const size = Math.max(wordSize, integerSize(directive.length, wordSize));
    return (
      parsed &&
      this.integerStore(
        directive,
        clampInteger(this.library, parsed.value, size, /[di]/.test(directive.conversion)),
      )
    );
  }

  private readFloat(directive: Directive): ((address: number) => void) | undefined {
    const size = directive.length === "" ? 4 : directive.length === "l" ? 8 : 10;
    const text = this.takeNumber(FLOAT_START, directive);
    const bits = parseFloatText(text, size)?.bits;
    if (bits === undefined || /x$/i.test(text)) return undefined;
    return (address) =>
      this.library.machine.write(
        address,
        new Uint8Array(BigUint64Array.of(bits, bits >> 64n).buffer, 0, size),
      );
  }

  private readText({ conversion, width, allocates }: Directive): ((address: number) => void) | undefined {
    const { machine, heap } = this.library;
    const accepts =
      conversion === "c"
        ? () => true
        : conversion === "s"
          ? (next: string) => !SPACE.test(next)
          : setOf(conversion);
    const text = this.takeWhile(accepts, width || (conversion === "c" ? 1 : Infinity));
    if (text === "") return undefined;
    if (allocates) return (address) => machine.writeIntegers(address, [heap.store(text)]);
    return (address) => machine.writeText(address, conversion === "c" ? text : `${text}\0`);
  }
}

/** For `[a-z]` or `[^,]`. Anything else accepts nothing. */
function setOf(conversion: string): (character: string) => boolean {
  const isNegated = conversion[1] === "^";
  const ranges = [...conversion.slice(isNegated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/g)];
  return (character) =>
    ranges.some(([, first, last = first]) => character >= first && character <= last) !== isNegated;
}
