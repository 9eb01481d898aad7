import { CpuLevel } from "../cpu.ts";
import { extension, type Family, family, listed } from "./family.ts";
import { sseBinary } from "./sse.ts";
import { AES_ROUNDS, CARRYLESS_HALVES, GALOIS_AFFINE } from "./vector-opcodes.ts";

const OPERANDS = "vec, (vec), vec/mvec";

function carryless(scheme: string): Family[] {
  return [
    family("vpclmul*dq", CARRYLESS_HALVES, (halves) => `${OPERANDS} : ${scheme} 66 0f3a 44 /r ${halves}`),
    listed({ vpclmulqdq: `${OPERANDS}, imm8 : ${scheme} 66 0f3a 44 /r ib` }),
  ];
}

export const CRYPTOGRAPHY = [
  extension(
    "AES",
    CpuLevel.Westmere,
    family("*", { ...AES_ROUNDS, aesimc: "db" }, (opcode) => sseBinary(`0f38 ${opcode}`)),
    listed({ aeskeygenassist: "xmm, xmm/m128, imm8 : 66 0f3a df /r ib" }),
  ),
  extension(
    "PCLMULQDQ",
    CpuLevel.Westmere,
    family("pclmul*dq", CARRYLESS_HALVES, (halves) => `${sseBinary("0f3a 44")} ${halves}`),
    listed({ pclmulqdq: "xmm, xmm/m128, imm8 : 66 0f3a 44 /r ib" }),
  ),
  extension(
    "AVX",
    CpuLevel.SandyBridge,
    family("v*", AES_ROUNDS, (opcode) => `${OPERANDS} : vex.x 66 0f38 ${opcode} /r`),
    listed({
      vaesimc: "xmm, xmm/m128 : vex.x 66 0f38 db /r",
      vaeskeygenassist: "xmm, xmm/m128, imm8 : vex.x 66 0f3a df /r ib",
    }),
    ...carryless("vex.x"),
  ),
  extension(
    "VAES",
    CpuLevel.IvyBridge,
    family("v*", AES_ROUNDS, (opcode) => [
      `${OPERANDS} : vex.y 66 0f38 ${opcode} /r`,
      `${OPERANDS} : evex.xyz 66 0f38 ${opcode} /r`,
    ]),
  ),
  extension("VPCLMULQDQ", CpuLevel.IvyBridge, ...carryless("vex.y"), ...carryless("evex.xyz")),
  extension(
    "SHA",
    CpuLevel.IvyBridge,
    family(
      "sha*",
      { "1nexte": "c8", "1msg1": "c9", "1msg2": "ca", "256msg1": "cc", "256msg2": "cd" },
      (opcode) => `xmm, xmm/m128 : 0f38 ${opcode} /r`,
    ),
    listed({
      sha1rnds4: "xmm, xmm/m128, imm8 : 0f3a cc /r ib",
      sha256rnds2: ["xmm, xmm/m128, xmm0 : 0f38 cb /r", "xmm, xmm/m128 : 0f38 cb /r ; alias"],
    }),
  ),
  extension(
    "GFNI",
    CpuLevel.IvyBridge,
    family("*", GALOIS_AFFINE, (opcode) => `xmm, xmm/m128, imm8 : 66 0f3a ${opcode} /r ib`),
    family("v*", GALOIS_AFFINE, (opcode) => [
      `${OPERANDS}, imm8 : vex.xy w1 66 0f3a ${opcode} /r ib`,
      `vec{kz}, (vec), vec/mvec/b64, imm8 : evex.xyz w1 66 0f3a ${opcode} /r ib`,
    ]),
    listed({
      gf2p8mulb: sseBinary("0f38 cf"),
      vgf2p8mulb: [
        `${OPERANDS} : vex.xy w0 66 0f38 cf /r`,
        "vec{kz}, (vec), vec/mvec : evex.xyz w0 66 0f38 cf /r",
      ],
    }),
  ),
];
