// The passes between the first and the final one only move labels. Items that can do so describe
// themselves as rows, and the rest are visited between the rows.

import type { Section } from "../object/module.ts";
import { asSmallInteger } from "../source/integer.ts";
import type { Item } from "./items/item.ts";
import { GAP_LIMIT, LayoutRows } from "./layout-rows.ts";
import type { AssemblyState } from "./state.ts";
import type { AssemblySymbol } from "./symbols.ts";

const ROWS_PER_VISIT = 200;

/** What comes before a row: bytes of fixed size, and then perhaps an item to visit. */
interface Stop {
  readonly row: number;
  readonly gap: number;
  readonly item: Item | undefined;
  /** The offset after it, in the last pass. */
  end: number;
}

/** What items describe themselves to. */
export interface LayoutBuilder {
  /** The section that the next item is in. */
  section: Section | undefined;
  skip(size: number): void;
  label(symbol: AssemblySymbol): void;
  branch(target: AssemblySymbol, short: number, near: number): void;
  /** To a power of two. */
  align(alignment: number): void;
  visit(item: Item): void;
}

export class Layout implements LayoutBuilder {
  section: Section | undefined;
  private readonly rows: LayoutRows;
  /** The last one comes after all rows. */
  private readonly stops: Stop[] = [];
  private pendingGap = 0;

  constructor(private readonly state: AssemblyState) {
    const { items, tail } = state.program;
    this.section = state.writer.initialSection;
    this.rows = new LayoutRows(items.length);
    for (const item of items) {
      this.skip(item.gap);
      item.plan(this, state);
    }
    this.skip(tail);
    this.addStop(undefined);
  }

  skip(size: number): void {
    this.pendingGap += size;
  }

  label(symbol: AssemblySymbol): void {
    this.rows.addLabel(this.takeGap(), symbol.index);
  }

  branch(target: AssemblySymbol, short: number, near: number): void {
    this.rows.addJump(this.takeGap(), target.index, short, near);
  }

  align(alignment: number): void {
    this.rows.addAlignment(this.takeGap(), alignment);
  }

  visit(item: Item): void {
    this.addStop(item);
  }

  /** The work of a pass, in visits to an item. */
  get cost(): number {
    return this.stops.length + this.rows.count / ROWS_PER_VISIT;
  }

  /** Runs one pass. It skips the rows before the last settled one, unless a stop before them has changed. */
  run(): void {
    const { rows, state } = this;
    const { definitions, symbols, position, log } = state;
    const settled = rows.firstChange > 0 ? rows.lastSettled(symbols.all.length) : -1;
    let [row, offset, hasMoved] = [0, 0, false];
    rows.beginPass();
    for (const stop of this.stops) {
      const isUndisturbed = !hasMoved && definitions.changes + rows.changes === 0;
      if (isUndisturbed && row < settled && settled < stop.row) {
        row = settled;
        offset = asSmallInteger(rows.startOf(row, symbols.offsets));
      }
      position.offset = asSmallInteger(rows.run(symbols.offsets, row, stop.row, offset) + stop.gap);
      if (stop.item) {
        log.moveTo(stop.item);
        stop.item.visit(state);
      }
      hasMoved ||= position.offset !== stop.end;
      offset = stop.end = position.offset;
      row = stop.row;
    }
    definitions.changes += rows.changes;
  }

  private takeGap(): number {
    if (this.pendingGap >= GAP_LIMIT) this.addStop(undefined);
    const gap = this.pendingGap;
    this.pendingGap = 0;
    return gap;
  }

  private addStop(item: Item | undefined): void {
    this.rows.close();
    this.stops.push({ row: this.rows.count, gap: this.pendingGap, item, end: -1 });
    this.pendingGap = 0;
  }
}
