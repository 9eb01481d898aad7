// What a signal handler finds on its stack: the return address, on i386 its three arguments, then the
// `ucontext` and the `siginfo` as Linux lays them out. The x87 and vector state follows in a form of our own.

import type { Machine } from "../environment/machine.ts";
import { signalName } from "../environment/signal-names.ts";
import { Crash } from "../environment/system.ts";
import { Flag } from "../processor/flags.ts";
import { General as G } from "../processor/registers.ts";
import { Slot } from "../processor/slots.ts";
import { ActionFlag, bitOf, DEFAULT_ACTION, type Signals } from "./signals.ts";

interface FrameLayout {
  /** From the return address. */
  readonly context: number;
  /** These count words from the start of the `ucontext`. */
  readonly firstRegister: number;
  readonly instructionPointer: number;
  readonly flags: number;
  readonly mask: number;
  readonly order: readonly G[];
}

const LAYOUTS: Readonly<Record<number, FrameLayout>> = {
  4: {
    context: 16,
    firstRegister: 9,
    instructionPointer: 19,
    flags: 21,
    mask: 27,
    order: [G.Rdi, G.Rsi, G.Rbp, G.Rsp, G.Rbx, G.Rdx, G.Rcx, G.Rax],
  },
  8: {
    ...{ context: 8, firstRegister: 5, instructionPointer: 21, flags: 22, mask: 37 },
    order: [
      G.R8,
      G.R9,
      G.R10,
      G.R11,
      G.R12,
      G.R13,
      G.R14,
      G.R15,
      G.Rdi,
      G.Rsi,
      G.Rbp,
      G.Rbx,
      G.Rdx,
      G.Rax,
      G.Rcx,
      G.Rsp,
    ],
  },
};
/** From the start of the `ucontext`. */
const INFORMATION = 304;
const FLOAT_STATE = INFORMATION + 128;
const FLOAT_STATE_SIZE = 4 * (Slot.Nothing - Slot.Mxcsr);
const RED_ZONE = 128;
const RESTORED_FLAGS = Flag.Status | Flag.Direction | Flag.Trap;

export interface Delivery {
  readonly signal: number;
  /** For a fault, what was touched and the `si_code` that says how. */
  readonly fault?: { readonly address: bigint; readonly code: number };
  /** Where a handler without a restorer returns to. */
  readonly restorer: number;
}

export function enterHandler(machine: Machine, signals: Signals, delivery: Delivery): void {
  const { registers, wordSize } = machine;
  const { signal, fault } = delivery;
  const { handler, flags, restorer, mask } = signals.actionOf(signal);
  if (wordSize === 8 && !(flags & ActionFlag.HasRestorer)) throw missingRestorer(signal);
  const layout = LAYOUTS[wordSize];
  const size = layout.context + FLOAT_STATE + FLOAT_STATE_SIZE;
  const frame = Math.floor((machine.stackPointer - RED_ZONE - size) / 16) * 16 - wordSize;
  const context = frame + layout.context;
  const information = context + INFORMATION;
  const returnAddress = flags & ActionFlag.HasRestorer ? restorer : delivery.restorer;
  machine.fill(frame, size, 0);
  machine.writeIntegers(
    frame,
    wordSize === 8 ? [returnAddress] : [returnAddress, signal, information, context],
  );
  saveContext(machine, context, signals.blocked);
  machine.writeIntegers(information, [signal, 0, fault?.code ?? 0], 4);
  machine.writeIntegers(information + 8 + wordSize, [fault?.address ?? 0]);
  machine.calls.called(registers.rip, handler, registers.rip, frame);
  const values = [signal, information, context, 0];
  (wordSize === 8 ? [G.Rdi, G.Rsi, G.Rdx, G.Rax] : [G.Rax, G.Rdx, G.Rcx]).forEach((register, index) =>
    registers.set(register, values[index]),
  );
  registers.set(G.Rsp, frame);
  registers.rip = handler;
  registers.flags &= ~(Flag.Direction | Flag.Trap);
  signals.blocked |= mask | (flags & ActionFlag.NoDefer ? 0n : bitOf(signal));
  if (flags & ActionFlag.Once) signals.setAction(signal, DEFAULT_ACTION);
}

function saveContext(machine: Machine, context: number, blocked: bigint): void {
  const { registers, wordSize } = machine;
  const layout = LAYOUTS[wordSize];
  const at = (word: number): number => context + word * wordSize;
  machine.writeIntegers(
    at(layout.firstRegister),
    layout.order.map((register) => registers.get(register)),
  );
  machine.writeIntegers(at(layout.instructionPointer), [registers.rip]);
  machine.writeIntegers(at(layout.flags), [registers.flags]);
  machine.writeIntegers(at(layout.mask), [blocked], 8);
  machine.write(context + FLOAT_STATE, registers.bytesAt(Slot.Mxcsr, FLOAT_STATE_SIZE));
}

/** `popped` says how many words of the frame are off the stack. */
export function leaveHandler(machine: Machine, signals: Signals, popped: number): void {
  const { registers, wordSize } = machine;
  const layout = LAYOUTS[wordSize];
  const context = machine.stackPointer - popped * wordSize + layout.context;
  const word = (index: number): bigint => machine.readInteger(context + index * wordSize);
  if (
    machine.memory.check(context, FLOAT_STATE + FLOAT_STATE_SIZE, "read") ||
    word(layout.instructionPointer) === 0n
  ) {
    const message = "sigreturn found no signal frame on the stack";
    throw new Crash(
      () => ({
        message,
        cause: { message: "call it only from a restorer, with the stack as the handler's ret left it" },
      }),
      "SIGSEGV",
    );
  }
  layout.order.forEach((register, index) => registers.set(register, word(layout.firstRegister + index)));
  registers.rip = Number(word(layout.instructionPointer));
  registers.flags =
    (registers.flags & ~RESTORED_FLAGS) | (Number(word(layout.flags) & 0xffffn) & RESTORED_FLAGS);
  registers.bytesAt(Slot.Mxcsr, FLOAT_STATE_SIZE).set(machine.read(context + FLOAT_STATE, FLOAT_STATE_SIZE));
  signals.blocked = machine.readInteger(context + layout.mask * wordSize, 8);
  machine.calls.returned(machine.stackPointer);
}

function missingRestorer(signal: number): Crash {
  const message = `${signalName(signal)} could not be delivered, as its handler has nowhere to return to`;
  const cause =
    "on x86-64, rt_sigaction needs the flag SA_RESTORER (0x04000000) and a restorer that calls rt_sigreturn (15)";
  return new Crash(() => ({ message, cause: { message: cause } }), "SIGSEGV");
}
