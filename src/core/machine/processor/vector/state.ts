// MXCSR, and saving, restoring and clearing whole banks of registers.

import { FaultError } from "../../memory/fault.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { alike } from "../family.ts";
import { SAVE_AREA_SIZE, SAVED_COMPONENTS, UPPER_HALVES_OFFSET } from "../integer/identification.ts";
import type { Registers } from "../registers.ts";
import { Slot } from "../slots.ts";
import { initialize, setControl, setStatus, stackRegisters } from "../x87/control.ts";
import { setMmxMode } from "./vector-emitter.ts";

const enum Component {
  X87 = 1,
  Sse = 2,
  Avx = 4,
}

/** Offsets in the image. */
const enum Field {
  Control = 0,
  Status = 2,
  Valid = 4,
  Mxcsr = 24,
  MxcsrMask = 28,
  FpuRegisters = 32,
  LowerHalves = 160,
  /** Where the image of `fxsave` ends, `xsave` says which components it holds. The others are reset. */
  Present = 512,
}

const MXCSR_BITS = 0xffff;

function refuse(reason: string): never {
  throw new FaultError({ kind: "generalProtection", reason });
}

function checkedMxcsr(value: number): number {
  return value & ~MXCSR_BITS ? refuse("the value for MXCSR has reserved bits set") : value;
}

function vectorsOf(registers: Registers): Uint8Array[] {
  return Array.from({ length: registers.bits === 64 ? 16 : 8 }, (_, index) => registers.vector(index));
}

/** The registers of each component, and where the image has the first. They are 16 bytes apart. */
function banksOf(registers: Registers): [component: Component, offset: number, bank: Uint8Array[]][] {
  return [
    [Component.X87, Field.FpuRegisters, stackRegisters(registers)],
    [Component.Sse, Field.LowerHalves, vectorsOf(registers).map((bytes) => bytes.subarray(0, 16))],
    [Component.Avx, UPPER_HALVES_OFFSET, vectorsOf(registers).map((bytes) => bytes.subarray(16))],
  ];
}

function save(registers: Registers, image: Uint8Array, components: number): void {
  const view = new DataView(image.buffer, image.byteOffset);
  if (components & Component.X87) {
    image.fill(0, 0, Field.Mxcsr).fill(0, Field.FpuRegisters, Field.LowerHalves);
    view.setUint16(Field.Control, registers.fpuControl, true);
    view.setUint16(Field.Status, registers.fpuStatus, true);
    image[Field.Valid] = registers.words[Slot.FpuValid];
  }
  if (components & (Component.Sse | Component.Avx)) {
    view.setUint32(Field.Mxcsr, registers.mxcsr, true);
    view.setUint32(Field.MxcsrMask, MXCSR_BITS, true);
  }
  for (const [component, offset, bank] of banksOf(registers)) {
    if (components & component) bank.forEach((bytes, index) => image.set(bytes, offset + 16 * index));
  }
  if (image.length > Field.Present) image[Field.Present] |= components;
}

function restore(registers: Registers, image: Uint8Array, components: number): void {
  const { words } = registers;
  const view = new DataView(image.buffer, image.byteOffset);
  const present = image.length > Field.Present ? image[Field.Present] : components;
  if (present & ~SAVED_COMPONENTS || image.subarray(Field.Present + 1, Field.Present + 24).some(Boolean)) {
    refuse("the header of the saved state has reserved bits set");
  }
  if (components & (Component.Sse | Component.Avx))
    words[Slot.Mxcsr] = checkedMxcsr(view.getInt32(Field.Mxcsr, true));
  if (components & present & Component.X87) {
    setControl(words, view.getUint16(Field.Control, true));
    setStatus(words, view.getUint16(Field.Status, true));
    words[Slot.FpuValid] = image[Field.Valid];
  } else if (components & Component.X87) initialize(words);
  for (const [component, offset, bank] of banksOf(registers).filter(([each]) => components & each)) {
    bank.forEach((bytes, index) => {
      if (present & component) bytes.set(image.subarray(offset + 16 * index).subarray(0, bytes.length));
      else bytes.fill(0);
    });
  }
}

/** `xsave` and `xrstor` take a set of components from `eax`. */
function transfer(direction: typeof save, isExtended: boolean): Translation {
  return (emitter) => {
    const { bus, registers } = emitter.core;
    const access = direction === save ? "write" : "read";
    emitter.locate();
    emitter.emit(() => {
      const components = isExtended
        ? registers.words[Slot.Rax] & SAVED_COMPONENTS
        : Component.X87 | Component.Sse;
      const size =
        components & Component.Avx ? SAVE_AREA_SIZE : isExtended ? UPPER_HALVES_OFFSET : Field.Present;
      bus.requireAlignment(Slot.Address, isExtended ? 64 : 16, access);
      bus.require(Slot.Address, size, access);
      bus.load(Slot.Address, Slot.Image, size);
      direction(registers, registers.bytesAt(Slot.Image, size), components);
      if (access === "write") bus.store(Slot.Address, Slot.Image, size);
    });
  };
}

function clearVectors(from: number): Translation {
  return (emitter) => {
    const vectors = vectorsOf(emitter.core.registers);
    emitter.emit(() => vectors.forEach((bytes) => bytes.fill(0, from)));
  };
}

function loadMxcsr(emitter: Emitter): void {
  const { words } = emitter;
  const source = emitter.read(0);
  emitter.emit(() => (words[Slot.Mxcsr] = checkedMxcsr(words[source])));
}

export const STATE: Translations = {
  ...alike("ldmxcsr vldmxcsr", loadMxcsr),
  ...alike("stmxcsr vstmxcsr", (emitter: Emitter) => emitter.store(Slot.Mxcsr, 4)),
  ...alike("fxsave fxsave64", transfer(save, false)),
  ...alike("fxrstor fxrstor64", transfer(restore, false)),
  ...alike("xsave xsave64", transfer(save, true)),
  ...alike("xrstor xrstor64", transfer(restore, true)),
  vzeroupper: clearVectors(16),
  vzeroall: clearVectors(0),
  emms: (emitter) => emitter.emit(() => setMmxMode(emitter.words, false)),
};
