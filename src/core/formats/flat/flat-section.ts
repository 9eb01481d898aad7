import type { Anchor } from "../../object/anchor.ts";
import { Section } from "../../object/module.ts";
import type { Site } from "../../source/diagnostic-log.ts";

/** Where a section is to go: in the file, or for the `v` attributes, in memory when the program runs. */
export interface Placing {
  start: bigint | undefined;
  alignment: bigint | undefined;
  follows: string | undefined;
  /** The alignment that a `start` replaced, which `sectalign` brings back. */
  replacedAlignment?: bigint;
}

export function unplaced(): Placing {
  return { start: undefined, alignment: undefined, follows: undefined };
}

/** As an anchor, it stands for its address in memory. */
export class FlatSection extends Section {
  /** Stands for its address in the file, which `section.NAME.start` gives. */
  readonly fileAnchor: Anchor;
  file = unplaced();
  memory = unplaced();

  constructor(
    name: string,
    holdsBytes: boolean,
    /** The section declared before it, which it follows in memory if it only reserves space. */
    readonly previous: FlatSection | undefined,
    readonly site: Site,
  ) {
    super(name, holdsBytes);
    this.fileAnchor = { kind: "section", name };
  }
}
