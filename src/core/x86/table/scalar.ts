// Later extensions that work on general registers and on memory.

import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { near } from "./branches.ts";
import { bare, type Extension, extension, type Family, family, listed } from "./family.ts";
import { CONDITIONS } from "./general.ts";

function recent(name: string, ...families: Family[]): Extension {
  return extension(name, CpuLevel.IvyBridge, ...families);
}

const BIT_MANIPULATION = [
  extension("POPCNT", CpuLevel.Nehalem, listed({ popcnt: "rN, rmN : o16/32/64 f3 0f b8 /r" })),
  extension("LZCNT", CpuLevel.P6, listed({ lzcnt: "rN, rmN : o16/32/64 f3 0f bd /r" })),
  recent(
    "BMI1",
    listed({
      tzcnt: "rN, rmN : o16/32/64 f3 0f bc /r",
      andn: "rN, rN, rmN : vex.x w32/64 0f38 f2 /r",
      bextr: "rN, rmN, rN : vex.x w32/64 0f38 f7 /r",
    }),
    family("*", { blsr: 1, blsmsk: 2, blsi: 3 }, (digit) => `rN, rmN : vex.x w32/64 0f38 f3 /${digit}`),
  ),
  recent(
    "BMI2",
    family(
      "*",
      { mulx: "f2 0f38 f6", pdep: "f2 0f38 f5", pext: "f3 0f38 f5" },
      (opcode) => `rN, rN, rmN : vex.x w32/64 ${opcode} /r`,
    ),
    family(
      "*",
      { bzhi: "0f38 f5", sarx: "f3 0f38 f7", shlx: "66 0f38 f7", shrx: "f2 0f38 f7" },
      (opcode) => `rN, rmN, rN : vex.x w32/64 ${opcode} /r`,
    ),
    listed({ rorx: "rN, rmN, imm8 : vex.x w32/64 f2 0f3a f0 /r ib" }),
  ),
  recent(
    "TBM",
    listed({ bextr: "rN, rmN, imm32 : xop.x w32/64 map10 10 /r id" }),
    family(
      "*",
      { blcfill: 1, blsfill: 2, blcs: 3, tzmsk: 4, blcic: 5, blsic: 6, t1mskc: 7 },
      (digit) => `rN, rmN : xop.x w32/64 map9 01 /${digit}`,
    ),
    family("*", { blcmsk: 1, blci: 6 }, (digit) => `rN, rmN : xop.x w32/64 map9 02 /${digit}`),
  ),
  recent(
    "ADX",
    family("*", { adcx: "66", adox: "f3" }, (prefix) => `rN, rmN : w32/64 ${prefix} 0f38 f6 /r`),
  ),
];

const MEMORY = [
  extension(
    "MOVBE",
    CpuLevel.Nehalem,
    listed({ movbe: ["rN, mN : o16/32/64 0f38 f0 /r", "mN, rN : o16/32/64 0f38 f1 /r"] }),
  ),
  recent("CLFLUSHOPT", listed({ clflushopt: "m : 66 0f ae /7" })),
  recent("CLWB", listed({ clwb: "m : 66 0f ae /6", pcommit: ": 66 0f ae f8 ; never nop" })),
  recent("CLDEMOTE", listed({ cldemote: "m : np 0f 1c /0" })),
  recent("PREFETCHWT1", listed({ prefetchwt1: "m8 : 0f 0d /2" })),
  recent("PREFETCHI", listed({ prefetchit0: "m8 : 0f 18 /7", prefetchit1: "m8 : 0f 18 /6" })),
  recent("MOVDIRI", listed({ movdiri: "mN, rN : w32/64 np 0f38 f9 /r" })),
  recent("MOVDIR64B", family("*", { movdir64b: "66" }, storeLine)),
  recent("ENQCMD", family("*", { enqcmd: "f2", enqcmds: "f3" }, storeLine)),
  recent(
    "RAO-INT",
    family("*", { aadd: "np", aand: "66", axor: "f3" }, (prefix) => `mN, rN : w32/64 ${prefix} 0f38 fc /r`),
  ),
  recent(
    "CMPCCXADD",
    family(
      "cmp*xadd",
      CONDITIONS,
      (condition) => `mN, rN, rN : vex.x w32/64 66 0f38 ${hexByte(0xe0 + condition)} /r ; long`,
    ),
  ),
];

/** The register holds the address to store at, so its size is the address size. */
function storeLine(prefix: string): string[] {
  return [
    `r16, m512 : a16 ${prefix} 0f38 f8 /r`,
    `r32, m512 : a32 ${prefix} 0f38 f8 /r`,
    `r64, m512 : o64 a64 ${prefix} 0f38 f8 /r ; default64`,
  ];
}

const MPX = recent(
  "MPX",
  family("bnd*", { cl: "f3 0f 1a", cu: "f2 0f 1a", cn: "f2 0f 1b" }, (opcode) => [
    `bnd, m : ${opcode} /r`,
    `bnd, r32 : ${opcode} /r ; legacy`,
    `bnd, r64 : o64 ${opcode} /r ; default64`,
  ]),
  listed({
    bndmk: "bnd, m : f3 0f 1b /r ; mib",
    bndmov: ["bnd, bnd/m : 66 0f 1a /r", "bnd/m, bnd : 66 0f 1b /r"],
    bndldx: [
      "bnd, m : 0f 1a /r ; mib",
      "bnd, m, r32 : 0f 1a /rmx ; mib legacy alias",
      "bnd, m, r64 : 0f 1a /rmx ; mib alias",
    ],
    bndstx: [
      "m, bnd : 0f 1b /r ; mib",
      "m, r32, bnd : 0f 1b /mxr ; mib legacy alias",
      "m, r64, bnd : 0f 1b /mxr ; mib alias",
      "m, bnd, r32 : 0f 1b /mrx ; mib legacy alias",
      "m, bnd, r64 : 0f 1b /mrx ; mib alias",
    ],
  }),
);

const RTM = recent(
  "RTM",
  bare({ xend: "0f 01 d5", xtest: "0f 01 d6" }),
  listed({
    xabort: "imm8? : c6 f8 ib",
    xbegin: near("near?", "c7 f8", ""),
  }),
);

export const SCALAR = [
  ...BIT_MANIPULATION,
  ...MEMORY,
  MPX,
  RTM,
  recent("TSXLDTRK", bare({ xsusldtrk: "f2 0f 01 e8", xresldtrk: "f2 0f 01 e9" })),
  recent("SERIALIZE", bare({ serialize: "np 0f 01 e8" })),
  recent("RDRAND", listed({ rdrand: "rN : o16/32/64 0f c7 /6" })),
  recent("RDSEED", listed({ rdseed: "rN : o16/32/64 0f c7 /7" })),
  recent(
    "RDPID",
    listed({
      rdpid: [
        "r32 : f3 0f c7 /7 ; legacy",
        "r64 : o64 f3 0f c7 /7 ; default64",
        "r32 : f3 0f c7 /7 ; long alias",
      ],
    }),
  ),
  recent("PTWRITE", listed({ ptwrite: "rmN : o32/64 f3 0f ae /4" })),
  recent(
    "WAITPKG",
    family("*", { tpause: "66", umwait: "f2" }, (prefix) => [
      `r32 : ${prefix} 0f ae /6`,
      `r32, edx, eax : ${prefix} 0f ae /6 ; alias`,
    ]),
    listed({
      umonitor: ["r16 : a16 f3 0f ae /6", "r32 : a32 f3 0f ae /6", "r64 : o64 a64 f3 0f ae /6 ; default64"],
    }),
  ),
];
