import { alike, family } from "../family.ts";
import { SIZES } from "../integer/sizes.ts";
import { Slot } from "../slots.ts";
import { isLaneNegative, setLane, signedLane, unsignedLane } from "./lanes.ts";
import { lanesOf, rearrange, ZEROS } from "./shuffles.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

/** Takes one lane, by the immediate unless `lane` says, and clears the rest of the target. */
function extract(size: number, lane?: number): VectorTranslation {
  return (vector) => {
    const source = lanesOf(vector.source(), size);
    const chosen = lane ?? (vector.immediate ?? 0) % (vector.sourceSize / size);
    rearrange(vector, size, (index) => (index === 0 ? source(chosen) : ZEROS));
  };
}

function insert(size: number, lane?: number): VectorTranslation {
  return (vector) => {
    const [kept, inserted] = vector.sources().map((slot) => lanesOf(slot, size));
    const chosen = lane ?? (vector.immediate ?? 0) % (vector.size / size);
    rearrange(vector, size, (index) => (index === chosen ? inserted(0) : kept(index)));
  };
}

function insertSingle(vector: VectorEmitter): void {
  const [kept, inserted] = vector.sources().map((slot) => lanesOf(slot, 4));
  const control = vector.immediate ?? 0;
  const from = inserted(vector.sourceSize === 4 ? 0 : control >> 6);
  rearrange(vector, 4, (index) => {
    if (control & (1 << index)) return ZEROS;
    return index === ((control >> 4) & 3) ? from : kept(index);
  });
}

/** Between registers it merges, and from memory it clears the rest. */
function moveScalar(size: number): VectorTranslation {
  return (vector) => (vector.operands.some(({ address }) => address) ? extract : insert)(size, 0)(vector);
}

function moveQword(lane: number): VectorTranslation {
  return (vector) => (vector.operands[0].address ? extract : insert)(8, lane)(vector);
}

function broadcast(size: number): VectorTranslation {
  return (vector) => {
    const source = vector.source();
    rearrange(vector, size, () => 4 * source);
  };
}

function widen([from, to]: readonly number[], isSigned: boolean): VectorTranslation {
  return (vector) => {
    const { words } = vector;
    const source = vector.source();
    const get = isSigned ? signedLane : unsignedLane;
    vector.produce(() => {
      for (let index = 0; index < vector.size / to; index++) {
        const value = get(words, source, index, from);
        if (to < 8) setLane(words, Slot.Result, index, to, value);
        else vector.registers.setNumberAt(Slot.Result + 2 * index, value);
      }
    });
  };
}

function collectSigns(size: number): VectorTranslation {
  return (vector) => {
    const { words, bytes } = vector.registers;
    const source = vector.source();
    const count = vector.sourceSize / size;
    vector.produce(() => {
      let signs = 0;
      for (let index = 0; index < count; index++)
        if (isLaneNegative(bytes, source, index, size)) signs |= 1 << index;
      words[Slot.Result] = signs;
      words[Slot.Result + 1] = 0;
    });
  };
}

const WHOLE = "movaps movapd movups movupd movdqa movdqu lddqu movntps movntpd movntdq movntdqa movntq";
const WIDENINGS = { bw: [1, 2], bd: [1, 4], bq: [1, 8], wd: [2, 4], wq: [2, 8], dq: [4, 8] };
const HALVES = { f128: 16, i128: 16 };
const SCALARS = { ss: 4, sd: 8 };

export const MOVES: VectorTranslations = {
  ...alike(WHOLE, (vector: VectorEmitter) => vector.deliver(vector.source())),
  movd: extract(4, 0),
  ...alike("movq movq2dq movdq2q", extract(8, 0)),
  ...family("mov*", SCALARS, moveScalar),
  ...family("mov*", { lps: 0, lpd: 0, hps: 1, hpd: 1 }, moveQword),
  ...family("pextr*", SIZES, (size) => extract(size)),
  ...family("pinsr*", SIZES, (size) => insert(size)),
  ...family("extract*", { ...HALVES, ps: 4 }, (size) => extract(size)),
  ...family("insert*", HALVES, (size) => insert(size)),
  insertps: insertSingle,
  ...family("pbroadcast*", SIZES, broadcast),
  ...family("broadcast*", { ...HALVES, ...SCALARS }, broadcast),
  ...family("pmovsx*", WIDENINGS, (sizes) => widen(sizes, true)),
  ...family("pmovzx*", WIDENINGS, (sizes) => widen(sizes, false)),
  ...family("*", { pmovmskb: 1, movmskps: 4, movmskpd: 8 }, collectSigns),
};
