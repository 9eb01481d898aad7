import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { bare, extension, family, flagged, listed, numberNames } from "./family.ts";

const ARITHMETIC = numberNames("add mul - - sub subr div divr");
const COMPARISONS = { com: 2, comp: 3 };

/** With the result in another register than st0, the plain and the reversed operations trade opcodes. */
function reversed(digit: number): number {
  return 0xc0 + 8 * (digit < 4 ? digit : digit ^ 1);
}

/** An operation on st0 and another register, which is st1 if none is named. */
function withTop(first: string, second: number, flags = ""): string[] {
  return [
    `sti : ${first} ${hexByte(second)}+r ; ${flags}`,
    `st0, sti : ${first} ${hexByte(second)}+r ; alias ${flags}`,
    `: ${first} ${hexByte(second + 1)} ; alias ${flags}`,
  ];
}

function withRegister(first: string, second: number, flags = ""): string[] {
  return withTop(first, second, flags).toSpliced(1, 1);
}

/** These have a twin, without the `n`, that first waits for pending exceptions. */
const NOT_WAITING = {
  eni: ": db e0",
  disi: ": db e1",
  clex: ": db e2",
  init: ": db e3",
  stenv: "m : d9 /6",
  stcw: "m16? : d9 /7",
  save: "m : dd /6",
  stsw: ["m16? : dd /7", "ax : df e0 ; 286"],
};

export const X87 = extension(
  "x87",
  CpuLevel.I8086,
  family("f*", ARITHMETIC, (digit) => [
    `m32 : d8 /${digit}`,
    `m64 : dc /${digit}`,
    `to sti : dc ${hexByte(reversed(digit))}+r`,
    `sti, st0 : dc ${hexByte(reversed(digit))}+r ; alias`,
    `: de ${hexByte(reversed(digit) + 1)} ; alias`,
    ...withTop("d8", 0xc0 + 8 * digit).slice(0, 2),
  ]),
  family("f*p", ARITHMETIC, (digit) => [
    ...withRegister("de", reversed(digit)),
    `sti, st0 : de ${hexByte(reversed(digit))}+r ; alias`,
  ]),
  family("f*", COMPARISONS, (digit) => [
    `m32 : d8 /${digit}`,
    `m64 : dc /${digit}`,
    ...withTop("d8", 0xc0 + 8 * digit),
  ]),
  family("fi*", { ...ARITHMETIC, ...COMPARISONS }, (digit) => [`m32 : da /${digit}`, `m16 : de /${digit}`]),
  family("fcmov*", numberNames("b e be u nb ne nbe nu"), (index) =>
    withTop(index < 4 ? "da" : "db", 0xc0 + 8 * (index % 4), "686"),
  ),
  family("fn*", NOT_WAITING, (rows) => rows),
  family("f*", NOT_WAITING, (rows) => [rows].flat().map((row) => flagged(row, "wait"))),
  listed({
    fld: ["m32 : d9 /0", "m64 : dd /0", "m80 : db /5", ...withRegister("d9", 0xc0)],
    fst: ["m32 : d9 /2", "m64 : dd /2", ...withRegister("dd", 0xd0)],
    fstp: ["m32 : d9 /3", "m64 : dd /3", "m80 : db /7", ...withRegister("dd", 0xd8)],
    fild: ["m32 : db /0", "m16 : df /0", "m64 : df /5"],
    fist: ["m32 : db /2", "m16 : df /2"],
    fistp: ["m32 : db /3", "m16 : df /3", "m64 : df /7"],
    fisttp: ["m32 : db /1 ; prescott", "m16 : df /1 ; prescott", "m64 : dd /1 ; prescott"],
    fbld: "m80 : df /4",
    fbstp: "m80 : df /6",
    fldenv: "m : d9 /4",
    fldcw: "m16? : d9 /5",
    frstor: "m : dd /4",
    fxch: [...withTop("d9", 0xc8), "sti, st0 : d9 c8+r ; alias"],
    ffree: withRegister("dd", 0xc0),
    ffreep: withRegister("df", 0xc0, "286"),
    fucom: withTop("dd", 0xe0, "386"),
    fucomp: withTop("dd", 0xe8, "386"),
    fucomi: withTop("db", 0xe8, "686"),
    fucomip: withTop("df", 0xe8, "686"),
    fcomi: withTop("db", 0xf0, "686"),
    fcomip: withTop("df", 0xf0, "686"),
  }),
  family(
    "f*",
    numberNames(
      "chs abs - - tst xam - - ld1 ldl2t ldl2e ldpi ldlg2 ldln2 ldz - " +
        "2xm1 yl2x ptan patan xtract - decstp incstp prem yl2xp1 sqrt - rndint scale",
    ),
    (index) => `: d9 ${hexByte(0xe0 + index)}`,
  ),
  family("f*", { prem1: "f5", sincos: "fb", sin: "fe", cos: "ff" }, (byte) => `: d9 ${byte} ; 386`),
  bare({ fnop: "d9 d0", fcompp: "de d9", fucompp: "da e9 ; 386", fsetpm: "db e4 ; 286", fwait: "9b" }),
);
