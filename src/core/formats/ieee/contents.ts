// In expressions, R is where a section starts, L the start of its segment, X an extern, Y the start
// of an extern's segment, and P the place of the field.

import type { Anchor } from "../../object/anchor.ts";
import type { Relocation } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { storeInteger } from "../../source/integer.ts";
import { addendFromFieldEnd, piecesOf } from "../pieces.ts";
import type { LineEntry } from "../segmented/debugging.ts";
import { Segment, type Segments } from "../segmented/segments.ts";
import { type Load, number } from "./commands.ts";

/** Turns segments into what the load commands carry. */
export class Contents {
  /** Numbers for externs, counting from 1. */
  readonly externals = new Map<Anchor | undefined, number>();
  private hasHinted = false;

  constructor(
    private readonly segments: Segments,
    private readonly log: DiagnosticLog,
  ) {}

  /** As in NASM's files, each relocated field is followed by its addend. */
  ofSegment(segment: Segment): Load[] {
    return piecesOf(segment).flatMap(({ bytes, relocation }): Load[] => {
      if (!relocation) return [bytes];
      const addend = new Uint8Array(addendSize(relocation));
      storeInteger(addend, 0, addendFromFieldEnd(relocation), addend.length);
      this.log.moveTo(relocation.site);
      if (!this.hasHinted)
        this.log.hint(
          "as in NASM's ieee files, each relocated field is loaded twice, which moves later code",
        );
      this.hasHinted = true;
      return [{ expression: this.expression(relocation), size: relocation.size }, addend];
    });
  }

  /** The section of line numbers. Its offsets count the addends too. */
  ofLines(lines: readonly LineEntry[]): Load[] {
    const progress = new Map<Segment, { passed: number; extra: number }>();
    return lines.flatMap(({ file, line, segment, offset }) => {
      const seen = progress.get(segment) ?? { passed: 0, extra: 0 };
      progress.set(segment, seen);
      while (segment.relocations[seen.passed]?.offset < offset)
        seen.extra += addendSize(segment.relocations[seen.passed++]);
      return [
        Uint8Array.of(file, line, line >> 8),
        { expression: address(segment, offset + seen.extra), size: 4 },
      ];
    });
  }

  private expression(relocation: Relocation): string {
    const { target, wrt, size, relativeTo, span } = relocation;
    const refuse = (message: string): string => (this.log.error(message, span), "");
    const owner = this.segments.bases.ownerOf(target);
    if (owner && !wrt) {
      if (size !== 2 || relativeTo !== undefined) return refuse("a segment is a word, and is never relative");
      return `${this.segmentStart(owner)},10,/`;
    }
    if (target?.kind !== "external" && !(target instanceof Segment))
      return refuse("ieee can relocate only against a label or an extern, not a fixed address");
    const value =
      target instanceof Segment
        ? address(target, addendFromFieldEnd(relocation))
        : `X${number(this.externals.get(target) ?? 0)}`;
    if (!wrt) return relativeTo === undefined ? value : `${value},P,-,${number(size)},-`;
    const frame = this.segments.bases.ownerOf(wrt);
    if (relativeTo !== undefined || !(frame instanceof Segment || wrt.number !== undefined))
      return refuse("in ieee, 'wrt' takes a segment, and is not for relative references");
    const start = frame ? this.segmentStart(frame) : number(16 * (wrt.number ?? 0));
    return `${value},${this.segmentStart(target)},+,${start},-`;
  }

  private segmentStart(anchor: Anchor): string {
    return anchor instanceof Segment
      ? `L${number(anchor.index)}`
      : `Y${number(this.externals.get(anchor) ?? 0)}`;
  }
}

function addendSize({ size }: Relocation): number {
  return size === 2 ? 2 : 4;
}

export function address(segment: Segment, offset: number): string {
  return `R${number(segment.index)},${number(offset)},+`;
}
