import { CONDITIONS } from "../../../x86/table/general.ts";
import { Code, type Step, withShortcut } from "../shortcuts.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { alike, family } from "../family.ts";
import { holds, testOf } from "../flags.ts";
import { leaveInterrupt } from "../interrupts.ts";
import { Segment } from "../registers.ts";
import { Slot } from "../slots.ts";
import { advance } from "../stack.ts";
import { readFarPointer } from "./segments.ts";
import { copyStep, keptBy, putSized } from "./sizes.ts";
import { dropStep, popStep, pushStep } from "./stack-operations.ts";

function jumpStep(words: Int32Array, target: number, size: number): Step {
  if (size > 2) return copyStep(words, Slot.Rip, target, size);
  return () => putSized(words, Slot.Rip, words[target] & 0xffff, 0, 4);
}

function jumpIf(condition: number): Translation {
  return (emitter) => {
    const { words, next } = emitter;
    const target = emitter.read(0);
    const test = testOf(condition);
    const [ifHolds, otherwise] = condition & 1 ? [next, target] : [target, next];
    const shortcut = test && {
      code: Code.Jump,
      left: test.sign,
      right: test.otherSign,
      amount: test.zero ?? emitter.constants.slotOf(1),
      target: ifHolds,
      offset: otherwise,
    };
    emitter.emit(
      withShortcut(shortcut, () => {
        const chosen = holds(words, condition) ? target : next;
        words.copyWithin(Slot.Rip, chosen, chosen + 2);
      }),
    );
    emitter.exit = Slot.Rip;
  };
}

export function isCounterZero(words: Int32Array, addressSize: number): boolean {
  return (words[Slot.Rcx] & ~keptBy(addressSize)) === 0 && (addressSize < 8 || words[Slot.Rcx + 1] === 0);
}

function loop(goesOn: (words: Int32Array) => boolean): Translation {
  return (emitter) => {
    const { words } = emitter;
    const { addressSize } = emitter.instruction;
    const jump = jumpStep(words, emitter.read(0), 8);
    emitter.emitLast(() => {
      advance(words, Slot.Rcx, -1, 8 * addressSize);
      if (!isCounterZero(words, addressSize) && goesOn(words)) jump();
    });
  };
}

function jumpIfCounterIsZero(emitter: Emitter): void {
  const { words } = emitter;
  const jump = jumpStep(words, emitter.read(0), 8);
  emitter.emitLast(() => {
    if (isCounterZero(words, emitter.instruction.addressSize)) jump();
  });
}

function transferDirect(emitter: Emitter, calls: boolean): void {
  const { core, words, site, instruction } = emitter;
  const { observer, stack } = core;
  const size = instruction.operandSize;
  const offset = BigInt.asUintN(8 * size, emitter.operands[0].value);
  const target = emitter.constants.slotOf(offset);
  if (calls) emitter.emit(pushStep(core, emitter.next, size));
  if (calls && observer) {
    const returnAddress = site.address + instruction.length;
    const linear = core.registers.segmentBase(Segment.Cs) + Number(offset);
    emitter.emit(() => observer.called(site.address, linear, returnAddress, stack.pointer));
  }
  emitter.emit(
    withShortcut(
      { code: Code.Jump, amount: Slot.Nothing, target, offset: target },
      jumpStep(words, target, size),
    ),
  );
  emitter.exit = Slot.Rip;
}

function transferIndirect(emitter: Emitter, calls: boolean): void {
  const { core, words } = emitter;
  const size = emitter.instruction.operandSize;
  // A copy, since the operand may be the stack pointer.
  emitter.emit(copyStep(words, Slot.Result, emitter.read(0, size), 8));
  if (size === 8) emitter.emit(() => core.bus.requireCanonical(Slot.Result, "execute"));
  if (calls) emitter.emit(pushStep(core, emitter.next, size));
  emitter.emit(jumpStep(words, Slot.Result, size));
  emitter.exit = Slot.Rip;
}

/** Outside real mode there is just the one code segment. */
function checkCodeSegment(emitter: Emitter, selector: number): void {
  const { registers, bits } = emitter.core;
  if (bits !== 16 && (selector & 0xffff) !== registers.selector(Segment.Cs)) throw emitter.unsupported();
}

function transferFar(emitter: Emitter, calls: boolean): void {
  const { core, words, operands } = emitter;
  const { registers, stack } = core;
  const size = emitter.instruction.operandSize;
  if (size === 8) throw emitter.unsupported();
  const [offset, selector] = operands[0].address
    ? readFarPointer(emitter, size)
    : [emitter.read(1), emitter.read(0)];
  emitter.emitLast(() => {
    checkCodeSegment(emitter, words[selector]);
    if (calls) stack.pushAll([registers.selector(Segment.Cs), registers.rip], size);
    registers.setSelector(Segment.Cs, words[selector]);
  });
  emitter.emit(jumpStep(words, offset, size));
}

function transfer(emitter: Emitter, calls: boolean): void {
  const { core, site, instruction } = emitter;
  const { observer, registers, stack } = core;
  const { register, address } = emitter.operands[0];
  if (!instruction.isFar && !register && !address) return transferDirect(emitter, calls);
  (instruction.isFar ? transferFar : transferIndirect)(emitter, calls);
  if (!calls || !observer) return;
  const returnAddress = site.address + instruction.length;
  emitter.emit(() => observer.called(site.address, registers.programCounter, returnAddress, stack.pointer));
}

function bytesToDrop({ operands }: Emitter): number {
  return operands.length > 0 ? Number(operands[0].value) & 0xffff : 0;
}

function reportReturn(emitter: Emitter): void {
  const { observer, stack } = emitter.core;
  if (observer) emitter.emit(() => observer.returned(stack.pointer));
}

function returnNear(emitter: Emitter): void {
  const { core } = emitter;
  emitter.emit(popStep(core, Slot.Rip, emitter.instruction.operandSize));
  if (bytesToDrop(emitter) > 0) emitter.emit(dropStep(core, bytesToDrop(emitter)));
  emitter.exit = Slot.Rip;
  reportReturn(emitter);
}

function returnFar(emitter: Emitter): void {
  const { registers, stack } = emitter.core;
  const size = emitter.instruction.operandSize;
  emitter.emitLast(() => {
    const [, selector] = stack.top(2, size);
    checkCodeSegment(emitter, selector);
    stack.read(0, Slot.Rip, size);
    registers.setSelector(Segment.Cs, selector);
    stack.move(2 * size + bytesToDrop(emitter));
  });
  reportReturn(emitter);
}

function returnFromInterrupt(emitter: Emitter): void {
  const { core, size } = emitter;
  if (core.bits === 64) throw emitter.unsupported();
  emitter.emitLast(() => {
    checkCodeSegment(emitter, core.stack.top(2, size)[1]);
    leaveInterrupt(core, size);
  });
}

export const BRANCHES: Translations = {
  ...family("j*", CONDITIONS, jumpIf),
  ...alike("jcxz jecxz jrcxz", jumpIfCounterIsZero),
  loop: loop(() => true),
  ...alike(
    "loope loopz",
    loop((words) => words[Slot.Zero] === 0),
  ),
  ...alike(
    "loopne loopnz",
    loop((words) => words[Slot.Zero] !== 0),
  ),
  jmp: (emitter) => transfer(emitter, false),
  call: (emitter) => transfer(emitter, true),
  ...alike("ret retw retd retq retn retnw retnd retnq", returnNear),
  ...alike("retf retfw retfd retfq", returnFar),
  ...alike("iret iretw iretd iretq", returnFromInterrupt),
};
