// The fillers that the processor vendors' manuals recommend, in hex, from one byte up.

const PREFIXED = "90 6690 666690 66666690";
const LONG_NOP = "90 6690 0f1f00 0f1f4000 0f1f440000 660f1f440000 0f1f8000000000 0f1f840000000000";
const LONG_LEA_16 = "8db4000090 8db4000089ff 8db400008d7d00 8db400008dbd0000";

const SEQUENCES = {
  nop: { 16: "90", 32: "90", 64: "90" },
  generic: {
    16: `90 89f6 8d7400 8db40000 ${LONG_LEA_16}`,
    32: "90 89f6 8d7600 8d742600 908d742600 8db600000000 8db42600000000",
    64: PREFIXED,
  },
  k7: {
    16: `${PREFIXED} ${LONG_LEA_16}`,
    32: "90 8bc0 8d0420 8d442000 8d44200090 8d8000000000 8d040500000000",
    64: PREFIXED,
  },
  k8: { 16: PREFIXED, 32: PREFIXED, 64: PREFIXED },
  p6: { 16: "90 6690 0f1f00 0f1f4000", 32: LONG_NOP, 64: LONG_NOP },
};

export type NopStyle = keyof typeof SEQUENCES;

export function isNopStyle(name: string): name is NopStyle {
  return Object.hasOwn(SEQUENCES, name);
}

const decoded = new Map<string, number[][]>();

/** The sequence at index `i` has `i + 1` bytes. */
export function nopSequences(style: NopStyle, bits: 16 | 32 | 64): readonly number[][] {
  const text = SEQUENCES[style][bits];
  let sequences = decoded.get(text);
  if (!sequences) {
    sequences = text.split(" ").map((hex) => (hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16)));
    decoded.set(text, sequences);
  }
  return sequences;
}
