import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { extension, type Family, family } from "./family.ts";
import { PRECISIONS } from "./vector-opcodes.ts";

/** The high digit of the opcode, for each order in which the operands are multiplied and added. */
const ORDERS = { 132: 0x90, 213: 0xa0, 231: 0xb0 };
/** The first two are multiplied, so they can be named either way round. */
const SWAPPED_ORDERS = { 312: 0x90, 123: 0xa0, 321: 0xb0 };
/** The low digit. The scalar form of each is the next opcode. */
const OPERATIONS = { madd: 8, msub: 0xa, nmadd: 0xc, nmsub: 0xe };
const ALTERNATING = { maddsub: 6, msubadd: 7 };

/** The fused multiplications on one type of element. The rows are made from the opcode's byte. */
export function fusedFamilies(
  letter: string,
  packedRow: (opcode: string) => string,
  scalarRow: (opcode: string) => string,
  orders: Readonly<Record<string, number>> = ORDERS,
): Family[] {
  return Object.entries(orders).flatMap(([order, high]) => [
    family(`vf*${order}p${letter}`, { ...OPERATIONS, ...ALTERNATING }, (low) =>
      packedRow(hexByte(high + low)),
    ),
    family(`vf*${order}s${letter}`, OPERATIONS, (low) => scalarRow(hexByte(high + low + 1))),
  ]);
}

function fma3(orders: Readonly<Record<string, number>>, flags: string): Family[] {
  return PRECISIONS.flatMap(({ letter, bits, w }) =>
    fusedFamilies(
      letter,
      (opcode) => `vec, vec, vec/mvec : vex.xy ${w} 66 0f38 ${opcode} /r ; ${flags}`,
      (opcode) => `xmm, xmm, xmm/m${bits} : vex.lig ${w} 66 0f38 ${opcode} /r ; ${flags}`,
      orders,
    ),
  );
}

/** Either of the last two operands can be memory, and the W bit says which. */
export function fourOperands(register: string, memory: string, scheme: string, opcode: string): string[] {
  const start = `${register}, (${register})`;
  return [
    `${start}, ${register}/${memory}, ${register} : ${scheme} w0 ${opcode} /r`,
    `${start}, ${register}, ${register}/${memory} : ${scheme} w1 ${opcode} /r`,
  ];
}

const FMA4_OPERATIONS = { madd: 0x68, msub: 0x6c, nmadd: 0x78, nmsub: 0x7c };

export const FMA = [
  extension("FMA", CpuLevel.IvyBridge, ...fma3(ORDERS, ""), ...fma3(SWAPPED_ORDERS, "alias")),
  extension(
    "FMA4",
    CpuLevel.I8086,
    ...PRECISIONS.flatMap(({ letter, bits }, odd) => [
      family(`vf*p${letter}`, { ...FMA4_OPERATIONS, maddsub: 0x5c, msubadd: 0x5e }, (opcode) =>
        fourOperands("vec", "mvec", "vex.xy", `66 0f3a ${hexByte(opcode + odd)}`),
      ),
      family(`vf*s${letter}`, FMA4_OPERATIONS, (opcode) =>
        fourOperands("xmm", `m${bits}`, "vex.lig", `66 0f3a ${hexByte(opcode + 2 + odd)}`),
      ),
    ]),
  ),
];
