import { CpuLevel } from "../cpu.ts";
import { extension, family, listed } from "./family.ts";

function dotProduct(opcode: string): string {
  return `tmm, tmm, tmm : vex.x w0 ${opcode} /rmv ; long`;
}

export const AMX = [
  extension(
    "AMX-TILE",
    CpuLevel.IvyBridge,
    listed({
      ldtilecfg: "m512 : vex.x w0 0f38 49 /0 ; long",
      sttilecfg: "m512 : vex.x w0 66 0f38 49 /0 ; long",
      tilerelease: ": vex.x w0 0f38 49 c0 ; long",
      tilezero: "tmm : vex.x w0 f2 0f38 49 /r- ; long",
      tileloadd: "tmm, m : vex.x w0 f2 0f38 4b /r ; long mib sib",
      tileloaddt1: "tmm, m : vex.x w0 66 0f38 4b /r ; long mib sib",
      tilestored: "m, tmm : vex.x w0 f3 0f38 4b /r ; long mib sib",
    }),
  ),
  extension(
    "AMX-INT8",
    CpuLevel.IvyBridge,
    family("tdpb*d", { ss: "f2", su: "f3", us: "66", uu: "np" }, (prefix) => dotProduct(`${prefix} 0f38 5e`)),
  ),
  extension("AMX-BF16", CpuLevel.IvyBridge, listed({ tdpbf16ps: dotProduct("f3 0f38 5c") })),
];
