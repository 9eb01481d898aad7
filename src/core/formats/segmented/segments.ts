// The `segment` directive of obj and ieee. A segment's name is also a symbol, for its base address.

import type { Anchor } from "../../object/anchor.ts";
import { type ModuleSymbol, Section } from "../../object/module.ts";
import { Timing } from "../../source/reporter.ts";
import { readNumber } from "../../syntax/numbers.ts";
import type { FormatContext } from "../format.ts";
import { SegmentBases } from "./bases.ts";

export const DEFAULT_SEGMENT = "__NASMDEFSEG";

export class Segment extends Section {
  declare name: string;
  /** Counts from 1. It is 0 until the segment is declared. */
  index = 0;
  /** How the linker joins it with others of its name: private, public, common or stack. */
  combination = "public";
  bits: 16 | 32 | undefined = undefined;
  alignment = 1;
  /** The segment address of `absolute=`. */
  frame: number | undefined = undefined;
  readonly publics: ModuleSymbol[] = [];

  constructor() {
    super(DEFAULT_SEGMENT, true);
  }
}

interface SegmentRules {
  /** The least that the format has of an alignment or more. Undefined if it has none so large. */
  roundAlignment(alignment: number): number | undefined;
  /** Applies an attribute that only this format has. */
  attribute?(segment: Segment, word: string): void;
  declared?(segment: Segment): void;
}

export function wordsOf(text: string): string[] {
  return text.split(/[ \t]+/);
}

/** So that `section .text` makes a segment whose symbol is not a local label. */
export function withoutDots(text: string): string {
  return text.replace(/^\.+/, "");
}

/** For `uppercase`. Bytes beyond ASCII stay as they are. */
export function upperCase(name: string): string {
  return name.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export class Segments {
  /** Code before any directive goes to the segment that is declared first. */
  readonly first = new Segment();
  readonly all: Segment[] = [];
  readonly bases = new SegmentBases();
  private readonly byName = new Map<string, Segment>();
  /** How often this pass has entered each. */
  private readonly seen = new Map<Segment, number>();

  constructor(
    private readonly context: FormatContext,
    private readonly rules: SegmentRules,
  ) {}

  named(name: string): Segment | undefined {
    return this.byName.get(name);
  }

  beginPass(): void {
    this.seen.clear();
  }

  select(argument: string): Segment {
    const [name, ...attributes] = wordsOf(withoutDots(argument));
    const segment = this.byName.get(name) ?? this.declare(name, attributes);
    const times = this.seen.get(segment) ?? 0;
    this.seen.set(segment, times + 1);
    if (times === 0 || attributes.length === 0) return segment;
    const warn = (): void =>
      this.context.log.warn("other", `${name} is already declared, so these attributes are ignored`);
    // In its first pass, NASM overlooks the second declaration.
    if (times === 1) this.context.defer(warn);
    else warn();
    return segment;
  }

  /** Declares the default segment, if there is no other and something is in it. */
  declareDefault(isUsed: boolean): void {
    if (isUsed && this.first.index === 0) this.declare(DEFAULT_SEGMENT, []);
  }

  align(segment: Segment, alignment: number): void {
    if (segment.index > 0)
      segment.alignment = Math.max(segment.alignment, this.rules.roundAlignment(alignment) ?? 1);
  }

  /** NASM takes the segment of a label in an absolute segment to be 0. */
  baseOf(anchor: Anchor): Anchor {
    if (!(anchor instanceof Segment) || anchor.frame === undefined) return this.bases.of(anchor);
    this.context.log.hint(`as in NASM, 'seg' gives 0 here; the address is the symbol '${anchor.name}'`);
    return { kind: "segment", name: anchor.name, fixedSegment: anchor.frame };
  }

  defineSymbol(name: string, base: Anchor | undefined, value = 0): void {
    if (this.context.defineSymbol(name, base, value)) return;
    this.context.log.error(
      `'${name}' is already defined, and the name of a segment or group is a symbol too`,
    );
  }

  private declare(name: string, attributes: readonly string[]): Segment {
    const segment = this.first.index === 0 ? this.first : new Segment();
    segment.name = name;
    segment.index = this.all.push(segment);
    this.byName.set(name, segment);
    for (const word of attributes) this.applyAttribute(segment, word);
    this.defineSymbol(name, segment.frame === undefined ? this.bases.of(segment) : undefined, segment.frame);
    this.rules.declared?.(segment);
    return segment;
  }

  private applyAttribute(segment: Segment, word: string): void {
    const { log } = this.context;
    const lower = word.toLowerCase();
    const text = word.slice(word.indexOf("=") + 1);
    const number = Number(readNumber(text)?.value ?? NaN);
    if (/^(private|public|common)$/.test(lower)) segment.combination = lower;
    else if (/^use(16|32)$/.test(lower)) segment.bits = lower === "use16" ? 16 : 32;
    else if (lower.startsWith("align=")) this.setAlignment(segment, number, text);
    else if (!lower.startsWith("absolute=")) this.rules.attribute?.(segment, word);
    else if (number >= 0 && number <= 0xffff) segment.frame = number;
    else log.error(`absolute= takes a segment address from 0 to 0xffff, not '${text}'`);
  }

  private setAlignment(segment: Segment, asked: number, text: string): void {
    const { log } = this.context;
    const alignment = asked & (asked - 1) ? undefined : this.rules.roundAlignment(asked);
    if (alignment === undefined) return log.error(`'${text}' is not an alignment that this format has`);
    if (alignment > asked && asked > 0)
      log.warn(
        "other",
        `an alignment of ${asked} is rounded up to ${alignment}`,
        undefined,
        Timing.FirstPass,
      );
    segment.alignment = alignment;
    segment.frame = undefined;
  }
}
