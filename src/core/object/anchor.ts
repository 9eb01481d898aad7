/**
 * Something whose address is settled only after assembly: the start of a section, an external
 * symbol, or a special symbol such as `..plt`. Anchors are compared by identity.
 */
export interface Anchor {
  readonly kind: "section" | "external" | "special" | "segment";
  /** A byte string. */
  readonly name: string;
}
