// Instructions of one vendor, and those that were withdrawn.

import { CpuLevel } from "../cpu.ts";
import { bare, extension, family, listed } from "./family.ts";

const AMD = [
  extension(
    "MONITORX",
    CpuLevel.I8086,
    listed({
      monitorx: [
        ": 0f 01 fa",
        "rax, ecx, edx : 0f 01 fa ; alias",
        "eax, ecx, edx : 0f 01 fa ; alias",
        "ax, ecx, edx : 0f 01 fa ; alias",
      ],
      mwaitx: [": 0f 01 fb", "eax, ecx : 0f 01 fb ; alias"],
    }),
  ),
  extension(
    "CLZERO",
    CpuLevel.IvyBridge,
    listed({
      clzero: [
        ": 0f 01 fc",
        "ax : a16 0f 01 fc ; alias",
        "eax : a32 0f 01 fc ; alias",
        "rax : a64 0f 01 fc ; alias",
      ],
    }),
  ),
  extension(
    "LWP",
    CpuLevel.I386,
    family("*", { llwpcb: 0, slwpcb: 1 }, (digit) => `rN : xop.x w32/64 map9 12 /${digit}`),
    family("*", { lwpins: 0, lwpval: 1 }, (digit) => `rN, rm32, imm32 : xop.x w32/64 map10 12 /${digit} id`),
  ),
];

const CYRIX = extension(
  "Cyrix",
  CpuLevel.Pentium,
  family(
    "*",
    { paveb: "50", paddsiw: "51", pmagw: "52", psubsiw: "55", pmulhrwc: "59", pmulhriw: "5d" },
    (opcode) => `mm, mm/m64? : 0f ${opcode} /r ; default64`,
  ),
  family(
    "*",
    { pdistib: "54", pmvzb: "58", pmvnzb: "5a", pmvlzb: "5b", pmvgezb: "5c", pmachriw: "5e" },
    (opcode) => `mm, m64? : 0f ${opcode} /r`,
  ),
  family("*", { pfrcpv: "86", pfrsqrtv: "87" }, (suffix) => `mm, mm/m64? : 0f 0f /r ${suffix} ; default64`),
  family(
    "*",
    { svldt: "7a", rsldt: "7b", svts: "7c", rsts: "7d" },
    (opcode) => `m80 : 0f ${opcode} /0 ; 486`,
  ),
  listed({
    svdc: "m80, sreg : 0f 78 /r ; 486",
    rsdc: "sreg, m80 : 0f 79 /r ; 486",
    rdshr: "rm32 : o32 0f 36 /0 ; 686",
    wrshr: "rm32 : o32 0f 37 /0 ; 686",
  }),
  bare({
    bb0_reset: "0f 3a ; alias obsolete",
    bb1_reset: "0f 3b ; alias obsolete",
    cpu_write: "0f 3c",
    cpu_read: "0f 3d",
    smint: "0f 38 ; 686 alias",
    smintold: "0f 7e ; 486 alias obsolete",
    dmint: "0f 39 ; 686",
    rdm: "0f 3a ; 686 alias",
  }),
);

const PADLOCK = extension(
  "PadLock",
  CpuLevel.Pentium,
  bare({ xstore: "0f a7 c0" }),
  family("*", { montmul: "c0", xsha1: "c8", xsha256: "d0" }, (byte) => `: 0f a6 ${byte} ; rep`),
  family(
    "xcrypt*",
    { ecb: "c8", cbc: "d0", ctr: "d8", cfb: "e0", ofb: "e8" },
    (byte) => `: 0f a7 ${byte} ; rep`,
  ),
);

const WITHDRAWN = extension(
  "withdrawn",
  CpuLevel.I386,
  bare({ loadall: "0f 07 ; alias obsolete", loadall286: "0f 05 ; 286 alias obsolete", smi: "f1 ; alias" }),
  listed({
    ibts: "rmN?, rN : o16/32 0f a7 /r ; alias obsolete",
    xbts: "rN, rmN? : o16/32 0f a6 /r ; alias",
    cmpxchg486: [
      "rm8?, r8 : 0f a6 /r ; 486 alias obsolete lock-only",
      "rmN?, rN : o16/32 0f a7 /r ; 486 alias obsolete lock-only",
    ],
    umov: [
      "rm8?, r8 : np 0f 10 /r ; alias",
      "rmN?, rN : o16/32 np 0f 11 /r ; alias",
      "r8, rm8? : np 0f 12 /r ; alias",
      "rN, rmN? : o16/32 np 0f 13 /r ; alias",
    ],
  }),
);

const ITANIUM = extension(
  "Itanium",
  CpuLevel.Itanium,
  listed({
    jmpe: [
      "rel : 0f b8 jz ; mode-sized",
      "rel16! : o16 0f b8 jw",
      "rel32! : o32 0f b8 jd",
      "rmN : o16/32 0f 00 /6",
    ],
  }),
);

export const VENDORS = [...AMD, CYRIX, PADLOCK, WITHDRAWN, ITANIUM];
