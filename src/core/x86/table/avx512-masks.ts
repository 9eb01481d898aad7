import { hexByte } from "../../formats/numbers.ts";
import { avx512 } from "./avx512-shapes.ts";
import { type Family, family, listed } from "./family.ts";

const BINARY = { and: "41", andn: "42", or: "45", xnor: "46", xor: "47", add: "4a" };
const UNARY = { not: "44", ortest: "98", test: "99" };

interface Width {
  readonly letter: string;
  readonly bits: number;
  /** The W bit and the prefix that choose this width. */
  readonly selector: string;
  /** The same, for moves from and to general registers. */
  readonly generalSelector: string;
}

const WIDTHS: readonly Width[] = [
  { letter: "b", bits: 8, selector: "w0 66", generalSelector: "w0 66" },
  { letter: "w", bits: 16, selector: "w0", generalSelector: "w0" },
  { letter: "d", bits: 32, selector: "w1 66", generalSelector: "w0 f2" },
  { letter: "q", bits: 64, selector: "w1", generalSelector: "w1 f2" },
];

/** `mask` is how a mask register is written, and `suffix` is the end of the mnemonics. */
function operations({ bits, selector, generalSelector }: Width, mask: string, suffix: string): Family[] {
  const flags = suffix ? "" : "alias";
  const general = bits === 64 ? "r64" : "r32";
  const shiftW = bits === 16 || bits === 64 ? "w1" : "w0";
  return [
    family(
      `k*${suffix}`,
      BINARY,
      (opcode) => `${mask}, ${mask}, ${mask} : vex.y ${selector} 0f ${opcode} /r ; ${flags}`,
    ),
    family(
      `k*${suffix}`,
      UNARY,
      (opcode) => `${mask}, ${mask} : vex.x ${selector} 0f ${opcode} /r ; ${flags}`,
    ),
    family(`kshift*${suffix}`, { r: 0x30, l: 0x32 }, (opcode) => {
      return `${mask}, ${mask}, imm8 : vex.x ${shiftW} 66 0f3a ${hexByte(opcode + Number(bits > 16))} /r ib ; ${flags}`;
    }),
    listed({
      [`kmov${suffix}`]: [
        `${mask}, k/m${bits} : vex.x ${selector} 0f 90 /r ; ${flags}`,
        `m${bits}${suffix ? "" : "?"}, ${mask} : vex.x ${selector} 0f 91 /r ; ${flags}`,
        `${mask}, ${general} : vex.x ${generalSelector} 0f 92 /r ; ${flags}`,
        ...(bits < 32 ? [`${mask}, r${bits} : vex.x ${generalSelector} 0f 92 /r ; alias`] : []),
        `${general}, ${mask} : vex.x ${generalSelector} 0f 93 /r ; ${flags}`,
      ],
    }),
  ];
}

const UNPACKS = { bw: "w0 66", wd: "w0", dq: "w1" };

export const AVX512_MASKS = avx512(
  "F",
  ...WIDTHS.flatMap((width) => operations(width, "k", width.letter)),
  family("kunpck*", UNPACKS, (selector) => `k, k, k : vex.y ${selector} 0f 4b /r`),
  // Without a suffix, a size keyword on an operand gives the width.
  ...WIDTHS.flatMap((width) => operations(width, `k${width.bits}`, "")),
  family("*", { kunpck: UNPACKS }, (selectors) =>
    Object.values(selectors).map((selector, index) => {
      const half = `k${8 << index}`;
      return `k${16 << index}, ${half}, ${half} : vex.y ${selector} 0f 4b /r ; alias`;
    }),
  ),
);
