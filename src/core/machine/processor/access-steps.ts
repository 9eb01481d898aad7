// Loads and stores of 1, 2, 4 or 8 bytes. Each leaves the linear address in `Slot.Address`.

import { sumStep } from "./addressing.ts";
import type { Core } from "./core.ts";
import { Code, type Step, withShortcut } from "./shortcuts.ts";
import { Slot } from "./slots.ts";

/** A linear address: the value in a slot, perhaps that in another shifted left, and a signed 32-bit number. */
export interface Place {
  readonly base: number;
  readonly index?: number;
  readonly shift?: number;
  readonly offset: number;
}

export const AT_ADDRESS: Place = { base: Slot.Address, offset: 0 };

export function locateStep({ registers, bits }: Core, place: Place, target: number = Slot.Address): Step {
  const { base, index = Slot.Nothing, shift = 0, offset } = place;
  return sumStep(
    registers.words,
    target,
    { base, index, shift, displacement: BigInt(offset) },
    bits === 64 ? 8 : 4,
  );
}

/** A load zero-extends. After `LoadToModify` the store cannot fault. */
type AccessCode = Code.Load | Code.LoadToModify | Code.Store;

export function accessStep(core: Core, code: AccessCode, place: Place, slot: number, size: number): Step {
  const { bus } = core;
  const locate = locateStep(core, place);
  return withShortcut({ ...locate.shortcut, code, target: slot, amount: size }, () => {
    locate();
    if (code === Code.LoadToModify) bus.require(Slot.Address, size, "write");
    if (code <= Code.LoadToModify) bus.load(Slot.Address, slot, size);
    else bus.store(Slot.Address, slot, size);
  });
}
