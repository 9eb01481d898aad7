import type { Emitter, Translation, Translations } from "../emitter.ts";
import { family } from "../family.ts";
import { Flag, writeStatus } from "../flags.ts";
import { compare } from "../float/arithmetic.ts";
import { EXTENDED } from "../float/formats.ts";
import { Class, zero } from "../float/value.ts";
import { floatSource, integerSource, type Source } from "./operands.ts";
import { emitX87, type Fpu, onStack, Status } from "./unit.ts";

/** By `Order`. The condition codes are the same bits, eight places up. */
export const FLAGS_BY_ORDER = [Flag.Carry, Flag.Zero, 0, Flag.Carry | Flag.Zero | Flag.Parity];

interface Comparison {
  readonly signals: boolean;
  readonly pops: number;
  readonly setsFlags?: boolean;
}

function comparison(
  sourceOf: (emitter: Emitter) => Source,
  { signals, pops, setsFlags }: Comparison,
): Translation {
  return (emitter) => {
    const source = sourceOf(emitter);
    emitX87(emitter, (fpu) => {
      const flags = FLAGS_BY_ORDER[compare(fpu.environment, fpu.get(0), source(fpu), signals)];
      fpu.requireMasked();
      if (setsFlags) writeStatus(emitter.words, flags);
      else fpu.setCodes(flags << 8);
      fpu.pop(pops);
    });
  };
}

const CODES_BY_CLASS: Readonly<Record<Class, number>> = {
  [Class.Zero]: Status.C3,
  [Class.Finite]: Status.C2,
  [Class.Infinite]: Status.C2 | Status.C0,
  [Class.NaN]: Status.C0,
  [Class.Unsupported]: 0,
};

function examine(fpu: Fpu): void {
  const bits = fpu.contents(0);
  const { kind, isDenormal } = EXTENDED.decode(bits);
  const codes = fpu.isEmpty(0) ? Status.C3 | Status.C0 : CODES_BY_CLASS[kind] | (isDenormal ? Status.C3 : 0);
  fpu.setCodes(codes | (bits >> 79n ? Status.C1 : 0));
}

const POPS = { "": 0, p: 1 };

export const COMPARISONS: Translations = {
  ...family("fcom*", { ...POPS, pp: 2 }, (pops) => comparison(floatSource, { signals: true, pops })),
  ...family("fucom*", { ...POPS, pp: 2 }, (pops) => comparison(floatSource, { signals: false, pops })),
  ...family("ficom*", POPS, (pops) => comparison(integerSource, { signals: true, pops })),
  ...family("fcomi*", POPS, (pops) => comparison(floatSource, { signals: true, pops, setsFlags: true })),
  ...family("fucomi*", POPS, (pops) => comparison(floatSource, { signals: false, pops, setsFlags: true })),
  ftst: comparison(() => () => zero(false), { signals: true, pops: 0 }),
  fxam: onStack(examine),
};
