const SIZES = /\b([ow])(\d+(?:\/\d+)+)/;
const LENGTHS = /\b(e?vex|xop)\.([xyz]+)/;
const PARTS = /\b(m?)(vec|half|quarter|eighth)\b/g;

const ACCUMULATORS: Readonly<Record<string, string>> = { 16: "ax", 32: "eax", 64: "rax" };
const IMMEDIATES: Readonly<Record<string, string>> = { 16: "iw", 32: "id", 64: "ids" };
const VECTOR_BITS: Readonly<Record<string, number>> = { x: 128, y: 256, z: 512 };
const DIVISORS: Readonly<Record<string, number>> = { vec: 1, half: 2, quarter: 4, eighth: 8 };

function bySize(row: string): string[] {
  const found = SIZES.exec(row);
  if (!found) return [row];
  const [written, letter, sizes] = found;
  return sizes.split("/").map((size) =>
    row
      .replace(written, letter === "o" ? `o${size}` : `w${size === "64" ? 1 : 0}`)
      .replaceAll("accN", ACCUMULATORS[size])
      .replace(" iN", ` ${IMMEDIATES[size]}`)
      .replaceAll("N", size),
  );
}

function vectorOperand(isMemory: boolean, bits: number): string {
  if (isMemory) return `m${bits}`;
  return bits === 512 ? "zmm" : bits === 256 ? "ymm" : "xmm";
}

function byLength(row: string): string[] {
  const found = LENGTHS.exec(row);
  if (!found) return [row];
  const [written, scheme, lengths] = found;
  return [...lengths].map((length) => {
    const variant = row
      .replace(written, `${scheme}.${length}`)
      .replace(PARTS, (_, memory: string, part: string) =>
        vectorOperand(memory !== "", VECTOR_BITS[length] / DIVISORS[part]),
      );
    // The bits of the length hold the rounding mode, so only the longest vectors can have one.
    return length === "z" || lengths.length === 1 ? variant : variant.replace(/\{(er|sae)\}/, "");
  });
}

/** The rows for each operand size and vector length that a row names. */
export function variantsOf(row: string): string[] {
  return bySize(row).flatMap(byLength);
}
