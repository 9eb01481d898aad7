import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { bare, extension, type Family, family, listed } from "./family.ts";

/** A selector or the machine status word goes to a word of memory or to a register of any size. */
function storeWord(opcode: string): string[] {
  return [`m16? : ${opcode}`, `rN : o16/32 ${opcode}`];
}

function loadDescriptorField(opcode: string): string[] {
  return [
    `rN, rm16? : o16/32/64 0f ${opcode} /r`,
    `rN, r32 : o16/32/64 0f ${opcode} /r ; 386`,
    `rN, r64 : o16/32 0f ${opcode} /r ; default64`,
    `r64, r64 : o64 0f ${opcode} /r`,
  ];
}

const PROTECTION = extension(
  "system",
  CpuLevel.I286,
  family("*", { sgdt: 0, sidt: 1, lgdt: 2, lidt: 3 }, (digit) => `m : 0f 01 /${digit}`),
  family("*", { lldt: 2, ltr: 3, verr: 4, verw: 5 }, (digit) => `rm16? : 0f 00 /${digit}`),
  family("*", { lar: "02", lsl: "03" }, loadDescriptorField),
  listed({
    sldt: [...storeWord("0f 00 /0"), "r64 : o64 0f 00 /0 ; default64"],
    str: [...storeWord("0f 00 /1"), "r64 : o64 0f 00 /1"],
    smsw: [...storeWord("0f 01 /4"), "r64 : o64 0f 01 /4"],
    lmsw: "rm16? : 0f 01 /6",
    arpl: "rm16?, r16 : 63 /r ; legacy",
    invlpg: "m : 0f 01 /7 ; 486",
    ud0: ["rN, rmN : o16/32/64 0f ff /r ; 186", ": 0f ff ; 186 obsolete"],
  }),
  family("*", { ud1: 0, ud2b: 0 }, () => ["rN, rmN : o16/32/64 0f b9 /r ; 186", ": 0f b9 ; 186"]),
  bare({
    hlt: "f4 ; 8086",
    ud2: "0f 0b ; 186",
    ud2a: "0f 0b ; 186",
    clts: "0f 06",
    invd: "0f 08 ; 486",
    wbinvd: "0f 09 ; 486",
    cpuid: "0f a2 ; 586",
    wrmsr: "0f 30 ; 586",
    rdtsc: "0f 31 ; 586",
    rdmsr: "0f 32 ; 586",
    rsm: "0f aa ; 586",
    rdpmc: "0f 33 ; 686",
    syscall: "0f 05 ; 686",
    sysret: "0f 07 ; 686",
    sysenter: "0f 34 ; 686",
    sysexit: "0f 35 ; 686",
    getsec: "0f 37 ; p3",
    rdtscp: "0f 01 f9 ; x64",
    swapgs: "0f 01 f8 ; long",
  }),
);

const VMX = extension(
  "VMX",
  CpuLevel.I8086,
  bare({
    vmcall: "0f 01 c1",
    vmlaunch: "0f 01 c2",
    vmresume: "0f 01 c3",
    vmxoff: "0f 01 c4",
    vmfunc: "0f 01 d4",
  }),
  listed({
    vmptrld: "m64~ : np 0f c7 /6",
    vmptrst: "m64~ : np 0f c7 /7",
    vmclear: "m64~ : 66 0f c7 /6",
    vmxon: "m64~ : f3 0f c7 /6",
    vmread: ["rm32, r32 : np 0f 78 /r ; legacy", "rm64, r64 : o64 np 0f 78 /r ; default64"],
    vmwrite: ["r32, rm32 : np 0f 79 /r ; legacy", "r64, rm64 : o64 np 0f 79 /r ; default64"],
  }),
  family("*", { invept: "80", invvpid: "81" }, invalidate),
);

function invalidate(opcode: string): string[] {
  return [`r32, m128 : 66 0f38 ${opcode} /r ; legacy`, `r64, m128 : o64 66 0f38 ${opcode} /r ; default64`];
}

const SVM = extension(
  "SVM",
  CpuLevel.I8086,
  bare({ vmrun: "0f 01 d8", vmmcall: "0f 01 d9", vmload: "0f 01 da", vmsave: "0f 01 db" }),
  bare({ stgi: "0f 01 dc", clgi: "0f 01 dd", skinit: "0f 01 de ; long" }),
  bare({ pvalidate: "f2 0f 01 ff", rmpadjust: "f3 0f 01 fe" }),
  listed({
    vmgexit: [": f2 0f 01 c1", ": f3 0f 01 c1"],
    invlpga: [
      "ax, ecx : a16 0f 01 df ; x64",
      "eax, ecx : a32 0f 01 df ; x64",
      "rax, ecx : o64 a64 0f 01 df ; default64",
      ": 0f 01 df ; x64",
    ],
  }),
);

