import type { Build, BuiltSection } from "../../core/build.ts";
import { byteStringToBytes, fromByteString } from "../../core/source/byte-strings.ts";
import type { Origin } from "../../core/source/origin.ts";
import type { BuildIndex, ByteRun, Selection } from "../build-index.ts";
import { editableText } from "../file-text.ts";
import type { SourceLine } from "../protocol.ts";
import { lastAtMost } from "../search.ts";
import { Heading, lineAbove, ListingLayout } from "./listing-layout.ts";
import type { View } from "./view.ts";

export interface ListingRow {
  readonly style: "section" | "label" | "statement" | "expansion";
  readonly text: string;
  readonly selected: boolean;
  /** Where a click leads. */
  readonly source?: SourceLine;
  /** In hex. Every row's has the same length, and it is blank in a heading. */
  readonly address: string;
  readonly runs?: readonly ByteRun[];
  /** The size of a section, of reserved space, or of data that is cut short. */
  readonly size?: number;
}

const MAX_TEXT = 300;
const SMALL_ENTRIES = 1000;
const SMALL_SOURCE = 30_000;
const MIN_ADDRESS_DIGITS = 6;

/** As the editor shows it, in UTF-8 or a code page. A character that is cut in two at the end is no sign of either. */
function readable(byteString: string): string {
  const text = fromByteString(byteString);
  return text.slice(0, -1).includes("\ufffd") ? editableText(byteStringToBytes(byteString)) : text;
}

function textOf({ file, start, end }: Origin): string {
  const from = start - file.base;
  return tidy(readable(file.text.slice(from, Math.min(end - file.base, from + MAX_TEXT))));
}

/** Drops the comment, which the editor already shows, and the padding outside strings. */
function tidy(line: string): string {
  return line
    .replace(/("[^"]*"|'[^']*'|`(?:\\.|[^`\\])*`)|;.*|(\s+)/g, (_, quoted = "", space) =>
      space ? " " : quoted,
    )
    .trim();
}

/** Expanded lines cost a second assembly, which only a small source can afford at each keystroke. */
function isSmall({ spans, files }: Build): boolean {
  return (
    spans.count <= SMALL_ENTRIES && files.reduce((sum, { text }) => sum + text.length, 0) <= SMALL_SOURCE
  );
}

function addressDigits(sections: readonly BuiltSection[]): number {
  const digitsOf = ({ address, size }: BuiltSection): number =>
    (BigInt(address) + BigInt(size)).toString(16).length;
  return sections.reduce((digits, section) => Math.max(digits, digitsOf(section)), MIN_ADDRESS_DIGITS);
}

class ListingView implements View<ListingRow> {
  readonly total: number;
  private readonly layout: ListingLayout;
  private readonly addressDigits: number;

  constructor(
    private readonly index: BuildIndex,
    private readonly bytesPerRow: number,
  ) {
    this.layout = new ListingLayout(index, bytesPerRow);
    this.addressDigits = addressDigits(index.build.sections);
    this.total = this.layout.firstRows[index.build.spans.count];
  }

  row(row: number, selection: Selection): ListingRow {
    const { firstRows } = this.layout;
    const entry = lastAtMost(firstRows.length, (at) => firstRows[at], row);
    const headings = this.layout.headings(entry);
    const part = row - firstRows[entry];
    if (part < headings.length) {
      return {
        ...this.headingRow(entry, headings[part], selection),
        address: " ".repeat(this.addressDigits),
      };
    }
    return { ...this.byteRow(entry, part - headings.length), selected: selection.has(entry) };
  }

  rowOfEntry(entry: number): number {
    return this.layout.firstRows[entry] + this.layout.headings(entry).length;
  }

  private headingRow(entry: number, heading: Heading, selection: Selection): Omit<ListingRow, "address"> {
    const { spans, sections } = this.index.build;
    if (heading === Heading.Section) {
      const { name, size } = sections[spans.section(entry)];
      return { style: "section", text: name, size, selected: false };
    }
    const line = spans.origin(entry).outermost;
    if (heading === Heading.Label) {
      const source = this.index.lineAt(line.file, line.start - 1);
      return { style: "label", text: tidy(readable(lineAbove(line))), source, selected: false };
    }
    const source = this.index.lineOfEntry(entry);
    return { style: "statement", text: textOf(line), source, selected: selection.has(entry) };
  }

  private byteRow(entry: number, part: number): Omit<ListingRow, "selected"> {
    const { spans, sections } = this.index.build;
    const origin = spans.origin(entry);
    const isExpansion = this.layout.isExpansion(entry);
    const skipped = part * this.bytesPerRow;
    const remaining = spans.size(entry) - skipped;
    const address = BigInt(sections[spans.section(entry)].address) + BigInt(spans.offset(entry) + skipped);
    const row = {
      style: isExpansion ? "expansion" : "statement",
      text: part > 0 ? "" : isExpansion ? this.expandedText(entry) : textOf(origin.outermost),
      source: this.index.lineOfEntry(entry),
      address: address.toString(16).toUpperCase().padStart(this.addressDigits, "0"),
    } as const;
    const isCutShort = part === this.layout.byteRows(entry) - 1 && remaining > this.bytesPerRow;
    if (isCutShort || this.index.fileOffsetOf(entry) === undefined) return { ...row, size: remaining };
    return { ...row, runs: this.index.runsOf(entry, skipped, Math.min(remaining, this.bytesPerRow)) };
  }

  /** A line of a macro's body, with its arguments filled in if the build is small enough. */
  private expandedText(entry: number): string {
    const { build } = this.index;
    const written = textOf(build.spans.origin(entry));
    const isWorthIt = written.includes("%") && isSmall(build);
    const line = isWorthIt ? this.index.expandedLineOf(entry) : undefined;
    return line === undefined ? written : tidy(build.expandedLines[line].text.slice(0, MAX_TEXT));
  }
}

/** Each statement that takes up space, with its address and bytes. */
export function createListingView(index: BuildIndex, bytesPerRow: number): View<ListingRow> {
  return new ListingView(index, bytesPerRow);
}
