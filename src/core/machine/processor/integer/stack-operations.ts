import { Kind } from "../../../x86/kinds.ts";
import { accessStep, locateStep } from "../access-steps.ts";
import { Code, type Shortcut, type Step, withShortcut } from "../shortcuts.ts";
import type { Core } from "../core.ts";
import type { Emitter, Translations } from "../emitter.ts";
import { alike } from "../family.ts";
import { loadFlags } from "../interrupts.ts";
import { Slot } from "../slots.ts";
import { advance } from "../stack.ts";
import { loadSegment } from "./segments.ts";
import { copyStep, putSized } from "./sizes.ts";

function stackShortcut({ bits }: Core, code: Code, target: number, amount: number): Shortcut | undefined {
  return bits === 16 || amount < 4 ? undefined : { code, target, amount, mask: bits === 64 ? -1 : 0 };
}

export function pushStep(core: Core, source: number, size: number): Step {
  const { stack } = core;
  return withShortcut(stackShortcut(core, Code.Push, source, size), () => {
    stack.write(-size, source, size);
    stack.move(-size);
  });
}

/** Zero-extends. If the target is `rip`, a value that is no address faults, and leaves the stack as it was. */
export function popStep(core: Core, target: number, size: number): Step {
  const { stack, bus, registers } = core;
  const keep = copyStep(registers.words, target, Slot.Result, 8);
  return withShortcut(stackShortcut(core, Code.Pop, target, size), () => {
    stack.read(0, Slot.Result, size);
    if (target === Slot.Rip) bus.requireCanonical(Slot.Result, "execute");
    stack.move(size);
    keep();
  });
}

/** Loads the top of the stack, and leaves it there. */
function topStep(core: Core, target: number, size: number): Step {
  const { stack } = core;
  if (core.bits !== 16) return accessStep(core, Code.Load, { base: Slot.Rsp, offset: 0 }, target, size);
  return () => stack.read(0, target, size);
}

export function dropStep(core: Core, size: number): Step {
  if (core.bits !== 16) return locateStep(core, { base: Slot.Rsp, offset: size }, Slot.Rsp);
  return () => core.stack.move(size);
}

function pop(emitter: Emitter): void {
  const { core, words } = emitter;
  const size = emitter.instruction.operandSize;
  const { register } = emitter.operands[0];
  if (register && register.kind !== Kind.Segment) {
    const target = emitter.read(0);
    emitter.emit(popStep(core, size < 4 ? Slot.Result : target, size));
    if (size < 4) emitter.emit(copyStep(words, target, Slot.Result, size));
    return;
  }
  emitter.emit(topStep(core, Slot.Result, size));
  if (!register) {
    // The address is worked out as if the value were off the stack already.
    emitter.emit(dropStep(core, size));
    emitter.locate();
    emitter.emit(dropStep(core, -size));
    emitter.emit(() => core.bus.store(Slot.Address, Slot.Result, size));
  } else loadSegment(emitter, register.number, Slot.Result);
  emitter.emit(dropStep(core, size));
}

function pushFlags(emitter: Emitter): void {
  const { core, size } = emitter;
  emitter.emit(() => core.registers.setNumberAt(Slot.Result, core.registers.flags));
  emitter.emit(pushStep(core, Slot.Result, size));
}

function popFlags(emitter: Emitter): void {
  const { core, words, size } = emitter;
  emitter.emit(popStep(core, Slot.Result, size));
  emitter.emitLast(() => loadFlags(core, words[Slot.Result], size));
}

const FIRST_EIGHT = [Slot.Rax, Slot.Rcx, Slot.Rdx, Slot.Rbx, Slot.Rsp, Slot.Rbp, Slot.Rsi, Slot.Rdi];

function pushAll(emitter: Emitter): void {
  const { core, words, size } = emitter;
  emitter.emit(() =>
    core.stack.pushAll(
      FIRST_EIGHT.map((slot) => words[slot]),
      size,
    ),
  );
}

function popAll(emitter: Emitter): void {
  const { core, words, size } = emitter;
  emitter.emit(() => {
    const values = core.stack.top(8, size).reverse();
    core.stack.move(8 * size);
    FIRST_EIGHT.forEach((slot, index) => {
      if (slot !== Slot.Rsp) putSized(words, slot, values[index], 0, size);
    });
  });
}

function enter(emitter: Emitter): void {
  const { core, words, operands } = emitter;
  const { stack, bus } = core;
  const size = emitter.instruction.operandSize;
  const locals = Number(operands[0].value) & 0xffff;
  const level = Number(operands[1].value) & 31;
  const keepFrame = copyStep(words, Slot.Result, Slot.Rsp, 8);
  emitter.emit(() => {
    keepFrame();
    advance(words, Slot.Result, -size, core.bits);
    stack.write(-size, Slot.Rbp, size);
    for (let outer = 1; outer < level; outer++) {
      bus.load(stack.locate(-size * outer, Slot.Rbp), Slot.Spare, size);
      stack.write(-size * (outer + 1), Slot.Spare, size);
    }
    if (level > 0) stack.write(-size * (level + 1), Slot.Result, size);
    stack.move(-size * (level + 1) - locals);
  });
  emitter.emit(copyStep(words, Slot.Rbp, Slot.Result, size));
}

function leave(emitter: Emitter): void {
  const { core, words, size } = emitter;
  const { stack, bus } = core;
  if (core.bits === 16) emitter.emit(() => bus.load(stack.locate(0, Slot.Rbp), Slot.Result, size));
  else emitter.emit(accessStep(core, Code.Load, { base: Slot.Rbp, offset: 0 }, Slot.Result, size));
  emitter.steps.push(
    copyStep(words, Slot.Rsp, Slot.Rbp, core.bits / 8),
    dropStep(core, size),
    copyStep(words, Slot.Rbp, Slot.Result, size),
  );
}

export const STACK_OPERATIONS: Translations = {
  push: (emitter) => emitter.emit(pushStep(emitter.core, emitter.read(0), emitter.instruction.operandSize)),
  pop,
  ...alike("pushf pushfw pushfd pushfq", pushFlags),
  ...alike("popf popfw popfd popfq", popFlags),
  ...alike("pusha pushaw pushad", pushAll),
  ...alike("popa popaw popad", popAll),
  enter,
  leave,
};
