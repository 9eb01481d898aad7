/**
 * Something whose address is settled only after assembly: the start of a section, an external
 * symbol, or a special symbol such as `..plt`. Anchors are compared by identity.
 */
export interface Anchor {
  readonly kind: "section" | "external" | "special" | "segment";
  /** A byte string. */
  readonly name: string;
  /** For a part of a section that the linker may move by itself. Offsets still count from the section's start. */
  readonly parent?: Anchor;
  /** For a segment at a fixed number, as in `wrt 0x40`. */
  readonly number?: number;
  /** For the base of a segment with `absolute=`. As in NASM, it adds nothing to an expression. */
  readonly fixedSegment?: number;
}
