import type { Origin } from "../../core/source/origin.ts";
import type { BuildIndex } from "../build-index.ts";

/** Headings that can stand above an entry's bytes, as bits in the order in which they appear. */
export enum Heading {
  Section = 1,
  Label = 2,
  MacroCall = 4,
}

const HEADINGS = [Heading.Section, Heading.Label, Heading.MacroCall];
/** Data longer than this many rows is cut short. Hex has the rest. */
const MAX_BYTE_ROWS = 4;
const LABEL_LINE = /^\s*[\w.?@$][\w.?@$#~]*:\s*(;.*)?$/;
const MAX_LABEL_LINE = 200;

/** The line above `origin`, without its line break. Empty if there is none or it is long. */
export function lineAbove({ file, start }: Origin): string {
  const end = start - file.base - 1;
  if (end <= 0) return "";
  const tail = file.text.slice(Math.max(0, end - MAX_LABEL_LINE), end);
  const lineBreak = tail.lastIndexOf("\n");
  return lineBreak < 0 && end > MAX_LABEL_LINE ? "" : tail.slice(lineBreak + 1).trimEnd();
}

/** Where each entry of the span map starts in the listing, and which headings it has. */
export class ListingLayout {
  /** One more than there are entries: the last is the number of rows. */
  readonly firstRows: Uint32Array;
  private readonly headingBits: Uint8Array;

  constructor(
    private readonly index: BuildIndex,
    private readonly bytesPerRow: number,
  ) {
    const { count } = index.build.spans;
    this.firstRows = new Uint32Array(count + 1);
    this.headingBits = new Uint8Array(count);
    for (let entry = 0; entry < count; entry++) {
      const bits = this.findHeadings(entry);
      const headingCount = (bits & 1) + ((bits >> 1) & 1) + (bits >> 2);
      this.headingBits[entry] = bits;
      this.firstRows[entry + 1] = this.firstRows[entry] + headingCount + this.byteRows(entry);
    }
  }

  headings(entry: number): Heading[] {
    return HEADINGS.filter((heading) => this.headingBits[entry] & heading);
  }

  byteRows(entry: number): number {
    if (this.index.fileOffsetOf(entry) === undefined) return 1;
    const rows = Math.ceil(this.index.build.spans.size(entry) / this.bytesPerRow);
    return Math.max(1, Math.min(rows, MAX_BYTE_ROWS));
  }

  /** Whether an entry is shown with its own line in a macro's body, under the line of the call. */
  isExpansion(entry: number): boolean {
    const origin = this.index.build.spans.origin(entry);
    return origin.caller !== undefined && this.index.isInProject(origin.file);
  }

  private findHeadings(entry: number): number {
    const { spans } = this.index.build;
    const line = spans.origin(entry).outermost;
    const previous = entry > 0 ? spans.origin(entry - 1).outermost : undefined;
    let bits = entry === 0 || spans.section(entry) !== spans.section(entry - 1) ? Heading.Section : 0;
    if (previous?.start === line.start) return bits;
    if (previous?.line !== line.line - 1 && LABEL_LINE.test(lineAbove(line))) bits |= Heading.Label;
    if (this.isExpansion(entry)) bits |= Heading.MacroCall;
    return bits;
  }
}
