// A large source needs hundreds of passes over its labels, jumps and alignments, so they are boiled
// down to rows of integers. Every row does the same few things, which leaves little to mispredict.

/** The columns, in the order in which a row acts. */
const enum Column {
  /** Bytes of fixed size. */
  Gap,
  /** One less than a power of two to align to. */
  Mask,
  /** The index of a symbol that is set to the offset, or `NO_LABEL`. */
  Label,
  SecondGap,
  /** The index of the symbol that a jump goes to. */
  Target,
  /** The jump's short length, and a byte higher what the near one adds. 0 if there is no jump. */
  Lengths,
  Count,
}

const NO_LABEL = -1;

/** A gap must be below this. */
export const GAP_LIMIT = 2 ** 30;

export class LayoutRows {
  count = 0;
  /** How many labels the runs since `beginPass` have moved, and the first row that moved one. */
  changes = 0;
  firstChange = 0;
  private readonly cells: Int32Array;
  /** The first column of the last row that is still free. */
  private free: Column = Column.Count;
  private reach: Int32Array | undefined = undefined;

  constructor(capacity: number) {
    this.cells = new Int32Array(capacity * Column.Count);
  }

  addAlignment(gap: number, alignment: number): void {
    this.cells[this.open(gap) + Column.Mask] = alignment - 1;
    this.free = Column.Label;
  }

  addLabel(gap: number, symbol: number): void {
    const row = gap === 0 && this.free <= Column.Label ? this.last : this.open(gap);
    this.cells[row + Column.Label] = symbol;
    this.free = Column.SecondGap;
  }

  addJump(gap: number, target: number, short: number, near: number): void {
    const row = this.free <= Column.SecondGap ? this.last : this.open(0);
    this.cells[row + Column.SecondGap] = gap;
    this.cells[row + Column.Target] = target;
    this.cells[row + Column.Lengths] = short | ((near - short) << 8);
    this.close();
  }

  /** What is added next starts a new row. */
  close(): void {
    this.free = Column.Count;
  }

  beginPass(): void {
    this.changes = 0;
    this.firstChange = this.count;
  }

  /** Gives the offset after the rows. As in NASM, a forward jump sees where its target was in the pass before. */
  run(offsets: Float64Array, from: number, to: number, offset: number): number {
    const { cells } = this;
    let { changes } = this;
    for (let row = from * Column.Count, end = to * Column.Count; row < end; row += Column.Count) {
      offset += cells[row + Column.Gap];
      offset += (0 - offset) & cells[row + Column.Mask];
      const label = cells[row + Column.Label];
      if (label !== NO_LABEL && offsets[label] !== offset) {
        if (changes++ === 0) this.firstChange = row / Column.Count;
        offsets[label] = offset;
      }
      const lengths = cells[row + Column.Lengths];
      offset += cells[row + Column.SecondGap] + (lengths & 0xff);
      // A section with jumps is far below 2 GB, so 32 bits tell whether the distance fits a byte.
      const excess = ((offsets[cells[row + Column.Target]] | 0) - offset + 128) >>> 8;
      offset += ((0 - excess) >> 31) & (lengths >> 8);
    }
    this.changes = changes;
    return offset;
  }

  /**
   * The last row with a label such that it kept its place in the last pass, and no row before it reads a
   * label that moved. It is -1 if there is none. Sizes settle from the top down.
   */
  lastSettled(symbolCount: number): number {
    const { cells, firstChange } = this;
    const reach = (this.reach ??= this.measureReach(symbolCount));
    let row = firstChange - 1;
    while (row >= 0 && (reach[row] >= firstChange || cells[row * Column.Count + Column.Label] === NO_LABEL))
      row--;
    return row;
  }

  /** An offset to start a row with a label from, such that the label stays where it is. */
  startOf(row: number, offsets: Float64Array): number {
    const at = row * Column.Count;
    return offsets[this.cells[at + Column.Label]] - this.cells[at + Column.Gap];
  }

  private get last(): number {
    return (this.count - 1) * Column.Count;
  }

  private open(gap: number): number {
    const row = this.count++ * Column.Count;
    this.cells[row + Column.Gap] = gap;
    this.cells[row + Column.Label] = NO_LABEL;
    return row;
  }

  /** For each row, the last row whose label a jump before it reads. */
  private measureReach(symbolCount: number): Int32Array {
    const { cells, count } = this;
    const rowOfLabel = new Int32Array(symbolCount);
    for (let row = 0; row < count; row++) {
      const label = cells[row * Column.Count + Column.Label];
      if (label !== NO_LABEL) rowOfLabel[label] = row;
    }
    const reach = new Int32Array(count);
    for (let row = 1, at = 0; row < count; row++, at += Column.Count) {
      const read = cells[at + Column.Lengths] === 0 ? 0 : rowOfLabel[cells[at + Column.Target]];
      reach[row] = Math.max(reach[row - 1], read);
    }
    return reach;
  }
}
