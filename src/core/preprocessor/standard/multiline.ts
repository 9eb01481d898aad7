// The standard multi-line macros. None exists until its name turns up in the source.
//
// Each call and each `%push` takes a serial number, and those numbers end up in the names of
// symbols such as `..@12.loop`. So a macro here must make as many of both as NASM's does.

import { Cursor } from "../cursor.ts";
import { readMacroForm } from "../macro-header.ts";
import { MultilineMacro } from "../multiline-macros.ts";
import type { Name } from "../names.ts";
import type { State } from "../state.ts";
import { NOWHERE } from "../token-list.ts";
import { scanBuiltIn } from "./prelude.ts";

/** What follows the name in `%macro`, and the body. */
type Source = readonly [form: string, body: string];

/** The bytes from here to the next multiple of `%1`. */
export const PADDING = "(((%1) - (($-$$) % (%1))) % (%1))";

const ALIGN_SECTION = `
  %if __?SECTALIGN_ALIGN_UPDATES_SECTION?__
    sectalign %1
  %endif`;

function primitive(name: string): [string, Source] {
  return [name, ["1+.nolist", `[${name} %1]`]];
}

function shorthand(name: string, line: string): [string, Source] {
  return [name, ["0.nolist", line]];
}

/** `__?SECT?__` remembers the place, so that a macro can come back to it. */
function place(name: string): [string, Source] {
  return [name, ["1+.nolist", `%define __?SECT?__ [${name} %1]\n__?SECT?__`]];
}

function forEachArgument(name: string, lines = ""): [string, Source] {
  return [name, ["1-*.nolist", `%rep %0\n[${name} %1]\n${lines}\n%rotate 1\n%endrep`]];
}

function floatSetting(macro: string, values: readonly string[], initial: string): string {
  const cases = [...values.map((value) => [value, value]), ["default", initial]];
  return cases.map(([given, value]) => `%ifidni %1,${given}\n%define ${macro} ${value}\n%endif\n`).join("");
}

const SOURCES: ReadonlyMap<string, Source> = new Map([
  ...["section", "segment", "absolute"].map(place),
  ...["bits", "cpu", "default"].map(primitive),
  ...["16", "32", "64"].map((bits) => shorthand(`use${bits}`, `[bits ${bits}]`)),
  ...["rel", "abs", "bnd", "nobnd"].map((mode) => shorthand(`use${mode}`, `[default ${mode}]`)),
  ...["extern", "static", "global", "required", "common"].map((name) => forEachArgument(name)),
  forEachArgument(
    "float",
    floatSetting("__?FLOAT_DAZ?__", ["daz", "nodaz"], "nodaz") +
      floatSetting("__?FLOAT_ROUND?__", ["near", "up", "down", "zero"], "near"),
  ),
  ...Object.entries<Source>({
    sectalign: [
      "1+.nolist",
      `%ifidni %1,on
         %define __?SECTALIGN_ALIGN_UPDATES_SECTION?__ 1
       %elifidni %1,off
         %define __?SECTALIGN_ALIGN_UPDATES_SECTION?__ 0
       %else
         [sectalign %1]
       %endif`,
    ],
    align: ["1-2+.nolist nop", `${ALIGN_SECTION}\ntimes ${PADDING} %2`],
    alignb: [
      "1-2+.nolist",
      `${ALIGN_SECTION}
       %ifnempty %2
         times ${PADDING} %2
       %else
         [warning push]
         [warning -zeroing]
         resb ${PADDING}
         [warning pop]
       %endif`,
    ],
    struc: [
      "1-2.nolist 0",
      `%push
       %define %$strucname %1
       [absolute %2]
       %$strucname:`,
    ],
    endstruc: [
      "0.nolist",
      `%$strucname %+ _size equ ($-%$strucname)
       %pop
       __?SECT?__`,
    ],
    istruc: [
      "1.nolist",
      `%push
       %define %$strucname %1
       %$strucstart:`,
    ],
    at: [
      "1-2+.nolist",
      `%ifidn %substr(%str(%1),1,1),'.'
         times (%$strucname %+ %1-%$strucname)-($-%$strucstart) db 0
       %else
         times (%1-%$strucname)-($-%$strucstart) db 0
       %endif
       %2`,
    ],
    iend: [
      "0.nolist",
      `times %$strucname %+ _size-($-%$strucstart) db 0
       %pop`,
    ],
    incbin: [
      "1-2+.nolist 0",
      `%push
       %pathsearch %$path %1
       %depend %$path
       incbin %$path,%2
       %pop`,
    ],
  }),
]);

export function makeStandardMultilineMacro(state: State, folded: Name): MultilineMacro | undefined {
  const source = SOURCES.get(folded.text);
  if (!source) return undefined;
  const form = state.lexer.scanAt(source[0], NOWHERE);
  const header = { name: folded, ...readMacroForm(state, new Cursor(form[0], form, 0)) };
  return new MultilineMacro(
    header,
    { isCaseSensitive: false, isRecursive: false },
    scanBuiltIn(state, source[1]),
  );
}