function saveState(opcode: string): Record<string, string> {
  return { "": `m : np ${opcode}`, "64": `m : o64 np ${opcode}` };
}

function stateFamilies(members: Readonly<Record<string, string>>): Family[] {
  return Object.entries(members).map(([stem, opcode]) => family(`${stem}*`, saveState(opcode), (row) => row));
}

const CET = extension(
  "CET",
  CpuLevel.IvyBridge,
  bare({
    endbr32: "f3 0f 1e fb",
    endbr64: "f3 0f 1e fa",
    saveprevssp: "f3 0f 01 ea",
    setssbsy: "f3 0f 01 e8",
  }),
  listed({
    clrssbsy: "m64 : f3 0f ae /6",
    rstorssp: "m64 : f3 0f 01 /5",
    incsspd: "r32 : o32 f3 0f ae /5",
    incsspq: "r64 : o64 f3 0f ae /5",
    rdsspd: "r32 : o32 f3 0f 1e /1",
    rdsspq: "r64 : o64 f3 0f 1e /1",
    wrssd: "m32, r32 : o32 np 0f38 f6 /r",
    wrssq: "m64, r64 : o64 np 0f38 f6 /r",
    wrussd: "m32, r32 : o32 66 0f38 f5 /r",
    wrussq: "m64, r64 : o64 66 0f38 f5 /r",
  }),
);

const HINTS = Object.fromEntries(Array.from({ length: 64 }, (_, number) => [number, number]));

/** The opcodes kept for hints. They come last, so that the decoder prefers those with a meaning. */
export const HINT_NOPS = extension(
  "base",
  CpuLevel.P6,
  family(
    "hint_nop*",
    HINTS,
    (number) => `rmN : o16/32/64 0f ${hexByte(0x18 + (number >> 3))} /${number & 7}`,
  ),
);

export const SYSTEM = [
  PROTECTION,
  VMX,
  SVM,
  CET,
  extension("FXSR", CpuLevel.P6, ...stateFamilies({ fxsave: "0f ae /0", fxrstor: "0f ae /1" })),
  extension(
    "XSAVE",
    CpuLevel.Nehalem,
    bare({ xgetbv: "0f 01 d0", xsetbv: "0f 01 d1" }),
    ...stateFamilies({ xsave: "0f ae /4", xrstor: "0f ae /5" }),
  ),
  extension(
    "XSAVE",
    CpuLevel.IvyBridge,
    ...stateFamilies({ xsaveopt: "0f ae /6", xrstors: "0f c7 /3", xsavec: "0f c7 /4", xsaves: "0f c7 /5" }),
  ),
  extension("INVPCID", CpuLevel.IvyBridge, family("*", { invpcid: "82" }, invalidate)),
  extension(
    "FSGSBASE",
    CpuLevel.IvyBridge,
    family(
      "*base",
      { rdfs: 0, rdgs: 1, wrfs: 2, wrgs: 3 },
      (digit) => `rN : w32/64 f3 0f ae /${digit} ; long`,
    ),
  ),
  extension("SMAP", CpuLevel.IvyBridge, bare({ clac: "0f 01 ca", stac: "0f 01 cb" })),
  extension("PKU", CpuLevel.IvyBridge, bare({ rdpkru: "0f 01 ee ; long", wrpkru: "0f 01 ef ; long" })),
  extension(
    "SGX",
    CpuLevel.IvyBridge,
    bare({ encls: "np 0f 01 cf", enclu: "np 0f 01 d7", enclv: "np 0f 01 c0" }),
  ),
  extension("PCONFIG", CpuLevel.IvyBridge, bare({ pconfig: "np 0f 01 c5" })),
  extension("WBNOINVD", CpuLevel.IvyBridge, bare({ wbnoinvd: "f3 0f 09" })),
  extension("WRMSRNS", CpuLevel.IvyBridge, bare({ wrmsrns: "np 0f 01 c6 ; long" })),
  extension(
    "MSRLIST",
    CpuLevel.IvyBridge,
    bare({ rdmsrlist: "f2 0f 01 c6 ; long", wrmsrlist: "f3 0f 01 c6 ; long" }),
  ),
  extension(
    "HRESET",
    CpuLevel.IvyBridge,
    listed({ hreset: ["imm8?, eax : f3 0f3a f0 c0 ib", "imm8? : f3 0f3a f0 c0 ib ; alias"] }),
  ),
  extension(
    "UINTR",
    CpuLevel.IvyBridge,
    family("*", { uiret: "ec", testui: "ed", clui: "ee", stui: "ef" }, (byte) => `: f3 0f 01 ${byte} ; long`),
    listed({ senduipi: "r64 : o64 f3 0f c7 /6 ; default64" }),
  ),
];
