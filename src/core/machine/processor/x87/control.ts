// The control and status words, and the images that `fnstenv` and `fnsave` make. The addresses of the last
// instruction and operand are not kept, and are saved as zeros.

import type { Emitter, Translation, Translations } from "../emitter.ts";
import { alike } from "../family.ts";
import { Exception } from "../float/environment.ts";
import { EXTENDED } from "../float/formats.ts";
import { Class } from "../float/value.ts";
import { copyStep } from "../integer/sizes.ts";
import { doNothing } from "../integer/system.ts";
import type { Core } from "../core.ts";
import { INITIAL_FPU_CONTROL, type Registers } from "../registers.ts";
import { Slot } from "../slots.ts";
import { readBits, Status } from "./unit.ts";

const enum Tag {
  Valid,
  Zero,
  Special,
  Empty,
}

const PHYSICAL = [0, 1, 2, 3, 4, 5, 6, 7];
const FIELDS = 7;

export function setControl(words: Int32Array, value: number): void {
  words[Slot.FpuControl] = (value & 0x1f3f) | 0x40;
}

export function setStatus(words: Int32Array, value: number): void {
  words[Slot.FpuStatus] = value & (Status.Codes | Status.Top | Status.StackFault | Exception.All);
}

export function initialize(words: Int32Array): void {
  words[Slot.FpuControl] = INITIAL_FPU_CONTROL;
  words[Slot.FpuStatus] = words[Slot.FpuValid] = 0;
}

/** The bytes of `st0` to `st7`, empty or not. */
export function stackRegisters(registers: Registers): Uint8Array[] {
  const top = registers.fpuStatus >> 11;
  return PHYSICAL.map((index) => registers.bytesAt(Slot.FpuRegisters + 4 * ((top + index) & 7), 10));
}

function tagOf(core: Core, physical: number): Tag {
  if (!(core.registers.words[Slot.FpuValid] & (1 << physical))) return Tag.Empty;
  const { kind, isDenormal } = EXTENDED.decode(readBits(core, Slot.FpuRegisters + 4 * physical, 10));
  if (kind === Class.Zero) return Tag.Zero;
  return kind === Class.Finite && !isDenormal ? Tag.Valid : Tag.Special;
}

/** The environment has seven fields, of a word or a dword each. The registers may follow. */
function imageOf(
  { core, instruction }: Emitter,
  withRegisters: boolean,
): { image: Uint8Array; width: number } {
  const width = instruction.operandSize === 2 ? 2 : 4;
  return { image: core.registers.bytesAt(Slot.Image, FIELDS * width + (withRegisters ? 80 : 0)), width };
}

function save(withRegisters: boolean): Translation {
  return (emitter) => {
    const { core, words } = emitter;
    const { image, width } = imageOf(emitter, withRegisters);
    emitter.emit(() => {
      const tags = PHYSICAL.reduce((word, physical) => word | (tagOf(core, physical) << (2 * physical)), 0);
      image.fill(0);
      [words[Slot.FpuControl], words[Slot.FpuStatus], tags].forEach((field, index) => {
        image.set([field, field >> 8, 0xff, 0xff].slice(0, width), index * width);
      });
      if (!withRegisters) return;
      stackRegisters(core.registers).forEach((bytes, index) => image.set(bytes, FIELDS * width + 10 * index));
    });
    emitter.store(Slot.Image, image.length);
    emitter.emit(() => (withRegisters ? initialize(words) : (words[Slot.FpuControl] |= Exception.All)));
  };
}

function restore(withRegisters: boolean): Translation {
  return (emitter) => {
    const { core, words } = emitter;
    const { image, width } = imageOf(emitter, withRegisters);
    const field = (index: number): number => image[index * width] | (image[index * width + 1] << 8);
    emitter.load(Slot.Image, image.length);
    emitter.emit(() => {
      setControl(words, field(0));
      setStatus(words, field(1));
      const inUse = PHYSICAL.filter((physical) => ((field(2) >> (2 * physical)) & 3) !== Tag.Empty);
      words[Slot.FpuValid] = inUse.reduce((bits, physical) => bits | (1 << physical), 0);
      if (!withRegisters) return;
      stackRegisters(core.registers).forEach((bytes, index) => {
        bytes.set(image.subarray(FIELDS * width + 10 * index).subarray(0, 10));
      });
    });
  };
}

function storeWord(slot: Slot): Translation {
  return (emitter) => emitter.write(0, (target) => copyStep(emitter.words, target, slot, 2));
}

export const CONTROL: Translations = {
  // An unmasked exception stops at the instruction that raised it, so none is ever pending.
  ...alike("fwait fnop fneni fndisi fsetpm", doNothing),
  fninit: (emitter) => emitter.emit(() => initialize(emitter.words)),
  fnclex: (emitter) => emitter.emit(() => (emitter.words[Slot.FpuStatus] &= Status.Codes | Status.Top)),
  fnstcw: storeWord(Slot.FpuControl),
  fnstsw: storeWord(Slot.FpuStatus),
  fldcw: (emitter) => {
    const source = emitter.read(0);
    emitter.emit(() => setControl(emitter.words, emitter.words[source]));
  },
  fnstenv: save(false),
  fnsave: save(true),
  fldenv: restore(false),
  frstor: restore(true),
};
