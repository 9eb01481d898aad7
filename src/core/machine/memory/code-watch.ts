import { PAGE_SIZE, pageOf, pagesBetween } from "./pages.ts";

/** Knows which bytes were decoded, so that a write to data beside code throws no code away. */
export class CodeWatch {
  /** Told of a range, within one page, that held decoded bytes and has changed. */
  onChange: (start: number, end: number) => void = () => undefined;
  private readonly marks = new Map<number, Uint8Array>();

  watches(page: number): boolean {
    return this.marks.has(page);
  }

  mark(page: number, start: number, end: number): void {
    const marks = this.marks.get(page) ?? new Uint8Array(PAGE_SIZE);
    this.marks.set(page, marks.fill(1, Math.max(start - page * PAGE_SIZE, 0), end - page * PAGE_SIZE));
  }

  /** The bytes are all in one page. */
  written(address: number, length: number): void {
    const marks = this.marks.get(pageOf(address));
    if (!marks) return;
    const first = address & (PAGE_SIZE - 1);
    let marked = 0;
    for (let at = first; at < first + length; at++) marked |= marks[at];
    if (!marked) return;
    marks.fill(0, first, first + length);
    this.onChange(address, address + length);
  }

  pagesChanged(first: number, end: number): void {
    for (const page of pagesBetween(this.marks, first, end)) {
      this.marks.delete(page);
      this.onChange(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    }
  }
}
