import type { Anchor } from "../object/anchor.ts";
import type { Section } from "../object/module.ts";
import { add, type Integer } from "../source/integer.ts";
import { Dependence } from "./scope.ts";

/** Where the next byte goes: in a section, or in the space that `absolute` and `struc` lay out. */
export class Position {
  /** Undefined in absolute space. */
  section: Section | undefined;
  /** What addresses here are offsets from: the section, or its latest subsection. */
  home: Anchor | undefined;
  /** From the start of the section, or from the address given to `absolute`. */
  offset = 0;
  /** Something before this point may change in size. It is kept up only while lines are read. */
  moves = false;
  private absoluteAnchor: Anchor | undefined = undefined;
  private absoluteStart: Integer = 0;
  private readonly left = new Map<Section, { offset: number; moves: boolean }>();
  /** As in NASM, a new pass does not forget these. */
  private readonly subsections = new Map<Section, Anchor>();

  constructor(section: Section) {
    this.section = this.home = section;
  }

  restart(section: Section): void {
    this.left.clear();
    this.section = undefined;
    this.enter(section);
  }

  enter(section: Section): void {
    this.leave();
    const resumed = this.left.get(section);
    this.section = section;
    this.home = this.subsections.get(section) ?? section;
    this.offset = resumed?.offset ?? 0;
    this.moves = resumed?.moves ?? false;
  }

  enterAbsolute(anchor: Anchor | undefined, start: Integer, moves: boolean): void {
    this.leave();
    this.section = this.home = undefined;
    this.absoluteAnchor = anchor;
    this.absoluteStart = start;
    this.offset = 0;
    this.moves = moves;
  }

  startSubsection(anchor: Anchor): void {
    if (this.section) this.subsections.set(this.section, anchor);
    this.home = anchor;
  }

  /** What `$` is an offset from. */
  get anchor(): Anchor | undefined {
    return this.home ?? this.absoluteAnchor;
  }

  get here(): Integer {
    return this.section ? this.offset : add(this.absoluteStart, this.offset);
  }

  get dependence(): Dependence {
    if (!this.moves) return Dependence.None;
    return this.section ? Dependence.Offset : Dependence.Anything;
  }

  /** How far each section that was entered got. */
  sizes(): Map<Section, number> {
    this.leave();
    return new Map([...this.left].map(([section, { offset }]) => [section, offset]));
  }

  private leave(): void {
    if (this.section) this.left.set(this.section, { offset: this.offset, moves: this.moves });
  }
}
