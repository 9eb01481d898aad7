// The packages of `%use`.

import type { Cursor } from "../cursor.ts";
import { toLowerCase } from "../names.ts";
import { expandRest, expected, expectEnd } from "../operands.ts";
import type { State } from "../state.ts";
import { TokenKind } from "../token.ts";
import { PADDING } from "./multiline.ts";
import { scanBuiltIn } from "./prelude.ts";

function alternateRegisters(): string {
  const legacy = ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"].flatMap((word, number) => {
    const low = `${word.replace("x", "")}l`;
    const names = {
      "": `r${word}`,
      d: `e${word}`,
      w: word,
      b: low,
      l: low,
      ...(number < 4 && { h: `${word[0]}h` }),
    };
    return Object.entries(names).map(([suffix, name]) => `%idefine r${number}${suffix} ${name}`);
  });
  const extended = Array.from({ length: 8 }, (_, index) => `%idefine r${index + 8}l r${index + 8}b`);
  return [...legacy, ...extended].join("\n");
}

/** The assembler chooses the padding, since reading `$` here would mean preprocessing in every pass. */
function smartAlignment({ options }: State): string {
  const modes = Object.entries({ nop: 16, generic: 8, k7: 16, k8: 16, p6: 16 }).map(
    ([mode, threshold], index) =>
      `%${index === 0 ? "if" : "elif"}idni %1,${mode}
         %define __?ALIGN_PADDING?__ ${mode}
         %define __?ALIGN_JMP_THRESHOLD?__ ${threshold}`,
  );
  const smartPadding = `
    %push
    [__?smartalign?__ %1, __?ALIGN_PADDING?__, __?ALIGN_JMP_THRESHOLD?__, %$end]
    %$end:
    %pop`;
  return `
    %imacro alignmode 1-2.nolist
      ${modes.join("\n")}
      %else
        %error 'the modes of alignmode are nop, generic, k7, k8 and p6'
      %endif
      %ifidni %2,nojmp
        %define __?ALIGN_JMP_THRESHOLD?__ -1
      %elifnempty %2
        %xdefine __?ALIGN_JMP_THRESHOLD?__ %2
      %endif
      %xdefine __?ALIGNMODE?__ %1,__?ALIGN_JMP_THRESHOLD?__
    %endmacro
    %defalias __ALIGNMODE__ __?ALIGNMODE?__

    %unimacro align 1-2+
    %imacro align 1-2+.nolist
      sectalign %1
      %ifempty %2
        ${options.textOnly ? `times ${PADDING} nop` : smartPadding}
      %else
        times ${PADDING} %2
      %endif
    %endmacro

    alignmode generic`;
}

function floatingPoint(): string {
  const formats = [
    "float8",
    "float16",
    "bfloat16",
    "float32",
    "float64",
    "float80m",
    "float80e",
    "float128l",
    "float128h",
  ];
  const constants = Object.entries({ Inf: "Infinity", NaN: "QNaN", QNaN: "QNaN", SNaN: "SNaN" });
  return `
    ${constants.map(([name, keyword]) => `%define ${name} __?${keyword}?__`).join("\n")}
    ${formats.map((format) => `%define ${format}(x) __?${format}?__(x)`).join("\n")}
    %imacro bf16 1-*.nolist
      %rep %0
        dw __?bfloat16?__(%1)
        %rotate 1
      %endrep
    %endmacro`;
}

function integerFunctions(): string {
  const roundings = Object.entries({ "": "e", e: "e", w: "w", fw: "w", f: "f", c: "c" });
  return `
    ${roundings.map(([suffix, rounding]) => `%idefine ilog2${suffix}(x) (__?ilog2${rounding}?__(x))`).join("\n")}
    %idefine ilog2cw(x) (__?ilog2w?__(x) * 0 + __?ilog2c?__(x))`;
}

/** `%null %00` keeps the name before `ends` and `endp` from becoming a label. */
function masmCompatibility(): string {
  return `
    %idefine ptr __?masm_ptr?__
    %idefine flat __?masm_flat?__
    %idefine offset
    %idefine tbyte tword

    %unimacro segment 1+
    %imacro segment 0-1+.nolist
      %define __?SECT?__ [segment %00 %1]
      __?SECT?__
    %endmacro
    %imacro ends 0+.nolist
      %null %00
    %endmacro

    %imacro proc 0-*.nolist
      %rep %0
        %ifidni %1,far
          %idefine ret retf
        %else
          %idefine ret retn
        %endif
        %rotate 1
      %endrep
    %endmacro
    %imacro endp 0.nolist
      %null %00
      %undef ret
    %endmacro

    %imacro end 0+.nolist
    %endmacro

    default rel`;
}

const PACKAGES: Readonly<Record<string, (state: State) => string>> = {
  altreg: alternateRegisters,
  fp: floatingPoint,
  ifunc: integerFunctions,
  masm: masmCompatibility,
  smartalign: smartAlignment,
};

export const PACKAGE_NAMES = Object.keys(PACKAGES);

export function isPackage(name: string): boolean {
  return PACKAGE_NAMES.includes(name);
}

/** The name is given in lower case. */
export function readPackageName(state: State, cursor: Cursor): string | undefined {
  expandRest(state, cursor.skipWhitespace());
  const token = cursor.accept(TokenKind.Identifier) ?? cursor.accept(TokenKind.String);
  if (!token) return expected(state, cursor, "the name of a package");
  expectEnd(state, cursor.skipWhitespace());
  return toLowerCase(token.kind === TokenKind.String ? state.unquote(token) : token.name.text);
}

export function openPackage(state: State, name: string): void {
  const upper = name.toUpperCase();
  // In NASM 2.16.01 the alias lacks an underscore, and so leads nowhere.
  const marks = `%define __?USE_${upper}?__\n%defalias __USE_${upper}__ __?USE${upper}?__\n`;
  state.usedPackages.add(name);
  state.input.openBuiltIn(scanBuiltIn(state, marks + PACKAGES[name](state)));
}
