import type { Anchor } from "../../object/anchor.ts";
import type { ModuleSymbol } from "../../object/module.ts";
import type { Site } from "../../source/diagnostic-log.ts";
import type { Segment, Segments } from "../segmented/segments.ts";
import { indexField } from "./records.ts";

/** Segments that one segment register reaches together. */
export class Group implements Anchor {
  readonly kind = "segment";
  readonly members: Segment[] = [];

  constructor(
    readonly name: string,
    /** Counts from 1, like the indices of segments and externals. */
    readonly index: number,
    /** The names of members that are not declared yet. */
    public awaited: readonly string[],
    readonly site: Site,
  ) {}
}

export interface External {
  readonly name: string;
  readonly index: number;
  /** 0 for an extern. */
  readonly commonSize: number;
  /** Of a far common symbol. 0 for a near one. */
  elementSize: number;
  /** What references count from if they have no `wrt`. A name that nothing has is kept for the message. */
  frame: Segment | Group | string | undefined;
}

export interface Import {
  readonly name: string;
  readonly library: string;
  /** A name, or an ordinal. */
  readonly entry: string | number;
}

export interface Export {
  readonly name: string;
  /** Empty if it is the same. */
  readonly internalName: string;
  readonly flags: number;
  readonly ordinal: number | undefined;
}

/** What directives and symbols have declared. */
export class OmfModule {
  readonly groups = new Map<string, Group>();
  /** The group that the labels of a segment count from. */
  readonly groupOf = new Map<Anchor, Group>();
  readonly classes = new Map<Segment, string>();
  readonly overlays = new Map<Segment, string>();
  readonly imports: Import[] = [];
  readonly exports: Export[] = [];
  readonly externals: External[] = [];
  readonly externalOf = new Map<Anchor, External>();
  /** Global symbols that are plain numbers. */
  readonly constants: ModuleSymbol[] = [];
  /** In the order of their definitions. */
  readonly labels: ModuleSymbol[] = [];
  start: ModuleSymbol | undefined = undefined;
  usesUpperCase = false;

  constructor(readonly segments: Segments) {}

  /** The group and segment of a label, as records give them. */
  baseFields(segment: Segment): number[] {
    return [...indexField(this.groupOf.get(segment)?.index ?? 0), ...indexField(segment.index)];
  }
}
