import { SectionFlag } from "../../core/formats/elf/constants.ts";
import type { ElfFile, ElfSection } from "../../core/formats/elf/reader.ts";
import { contentSections, hasBytes, isAllocated } from "../../core/formats/elf/sections.ts";
import { hex } from "../../core/formats/numbers.ts";
import { isCommon, listSymbols } from "../../core/inspect/symbols.ts";
import { type OpenObject, orDefaultFile, ToolRun } from "../binutils/objects.ts";
import { choose, command } from "../command.ts";
import { print, printLines } from "../output.ts";

const flags = {
  sysv: { names: "-A", help: "list every section" },
  berkeley: { names: "-B", help: "one line a file, with read-only data as text (the default)" },
  gnu: { names: "-G", help: "one line a file, with read-only data as data" },
  format: { names: "--format", value: "FORMAT", help: "sysv, berkeley or gnu" },
  "10": { names: "-d", help: "decimal" },
  "8": { names: "-o", help: "octal" },
  "16": { names: "-x", help: "hex" },
  radix: { names: "--radix", value: "8|10|16", help: "the base of numbers" },
  totals: { names: "-t --totals", help: "add a line of totals" },
  common: { names: "--common", help: "count common symbols" },
};

interface Style {
  readonly format: "sysv" | "berkeley" | "gnu";
  readonly radix: number;
}

const HEADINGS = {
  berkeley: "   text\t   data\t    bss\t    dec\t    hex\tfilename\n",
  gnu: "      text       data        bss      total filename\n",
};

export const run = command({ name: "size", usage: "[FLAGS] [FILE...]", flags }, (args) => {
  const format = args.lastOf("sysv", "berkeley", "gnu", "format") ?? "berkeley";
  const radix = args.lastOf("8", "10", "16", "radix") ?? "10";
  const formats = { sysv: "sysv", berkeley: "berkeley", gnu: "gnu" } as const;
  const style: Style = {
    format:
      format === "format" ? choose("--format", args.last("format")?.toLowerCase() ?? "", formats) : format,
    radix: choose("--radix", radix === "radix" ? (args.last("radix") ?? "") : radix, {
      8: 8,
      10: 10,
      16: 16,
    }),
  };
  let totals: number[] | undefined;
  const status = new ToolRun("size").eachObject(orDefaultFile(args.operands), {
    object(object) {
      const common = args.has("common") ? commonSize(object.file) : undefined;
      if (style.format === "sysv") return printLines(sectionTable(style, object, common));
      if (!totals) print(HEADINGS[style.format].replace("dec", style.radix === 8 ? "oct" : "dec"));
      const sizes = summarise(style, object.file, common ?? 0);
      totals = sizes.map((size, index) => size + (totals?.[index] ?? 0));
      print(
        summaryRow(
          style,
          sizes,
          object.name + (object.archive === undefined ? "" : ` (ex ${object.archive})`),
        ),
      );
    },
  });
  if (totals && args.has("totals")) print(summaryRow(style, totals, "(TOTALS)"));
  return status;
});

function sum(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total + size, 0);
}

function commonSize(file: ElfFile): number {
  return sum(
    listSymbols(file, false)
      .filter(isCommon)
      .map(({ size }) => size),
  );
}

function number({ radix }: Style, value: number | bigint): string {
  return (radix === 16 ? "0x" : radix === 8 ? "0" : "") + value.toString(radix);
}

/** Text, data and bss. */
function summarise({ format }: Style, file: ElfFile, common: number): number[] {
  const isText = ({ flags: bits }: ElfSection): boolean =>
    Boolean(bits & SectionFlag.Execute) || (format === "berkeley" && !(bits & SectionFlag.Write));
  const sizes = [0, 0, common];
  for (const section of contentSections(file).filter(isAllocated)) {
    sizes[isText(section) ? 0 : hasBytes(section) ? 1 : 2] += section.size;
  }
  return sizes;
}

function summaryRow(style: Style, sizes: readonly number[], name: string): string {
  const total = sum(sizes);
  if (style.format === "gnu")
    return `${[...sizes, total].map((size) => number(style, size).padStart(10)).join(" ")} ${name}\n`;
  const cells = [
    ...sizes.map((size) => number(style, size)),
    total.toString(style.radix === 8 ? 8 : 10),
    hex(total),
  ];
  return `${cells.map((cell) => cell.padStart(7)).join("\t")}\t${name}\n`;
}

function sectionTable(
  style: Style,
  { file, name, archive }: OpenObject,
  common: number | undefined,
): string[] {
  const sections: Pick<ElfSection, "name" | "size" | "address">[] = contentSections(file);
  if (common !== undefined) sections.push({ name: "*COM*", size: common, address: 0n });
  const rows = sections.map((section) => [
    section.name,
    number(style, section.size),
    number(style, section.address),
  ]);
  const total = number(style, sum(sections.map(({ size }) => size)));
  const widest = (column: number, least: number): number =>
    rows.reduce((most, row) => Math.max(most, row[column].length), least);
  const [nameWidth, sizeWidth, addressWidth] = [widest(0, 0), Math.max(4, total.length), widest(2, 4)];
  const start = (label: string, size: string): string =>
    `${label.padEnd(nameWidth)}   ${size.padStart(sizeWidth)}`;
  return [
    `${name}  ${archive === undefined ? "" : ` (ex ${archive})`}:`,
    ...[["section", "size", "addr"], ...rows].map(
      ([label, size, address]) => `${start(label, size)}   ${address.padStart(addressWidth)}`,
    ),
    start("Total", total),
    "",
    "",
  ];
}
