// A segment's bytes go in data records, each followed by the fixups for its fields. A fixup names a
// target, and the frame (the segment address) that the target's offset counts from.

import type { Anchor } from "../../object/anchor.ts";
import type { Relocation } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { storeInteger } from "../../source/integer.ts";
import { addendFromFieldEnd, piecesOf } from "../pieces.ts";
import { Segment } from "../segmented/segments.ts";
import { Group, type OmfModule } from "./model.ts";
import {
  indexField,
  LONGEST_BODY,
  needsWideField,
  offsetField,
  type RecordFile,
  RecordKind,
  RecordList,
} from "./records.ts";

const enum FieldKind {
  Offset16 = 0x84,
  SegmentBase = 0x88,
  Offset32 = 0xa4,
}

const NOT_RELATIVE = 0x40;
const FRAME_OF_TARGET = 5;
const NO_DISPLACEMENT = 4;

/** A segment (method 0), a group (1) or an external (2). */
interface Referent {
  readonly method: number;
  readonly index: number;
}

interface Fixup {
  readonly bytes: readonly number[];
  /** Borland's linker needs a relative fixup in a record of the field's own width. */
  readonly needsWide: boolean | undefined;
}

export class DataWriter {
  /** Of the bytes that the next record takes. */
  private start = 0;
  private end = 0;
  private fixups: Fixup[] = [];

  constructor(
    private readonly segment: Segment,
    private readonly module: OmfModule,
    private readonly file: RecordFile,
    private readonly log: DiagnosticLog,
  ) {}

  write(): void {
    for (const { offset, bytes, relocation } of piecesOf(this.segment, this.segment.reservations)) {
      if (offset !== this.end) this.flush(offset);
      if (relocation) this.addField(relocation);
      for (let left = bytes?.length ?? 0; left > 0;) {
        if (this.room() === 0) this.flush();
        const taken = Math.min(left, this.room());
        this.end += taken;
        left -= taken;
      }
    }
    this.flush();
  }

  private heading(): number[] {
    return [...indexField(this.segment.index), ...offsetField(this.start, needsWideField(this.start))];
  }

  private room(): number {
    return LONGEST_BODY - this.heading().length - (this.end - this.start);
  }

  private flush(next = this.end): void {
    const { file, segment, start, end } = this;
    if (end > start)
      file.add(
        RecordKind.Data,
        [...this.heading(), ...segment.bytes.subarray(start, end)],
        needsWideField(start),
      );
    const list = new RecordList(file, RecordKind.Fixups | Number(segment.bits === 32));
    for (const { bytes, needsWide } of this.fixups) {
      if (needsWide !== undefined) list.setWidth(needsWide);
      list.add(bytes);
    }
    list.flush();
    this.fixups = [];
    this.start = this.end = next;
  }

  private addField(relocation: Relocation): void {
    const { offset, size, target, relativeTo } = relocation;
    if (size > this.room()) this.flush();
    this.end += size;
    storeInteger(this.segment.bytes, offset, addendFromFieldEnd(relocation), size);
    const isRelative = relativeTo !== undefined;
    if (size === 1) return this.refuse(relocation, "obj has no relocations of one byte, as in a short jump");
    if (!target && isRelative) return this.refuse(relocation, "obj cannot jump to a fixed address");
    const reference = target && this.reference(relocation, target);
    if (!reference) return;
    const isBase = target.kind === "segment";
    const kind = isBase ? FieldKind.SegmentBase : size === 2 ? FieldKind.Offset16 : FieldKind.Offset32;
    const at = offset - this.start;
    this.fixups.push({
      bytes: [kind | (isRelative ? 0 : NOT_RELATIVE) | (at >> 8), at & 0xff, ...reference],
      needsWide: isRelative && !isBase ? size === 4 : undefined,
    });
  }

  /** The methods of the frame and the target, and their indices. */
  private reference(relocation: Relocation, anchor: Anchor): number[] | undefined {
    const { groupOf, externalOf, segments } = this.module;
    const { wrt } = relocation;
    const unknown = [anchor, wrt]
      .map((each) => each && externalOf.get(segments.bases.ownerOf(each) ?? each)?.frame)
      .find((frame, at) => typeof frame === "string" && (at > 0 || !wrt || anchor.kind === "segment"));
    if (unknown !== undefined)
      return this.refuse(relocation, `the extern's default 'wrt ${unknown}' is not a segment or a group`);
    const usualFrame = groupOf.get(anchor) ?? (externalOf.get(anchor)?.frame as Anchor | undefined);
    const frameAnchor = wrt ?? usualFrame;
    const [target, frame] = [this.referent(anchor), frameAnchor && this.referent(frameAnchor)];
    if (!target || (frameAnchor && !frame))
      return this.refuse(relocation, "obj cannot relocate against a segment at a fixed address");
    const methods = ((frame?.method ?? FRAME_OF_TARGET) << 4) | NO_DISPLACEMENT | target.method;
    return [methods, ...(frame ? indexField(frame.index) : []), ...indexField(target.index)];
  }

  private referent(anchor: Anchor): Referent | undefined {
    const owner = this.module.segments.bases.ownerOf(anchor);
    const external = this.module.externalOf.get(owner ?? anchor);
    // The segment of an extern is its default frame, if it has one.
    const referent = owner && typeof external?.frame === "object" ? external.frame : (owner ?? anchor);
    if (referent instanceof Segment) return { method: 0, index: referent.index };
    if (referent instanceof Group) return { method: 1, index: referent.index };
    return external && { method: 2, index: external.index };
  }

  private refuse({ site, span }: Relocation, message: string): undefined {
    this.log.moveTo(site);
    this.log.error(message, span);
    return undefined;
  }
}
