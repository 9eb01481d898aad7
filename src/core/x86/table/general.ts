import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { bare, extension, family, listed, numberNames } from "./family.ts";

export const CONDITIONS = numberNames(
  "o no c/b/nae nc/ae/nb z/e nz/ne na/be a/nbe s ns pe/p po/np l/nge nl/ge ng/le g/nle",
);

function arithmetic(digit: number, name: string): string[] {
  const opcode = (offset: number): string => hexByte(digit * 8 + offset);
  const lock = name === "cmp" ? "" : "lock";
  return [
    `rm8?, r8 : ${opcode(0)} /r ; ${lock}`,
    `rmN?, rN : o16/32/64 ${opcode(1)} /r ; ${lock}`,
    `r8, rm8? : ${opcode(2)} /r`,
    `rN, rmN? : o16/32/64 ${opcode(3)} /r`,
    `rmN!, imm8! : o16/32/64 83 /${digit} ibs ; ${lock}`,
    `rmN!, sbyteN? : o16/32/64 83 /${digit} ibs ; ${lock} alias`,
    `al, imm8? : ${opcode(4)} ib`,
    `accN, immN? : o16/32/64 ${opcode(5)} iN`,
    `rm8!, imm8? : 80 /${digit} ib ; ${lock}`,
    `rmN!, immN? : o16/32/64 81 /${digit} iN ; ${lock}`,
    `m8?, imm8! : 80 /${digit} ib ; ${lock} alias`,
    `mN?, sbyteN! : o16/32 83 /${digit} ibs ; ${lock} alias`,
    `mN?, immN! : o16/32 81 /${digit} iN ; ${lock} alias`,
  ];
}

function shift(digit: number): string[] {
  return [
    `rm8, 1 : d0 /${digit}`,
    `rm8, cl : d2 /${digit}`,
    `rm8, imm8 : c0 /${digit} ibu ; 186`,
    `rmN, 1 : o16/32/64 d1 /${digit}`,
    `rmN, cl : o16/32/64 d3 /${digit}`,
    `rmN, imm8 : o16/32/64 c1 /${digit} ibu ; 186`,
  ];
}

function unary(opcode: number, digit: number, flags = ""): string[] {
  return [
    `rm8 : ${hexByte(opcode)} /${digit} ; ${flags}`,
    `rmN : o16/32/64 ${hexByte(opcode + 1)} /${digit} ; ${flags}`,
  ];
}

/** The rows of `imul` with a constant, after the given operands. */
function multiplyByConstant(operands: string, modRm: string, flags: string): string[] {
  return [
    `${operands}, imm8! : o16/32/64 6b ${modRm} ibs ; 186 ${flags}`,
    `${operands}, sbyteN? : o16/32/64 6b ${modRm} ibs ; 186 alias`,
    `${operands}, immN! : o16/32 69 ${modRm} iN ; 186 ${flags}`,
    `${operands}, imm32! : o64 69 ${modRm} ${flags ? "ids" : "id"} ; ${flags}`.replaceAll("N", "64"),
    `${operands}, immN? : o16/32/64 69 ${modRm} iN ; 186 alias`,
  ];
}

