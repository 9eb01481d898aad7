import { type Emitter, inTurn, type Translation, type Translations } from "../emitter.ts";
import { Slot } from "../slots.ts";
import { comparison, OPERATIONS } from "./arithmetic.ts";
import { copyStep, putSized } from "./sizes.ts";

/** The register gets the old value of the other operand, which gets the register's or else the sum. */
function exchange(adds: boolean): Translation {
  return (emitter) => {
    const { words, size, operands } = emitter;
    const [other, register] = operands[1].address ? [1, 0] : [0, 1];
    const right = emitter.read(register);
    emitter.modify(other, (target) =>
      inTurn([
        copyStep(words, Slot.Result, target, 8),
        adds
          ? OPERATIONS.add({ words, size, target, left: target, right })
          : copyStep(words, target, right, size),
      ]),
    );
    if (operands[0].register === operands[1].register) return;
    emitter.write(register, (target) => copyStep(words, target, Slot.Result, size));
  };
}

function compareAndExchange(emitter: Emitter): void {
  const { words, size } = emitter;
  const source = emitter.read(1);
  emitter.modify(0, (target) => {
    const compare = comparison(words, Slot.Rax, target, size);
    const replace = copyStep(words, target, source, size);
    const report = copyStep(words, Slot.Rax, target, size);
    return () => {
      compare();
      if (words[Slot.Zero] === 0) replace();
      else report();
    };
  });
}

/** Compares `rdx:rax` with memory, and stores `rcx:rbx`. Each register gives `size` bytes. */
function compareAndExchangePair(size: number): Translation {
  return (emitter) => {
    const { words } = emitter;
    const { bus } = emitter.core;
    const [low, high] = [Slot.Result, Slot.Result + size / 4];
    const differs = (slot: number, half: number): number =>
      (words[slot] ^ words[half]) | (size === 8 ? words[slot + 1] ^ words[half + 1] : 0);
    emitter.locate();
    emitter.emit(() => {
      if (size === 8) bus.requireAlignment(Slot.Address, 16, "write");
      bus.require(Slot.Address, 2 * size, "write");
      bus.load(Slot.Address, Slot.Result, 2 * size);
      words[Slot.Zero] = differs(Slot.Rax, low) | differs(Slot.Rdx, high);
      if (words[Slot.Zero] === 0) {
        words.copyWithin(low, Slot.Rbx, Slot.Rbx + 2).copyWithin(high, Slot.Rcx, Slot.Rcx + 2);
        bus.store(Slot.Address, Slot.Result, 2 * size);
      } else {
        putSized(words, Slot.Rax, words[low], words[low + 1], size);
        putSized(words, Slot.Rdx, words[high], words[high + 1], size);
      }
    });
  };
}

export const EXCHANGES: Translations = {
  xchg: exchange(false),
  xadd: exchange(true),
  cmpxchg: compareAndExchange,
  cmpxchg8b: compareAndExchangePair(4),
  cmpxchg16b: compareAndExchangePair(8),
};
