import { version } from "../../../package.json";
import { LIMIT_NAMES } from "../../core/assembler/limit-names.ts";
import { FORMATS } from "../../core/formats/registry.ts";
import { DEFAULT_LIMITS } from "../../core/source/limits.ts";
import { WARNING_DEFAULTS } from "../../core/source/warning-classes.ts";
import { FLAGS, limitFlag } from "./flags.ts";

/** Build systems take the third word for NASM's version. */
export const VERSION = `NASM version 2.16.01 compatible: asmpad ${version}\n`;

const LISTING_OPTIONS = {
  b: "the lines that options and packages add",
  d: "counts in decimal",
  e: "each line after preprocessing",
  f: "macros that are marked .nolist",
  m: "macro calls with their arguments",
  p: "a listing even after an error",
  s: "single-line macros as they are defined",
  w: "no effect",
  "+": "all of these",
};

function table(title: string, rows: readonly (readonly string[])[]): string {
  return `\n${title}\n${rows.map(([name, text]) => `  ${name.padEnd(29)} ${text}\n`).join("")}`;
}

export function helpText(): string {
  const flags = [...FLAGS, limitFlag("NAME")].filter(({ help }) => help !== "");
  const formats = FORMATS.map(({ name, description, debugFormats }) => [
    name,
    description + (debugFormats ? ` (-F ${debugFormats.join(", ")})` : ""),
  ]);
  const limits = [...LIMIT_NAMES].map(([name, key]) => [
    name,
    `${DEFAULT_LIMITS[key]}`.replace("Infinity", "unlimited"),
  ]);
  return [
    "usage: asmpad nasm [FLAGS] [--] FILE\n\nThe FILE '-' is standard input. Flags in NASMENV come first.\n",
    table("Flags:", [
      ...flags.map(({ names, value = "", help }) => [`${names.slice(0, 2).join(", ")} ${value}`, help]),
      ["-@ FILE", "read arguments from a file, one on each line"],
      ["@FILE", "read arguments from a file, between blanks"],
    ]),
    table("Formats:", formats),
    table("Letters of -L:", Object.entries(LISTING_OPTIONS)),
    table("Classes of warnings, and their defaults:", Object.entries(WARNING_DEFAULTS)),
    table("Limits:", limits),
  ].join("");
}
