import { CpuLevel } from "../cpu.ts";
import { bare, extension, family, listed } from "./family.ts";
import { MMX_BINARY, SHIFTS } from "./vector-opcodes.ts";

export function mmxBinary(opcode: string): string {
  return `mm, mm/m64? : np ${opcode} /r ; ${opcode.startsWith("0f ") ? "default64" : ""}`;
}

const THREE_D_NOW = {
  pi2fw: "0c",
  pi2fd: "0d",
  pf2iw: "1c",
  pf2id: "1d",
  pfnacc: "8a",
  pfpnacc: "8e",
  pfcmpge: "90",
  pfmin: "94",
  pfrcp: "96",
  pfrsqrt: "97",
  pfsub: "9a",
  pfadd: "9e",
  pfcmpgt: "a0",
  pfmax: "a4",
  pfrcpit1: "a6",
  pfrsqit1: "a7",
  pfsubr: "aa",
  pfacc: "ae",
  pfcmpeq: "b0",
  pfmul: "b4",
  pfrcpit2: "b6",
  pmulhrwa: "b7",
  pswapd: "bb",
  pavgusb: "bf",
};

export const MMX = [
  extension(
    "MMX",
    CpuLevel.Pentium,
    family("*", MMX_BINARY, mmxBinary),
    family("*", SHIFTS, ([variable, constant]) => [mmxBinary(variable), `mm, imm8~ : np ${constant} ibu`]),
    bare({ emms: "0f 77" }),
    listed({
      movd: [
        "mm, rm32 : np 0f 6e /r",
        "rm32, mm : np 0f 7e /r",
        "mm, rm64! : o64 np 0f 6e /r ; alias",
        "rm64!, mm : o64 np 0f 7e /r ; alias",
      ],
      movq: [
        "mm, mm/m64? : np 0f 6f /r",
        "mm/m64?, mm : np 0f 7f /r",
        "mm, rm64 : o64 np 0f 6e /r",
        "rm64, mm : o64 np 0f 7e /r",
      ],
    }),
  ),
  extension(
    "3DNow!",
    CpuLevel.Pentium,
    family("*", THREE_D_NOW, (suffix) => `mm, mm/m64? : 0f 0f /r ${suffix} ; default64`),
    listed({ femms: ": 0f 0e", prefetch: "m64? : 0f 0d /0", prefetchw: "m64? : 0f 0d /1" }),
  ),
];
