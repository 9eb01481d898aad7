import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { extension, family, listed, numberNames } from "./family.ts";
import { fourOperands } from "./fma.ts";

const ELEMENTS = numberNames("b w d q");

const HORIZONTAL = {
  addbw: "c1",
  addbd: "c2",
  addbq: "c3",
  addwd: "c6",
  addwq: "c7",
  adddq: "cb",
  addubw: "d1",
  addubd: "d2",
  addubq: "d3",
  adduwd: "d6",
  adduwq: "d7",
  addudq: "db",
  subbw: "e1",
  subwd: "e2",
  subdq: "e3",
};

const ACCUMULATING = {
  cssww: "85",
  csswd: "86",
  cssdql: "87",
  cssdd: "8e",
  cssdqh: "8f",
  csww: "95",
  cswd: "96",
  csdql: "97",
  csdd: "9e",
  csdqh: "9f",
  dcsswd: "a6",
  dcswd: "b6",
};

function byVector(opcode: number): string[] {
  return [
    `xmm, (xmm/m128), xmm : xop.x w0 map9 ${hexByte(opcode)} /r`,
    `xmm, (xmm), xmm/m128 : xop.x w1 map9 ${hexByte(opcode)} /r`,
  ];
}

function comparison(opcode: number): string {
  return `xmm, (xmm), xmm/m128, imm8 : xop.x w0 map8 ${hexByte(opcode)} /r ib`;
}

export const XOP = extension(
  "XOP",
  CpuLevel.I8086,
  family("vph*", HORIZONTAL, (opcode) => `xmm, (xmm/m128) : xop.x w0 map9 ${opcode} /r`),
  family("vpma*", ACCUMULATING, (opcode) => `xmm, (xmm), xmm/m128, xmm : xop.x w0 map8 ${opcode} /r`),
  family("vpcom*", ELEMENTS, (element) => comparison(0xcc + element)),
  family("vpcomu*", ELEMENTS, (element) => comparison(0xec + element)),
  family("vprot*", ELEMENTS, (element) => [
    ...byVector(0x90 + element),
    `xmm, (xmm/m128), imm8 : xop.x w0 map8 ${hexByte(0xc0 + element)} /r ib`,
  ]),
  family("vpshl*", ELEMENTS, (element) => byVector(0x94 + element)),
  family("vpsha*", ELEMENTS, (element) => byVector(0x98 + element)),
  listed({
    vfrczps: "vec, (vec/mvec) : xop.xy w0 map9 80 /r",
    vfrczpd: "vec, (vec/mvec) : xop.xy w0 map9 81 /r",
    vfrczss: "xmm, (xmm/m32) : xop.x w0 map9 82 /r",
    vfrczsd: "xmm, (xmm/m64) : xop.x w0 map9 83 /r",
    vpcmov: fourOperands("vec", "mvec", "xop.xy", "map8 a2"),
    vpperm: fourOperands("xmm", "m128", "xop.x", "map8 a3").reverse(),
  }),
);
