import type { BareDirective, FormatMacros } from "../preprocessor/host.ts";

/** The macros of a format that starts in `.text`. A directive given by name takes the rest of its line. */
export function directiveMacros(...directives: (string | BareDirective)[]): FormatMacros {
  return {
    section: ".text",
    cSymbols: "underscored",
    directives: directives.map((name) => (typeof name === "string" ? { name, takes: "line" } : name)),
  };
}
