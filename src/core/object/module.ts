import type { Site } from "../source/diagnostic-log.ts";
import type { Integer } from "../source/integer.ts";
import type { Origin } from "../source/origin.ts";
import { objectList } from "../source/shapes.ts";
import type { Span } from "../source/sources.ts";
import type { Anchor } from "./anchor.ts";
import type { SpanMap } from "./span-map.ts";

/** A field whose value is `target + addend`, less the address of `relativeTo` if it has one. */
export interface Relocation {
  /** Of the field, in its section. The field's bytes are zero. */
  readonly offset: number;
  readonly size: number;
  /** The processor extends its sign. */
  readonly signed: boolean;
  readonly target: Anchor | undefined;
  readonly addend: Integer;
  readonly wrt: Anchor | undefined;
  /** An offset in the same section, such as the end of the instruction. */
  readonly relativeTo: number | undefined;
  readonly site: Site;
  readonly span: Span | undefined;
}

export class Section implements Anchor {
  readonly kind = "section";
  size = 0;
  /** Empty unless it `holdsBytes`. */
  bytes: Uint8Array = new Uint8Array(0);
  /** The `ByteKind` of each byte, if the span map was asked for. */
  kinds: Uint8Array = new Uint8Array(0);
  readonly relocations = objectList<Relocation>();
  /** Where `resb` and its kin left zeros among its bytes. */
  readonly reservations: { readonly offset: number; readonly size: number }[] = [];

  constructor(
    readonly name: string,
    /** False where space is only reserved, as in `.bss`. */
    public holdsBytes: boolean,
  ) {}
}

export type Linkage = "local" | "static" | "global" | "extern" | "common";

/** Whether the linker matches the symbol with those of other modules. */
export function isShared(linkage: Linkage): boolean {
  return linkage !== "local" && linkage !== "static";
}

/** What `db`, `resb` or their kin lay down, for debug information. */
export interface DataShape {
  readonly elementSize: number;
  readonly isFloat: boolean;
  /** The operands of `db`, or the count of `resb`. */
  readonly count: number;
  readonly reserves: boolean;
}

export interface DataPlacement extends DataShape {
  /** Of its `Site`. */
  readonly ordinal: number;
  readonly section: Section | undefined;
  readonly offset: number;
}

export interface ModuleSymbol {
  /** A byte string, with any prefix and suffix that options ask for. */
  readonly name: string;
  readonly linkage: Linkage;
  /** Undefined for a plain number. An extern or common symbol has an anchor of its own. */
  readonly anchor: Anchor | undefined;
  /** The offset from the anchor, or the size of a common symbol. */
  readonly value: Integer;
  /** The text after the colon, as in `global main:function`. Each format reads it in its own way. */
  readonly attributes: string | undefined;
  /** The label that local names in `attributes` belong to. */
  readonly localBase: string;
  readonly site: Site;
}

/** What the passes make of a source, before a format writes it out. */
export interface Module {
  /** A byte string. */
  readonly sourceName: string;
  /** In the order of their definitions. */
  readonly symbols: readonly ModuleSymbol[];
  readonly spans: SpanMap<Section>;
  /** With debug information: the statements that reserve absolute space, each before an entry of `spans`. */
  readonly absoluteSpans: readonly { readonly origin: Origin; readonly entry: number }[];
  /** With debug information: every `db`, `resb` and their kin, in order. */
  readonly dataStatements: readonly DataPlacement[];
}

/** Names that start with two dots belong to the format, apart from the `..@` that macros make. */
export function isSpecialName(name: string): boolean {
  return name.startsWith("..") && name[2] !== "@";
}

/** Why a format refuses a special name. */
export function specialNameProblem(name: string, format: string): string {
  return `'${name}' has no meaning in ${format}; names that start with '..' are reserved`;
}
