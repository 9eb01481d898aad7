import type { Anchor } from "../../object/anchor.ts";

/** What `seg` gives: for a section, group or extern, one anchor that stands for its segment. */
export class SegmentBases {
  private readonly bases = new Map<Anchor, Anchor>();
  private readonly owners = new Map<Anchor | undefined, Anchor>();

  of(owner: Anchor): Anchor {
    const base =
      this.bases.get(owner) ?? (owner.kind === "segment" ? owner : { kind: "segment", name: owner.name });
    this.bases.set(owner, base);
    this.owners.set(base, owner);
    return base;
  }

  /** Undefined if the anchor is not one of these. */
  ownerOf(base: Anchor | undefined): Anchor | undefined {
    return this.owners.get(base);
  }
}