const ARITHMETIC = [
  family("*", numberNames("add or adc sbb and sub xor cmp"), arithmetic),
  family("*", numberNames("rol ror rcl rcr shl/sal shr - sar"), shift),
  family("*", numberNames("inc dec"), (digit) => [
    `rN : o16/32 ${hexByte(0x40 + 8 * digit)}+r ; legacy`,
    ...unary(0xfe, digit, "lock"),
  ]),
  family("*", { not: 2, neg: 3 }, (digit) => unary(0xf6, digit, "lock")),
  family("*", { mul: 4, imul: 5, div: 6, idiv: 7 }, (digit) => unary(0xf6, digit)),
  family("*", { shld: 0xa4, shrd: 0xac }, (opcode) => [
    `rmN?, rN, imm8? : o16/32/64 0f ${hexByte(opcode)} /r ibu ; 386`,
    `rmN?, rN, cl : o16/32/64 0f ${hexByte(opcode + 1)} /r ; 386`,
  ]),
  family("*", numberNames("bt bts btr btc"), (index) => [
    `rmN?, rN : o16/32/64 0f ${hexByte(0xa3 + 8 * index)} /r ; 386 ${index ? "lock" : ""}`,
    `rmN, imm8 : o16/32/64 0f ba /${4 + index} ibu ; 386 ${index ? "lock" : ""}`,
  ]),
  family("*", { bsf: "bc", bsr: "bd" }, (opcode) => `rN, rmN? : o16/32/64 0f ${opcode} /r ; 386`),
  family("*", { aam: "d4", aad: "d5" }, (opcode) => [
    `: ${opcode} 0a ; legacy`,
    `imm8? : ${opcode} ibu ; legacy`,
  ]),
  family("*", { daa: "27", das: "2f", aaa: "37", aas: "3f" }, (opcode) => `: ${opcode} ; legacy`),
  listed({
    imul: [
      "rN, rmN? : o16/32/64 0f af /r ; 386",
      ...multiplyByConstant("rN, rmN?", "/r", ""),
      ...multiplyByConstant("rN, (rN)", "/r", "alias"),
    ],
    test: [
      "rm8?, r8 : 84 /r",
      "rmN?, rN : o16/32/64 85 /r",
      "r8, m8? : 84 /r ; alias",
      "rN, mN? : o16/32/64 85 /r ; alias",
      "al, imm8? : a8 ib",
      "accN, immN? : o16/32/64 a9 iN",
      "rm8!, imm8? : f6 /0 ib",
      "rmN!, immN? : o16/32/64 f7 /0 iN",
      "m8?, imm8! : f6 /0 ib ; alias",
      "mN?, immN! : o16/32 f7 /0 iN ; alias",
    ],
    bound: "rN, m : o16/32 62 /r ; 186 legacy",
  }),
  bare({ cbw: "o16 98", cwde: "o32 98", cdqe: "o64 98", cwd: "o16 99", cdq: "o32 99", cqo: "o64 99" }),
];

const FLAGS = [
  bare({ cmc: "f5", clc: "f8", stc: "f9", cli: "fa", sti: "fb", cld: "fc", std: "fd" }),
  bare({ sahf: "9e", lahf: "9f", salc: "d6" }),
  family("set*", CONDITIONS, (condition) => `rm8? : 0f ${hexByte(0x90 + condition)} /0 ; 386`),
  family("cmov*", CONDITIONS, (condition) => `rN, rmN? : o16/32/64 0f ${hexByte(0x40 + condition)} /r ; 686`),
];

const STRINGS = Object.entries({ movs: 0xa4, cmps: 0xa6, stos: 0xaa, lods: 0xac, scas: 0xae }).map(
  ([stem, opcode]) =>
    family(`${stem}*`, { b: "", w: "o16", d: "o32", q: "o64" }, (size) => {
      const flags = stem === "cmps" || stem === "scas" ? "compares" : "";
      return `: ${size} ${hexByte(size ? opcode + 1 : opcode)} ; ${flags}`;
    }),
);

const PORTS = [
  bare({ insb: "6c ; 186", insw: "o16 6d ; 186", insd: "o32 6d" }),
  bare({ outsb: "6e ; 186", outsw: "o16 6f ; 186", outsd: "o32 6f" }),
  listed({
    in: ["al, imm8? : e4 ibu", "accN, imm8? : o16/32 e5 ibu", "al, dx : ec", "accN, dx : o16/32 ed"],
    out: ["imm8?, al : e6 ibu", "imm8?, accN : o16/32 e7 ibu", "dx, al : ee", "dx, accN : o16/32 ef"],
  }),
];

export const GENERAL = extension("base", CpuLevel.I8086, ...ARITHMETIC, ...FLAGS, ...STRINGS, ...PORTS);
