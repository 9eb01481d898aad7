/**
 * Something whose address is settled only after assembly: the start of a section, an external
 * symbol, or a special symbol such as `..plt`. Anchors are compared by identity.
 */
export interface Anchor {
  readonly kind: "section" | "external" | "special" | "segment";
  /** A byte string. */
  readonly name: string;
  /** For a segment at a fixed number, as in `wrt 0x40`. */
  readonly number?: number;
  /**
   * For a section at a fixed segment, or the anchor of `equ 0x40:0x10`. `seg` gives this
   * number, and arithmetic takes its labels as plain offsets.
   */
  readonly fixedSegment?: number;
}
