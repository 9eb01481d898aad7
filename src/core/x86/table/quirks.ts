// Where NASM departs from the processor manuals. The other files of the table follow the manuals, and
// these rules rewrite their rows, one size or vector length at a time. A fault is copied only if
// later versions of NASM have it too, and then the form is `unsound`, which gives a hint.

import { flagged } from "./family.ts";

type Rewrite = (row: string) => string[];
type Quirk = readonly [mnemonics: RegExp, rewrite: Rewrite];

function when(pattern: RegExp, rewrite: Rewrite): Rewrite {
  return (row) => (pattern.test(row) ? rewrite(row) : [row]);
}

function change(from: RegExp, to: string): Rewrite {
  return (row) => [row.replace(from, to)];
}

function flag(pattern: RegExp, flags: string): Rewrite {
  return when(pattern, (row) => [flagged(row, flags)]);
}

/** NASM takes the changed row as well. */
function also(from: RegExp, to: string, flags: string): Rewrite {
  return when(from, (row) => [row, flagged(row.replace(from, to), flags)]);
}

/** NASM takes only the changed row. The true one stays for the decoder. */
function only(from: RegExp, to: string): Rewrite {
  return when(from, (row) => [flagged(row, "decoder-only"), flagged(row.replace(from, to), "alias")]);
}

const KEYWORDS: readonly Quirk[] = [
  [
    /^((add|andn?|cmp\w+|div|max|min)[ps]d|movnt(dq|pd)|cvt(t?pd2..|dq2p.|pi2pd|ps2pd|s[sd]2s[sd]|t?ps2dq|tps2pi))$/,
    change(/m\d+/, "$&?"),
  ],
  [/^(movd|invept|invvpid)$/, change(/m(32|128)(?=.* 66 )/, "$&?")],
  [/^(vaddph|vcmpph|vcvtph2udq|vp2intersectd)$/, change(/\/b\d\d/, "$&?")],
  [/^(pdistib|pmachriw|pshufw)$/, change(/m64\?/, "m64~")],
  [/^(pshuf(d|hw|lw)|palignr)$/, change(/m128\??/, "m128~")],
  [/^(sh[lr]d|pshuf(w|d|hw|lw)|pinsrw|pextrw)$/, change(/imm8\?/, "imm8~")],
  [/^palignr$/, change(/m64\?, imm8\?/, "m64?, imm8=64?")],
  [/^palignr$/, change(/imm8 /, "imm8~ ")],
  [/^(pmuludq|psubq)$/, change(/m64\?/, "m64=128?")],
  [/^pblendvb$/, change(/m128, xmm0/, "m128~, xmm0")],
  [/^cmpsd$/, also(/m64/, "m64!", "alias")],
  [/^cmpsd$/, change(/m64,/, "m64=128,")],
  [/^vcmpss$/, also(/m32(?=.* vex)/, "m32!", "alias")],
  [/^vcmp.*ss$/, change(/m32(?!!)(?=.* vex)/, "m32=64")],
  // Where only the size of memory tells two forms apart, these take the narrower.
  [/^vcvtt?pd2(dq|ps)$/, also(/xmm\/m128(?=.* vex)/, "m128?", "alias")],
  [/^vcvt(neps2bf16|(u?[dq]q|pd)2ph|ps2phx)$/, also(/xmm\/m128\S*/, "m128?", "alias")],
];

const REFUSALS: readonly Quirk[] = [
  [/^vpopcnt[dq]$/, only(/\/b\d\d/, "")],
  [/^vcvtt?ph2(pd|u?qq)$/, only(/(?<=m32)\/b16/, "")],
  [/^vcvt(sh2sd|ss2sh)$/, only(/\{kz\}/, "")],
  [/^vmulph$/, only(/\{er\}/, "")],
  [/^vget(exp|mant)sh$/, change(/\(xmm\)/, "xmm")],
  [/^vcmpeq_oq/, flag(/ vex/, "decoder-only")],
  [/^v4/, flag(/./, "low-vectors")],
];

const OTHER_BYTES: readonly Quirk[] = [
  [/^paddq$/, change(/default64/, "")],
  // NASM 2.16.01 leaves the prefix out of this one, so the disassembler writes `retnw`.
  [/^retw$/, flag(/imm/, "alias")],
  // A needless REX.W.
  [
    /^(invpcid|enqcmds?)$/,
    when(/^r64/, (row) => [row.replace("default64", "alias"), flagged(row, "decoder-only")]),
  ],
  [/^(movbe|ud[01]|ud2b)$/, flag(/o64/, "anymode")],
  [/^(ud[01]|ud2b|crc32|ret[fn]?d)$/, flag(/o32|o64.*anymode/, "any-cpu")],
];

const UNSOUND: readonly Quirk[] = [
  [
    /^v(cvt.*(si|si2s.)|movq|pbroadcastq|p(ins|ext)rq|extractps)$/,
    also(/(?=.*\brm?64\b.* evex)/, "", "legacy unsound"),
  ],
  [/^(vpmovmskb|kmovq?)$/, also(/(?=^(r64, ymm|k(64)?, r64|r64, k))/, "", "legacy unsound")],
  [/^vmovdq[au]\d+$/, also(/(?<=^m\d+)\{k\}/, "{kz}", "unsound")],
  [/^vmovw$/, also(/^xmm/, "xmm{kz}", "unsound")],
  [/^vrcpsh$/, also(/m16/, "m16{sae}", "unsound")],
  [/^vcmp[ps]h$/, also(/(?<=^k\{k\}, )\w+/, "($&)", "alias unsound")],
  [/^vcvtuqq2ph$/, only(/\/b64/, "")],
  [/^vcvtuqq2ph$/, also(/xmm\/m128 (.*) alias/, "m128/b32 $1", "unsound b-scaled8")],
  [/^enqcmds?$/, when(/^r32/, (row) => [flagged(row.replace("a32", "a16"), "legacy alias unsound"), row])],
  [/^v4fn?maddss$/, also(/xmm\{kz\}, xmm/, "zmm{kz}, zmm", "alias")],
];

/** EVEX holds a one-byte displacement in units of the operand's size. Here NASM takes other units. */
const SCALES: readonly Quirk[] = [
  [/^vcvtu?si2s[sd]$/, flag(/rm64.* evex/, "b-scaled4")],
  [/^vcvtps2ph$/, flag(/^m256/, "b-scaled8")],
  [/ph/, flag(/b16/, "b-scaled4")],
  [/^vcvtph2(pd|u?qq)$/, flag(/m64\/b16/, "b-scaled8")],
  [/^vcvtph2(pd|u?qq)$/, flag(/m128\/b16/, "b-scaled16")],
  [/^vcvttph2u?qq$/, flag(/./, "scaled4")],
  [/^(?!v(add|sub|mul|div|cmp|mov)sh$)v.*sh|^vmovw$/, flag(/m16/, "scaled4")],
  [/^vcvtt?sh2u?si$/, flag(/^r64/, "scaled8")],
  [/^vcomish$/, flag(/./, "scaled16")],
];

const QUIRKS = [...KEYWORDS, ...REFUSALS, ...OTHER_BYTES, ...UNSOUND, ...SCALES];

export function applyQuirks(mnemonic: string, rows: readonly string[]): readonly string[] {
  return QUIRKS.reduce(
    (result, [mnemonics, rewrite]) => (mnemonics.test(mnemonic) ? result.flatMap(rewrite) : result),
    rows,
  );
}
