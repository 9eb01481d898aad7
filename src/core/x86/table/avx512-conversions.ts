import { avx512, row, source, store } from "./avx512-shapes.ts";
import { type Family, family, listed } from "./family.ts";

const PARTS: Readonly<Record<number, string>> = { 1: "vec", 2: "half", 4: "quarter" };

/** The sizes of the source's and the result's elements, the opcode, and "{er}", "{sae}" or "". */
type Conversion = readonly [from: number, to: number, opcode: string, rounding: string];

/** Each side takes the part of the vector that its elements need. */
export function conversions(members: Readonly<Record<string, Conversion>>): Family {
  return family("vcvt*", members, ([from, to, opcode, rounding]) => {
    const widest = Math.max(from, to);
    return row(`${PARTS[widest / to]}{kz}, ${source(from, PARTS[widest / from])}`, opcode, { rounding });
  });
}

/** Between a general register and the low element, whose type `letter` names. */
export function scalarConversions(letter: string, bits: number, prefix: string): Family[] {
  return [
    family("vcvt*", { [`s${letter}2si`]: "2d", [`s${letter}2usi`]: "79" }, (opcode) => {
      return `rN, xmm/m${bits}{er} : evex.lig w32/64 ${prefix} ${opcode} /r`;
    }),
    family(`vcvtts${letter}2*`, { si: "2c", usi: "78" }, (opcode) => {
      return `rN, xmm/m${bits}{sae} : evex.lig w32/64 ${prefix} ${opcode} /r`;
    }),
    family(`vcvt*2s${letter}`, { si: "2a", usi: "7b" }, (opcode) => {
      const encoding = `evex.lig w32/64 ${prefix} ${opcode} /r`;
      const usual = `xmm, (xmm), rmN{er} : ${encoding}`;
      // The older ones have the rounding mode before the last operand.
      if (letter === "h") return usual;
      const older = `xmm, xmm{er}, rmN : ${encoding}`;
      return letter === "s" && opcode === "7b" ? [older, `${usual} ; alias`] : older;
    }),
  ];
}

const FOUNDATION = avx512(
  "F",
  conversions({
    ps2pd: [32, 64, "w0 0f 5a", "{sae}"],
    pd2ps: [64, 32, "w1 66 0f 5a", "{er}"],
    dq2ps: [32, 32, "w0 0f 5b", "{er}"],
    ps2dq: [32, 32, "w0 66 0f 5b", "{er}"],
    tps2dq: [32, 32, "w0 f3 0f 5b", "{sae}"],
    dq2pd: [32, 64, "w0 f3 0f e6", "{er}"],
    pd2dq: [64, 32, "w1 f2 0f e6", "{er}"],
    tpd2dq: [64, 32, "w1 66 0f e6", "{sae}"],
    udq2ps: [32, 32, "w0 f2 0f 7a", "{er}"],
    ps2udq: [32, 32, "w0 0f 79", "{er}"],
    tps2udq: [32, 32, "w0 0f 78", "{sae}"],
    udq2pd: [32, 64, "w0 f3 0f 7a", "{er}"],
    pd2udq: [64, 32, "w1 0f 79", "{er}"],
    tpd2udq: [64, 32, "w1 0f 78", "{sae}"],
  }),
  ...scalarConversions("s", 32, "f3 0f"),
  ...scalarConversions("d", 64, "f2 0f"),
  listed({
    vcvtsd2ss: "xmm{kz}, xmm, xmm/m64{er} : evex.lig w1 f2 0f 5a /r",
    vcvtss2sd: "xmm{kz}, xmm, xmm/m32{sae} : evex.lig w0 f3 0f 5a /r",
    vcvtph2ps: "vec{kz}, half/mhalf{sae} : evex.xyz w0 66 0f38 13 /r",
    vcvtps2ph: store("half", "w0 66 0f3a 1d", { rounding: "{sae}", immediate: true }),
  }),
);

const QWORDS = avx512(
  "DQ",
  conversions({
    qq2ps: [64, 32, "w1 0f 5b", "{er}"],
    ps2qq: [32, 64, "w0 66 0f 7b", "{er}"],
    tps2qq: [32, 64, "w0 66 0f 7a", "{sae}"],
    qq2pd: [64, 64, "w1 f3 0f e6", "{er}"],
    pd2qq: [64, 64, "w1 66 0f 7b", "{er}"],
    tpd2qq: [64, 64, "w1 66 0f 7a", "{sae}"],
    uqq2ps: [64, 32, "w1 f2 0f 7a", "{er}"],
    ps2uqq: [32, 64, "w0 66 0f 79", "{er}"],
    tps2uqq: [32, 64, "w0 66 0f 78", "{sae}"],
    uqq2pd: [64, 64, "w1 f3 0f 7a", "{er}"],
    pd2uqq: [64, 64, "w1 66 0f 79", "{er}"],
    tpd2uqq: [64, 64, "w1 66 0f 78", "{sae}"],
  }),
);

const BFLOAT16 = avx512(
  "-BF16",
  conversions({ neps2bf16: [32, 16, "w0 f3 0f38 72", ""] }),
  listed({
    vcvtne2ps2bf16: "vec{kz}, (vec), vec/mvec/b32 : evex.xyz w0 f2 0f38 72 /r",
    vdpbf16ps: "vec{kz}, (vec), vec/mvec/b32 : evex.xyz w0 f3 0f38 52 /r",
  }),
);

export const AVX512_CONVERSIONS = [FOUNDATION, QWORDS, BFLOAT16];
