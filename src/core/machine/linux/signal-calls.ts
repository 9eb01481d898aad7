import { action, type Call, systemCall, type SystemCalls } from "./call.ts";
import { General } from "../processor/registers.ts";
import { CallError } from "./errors.ts";
import { PROCESS_ID } from "./process-calls.ts";
import { leaveHandler } from "./signal-frames.ts";
import { ActionFlag, bitOf, DEFAULT_ACTION, LAST_SIGNAL, type SignalAction, UNSTOPPABLE } from "./signals.ts";

type Field = keyof SignalAction;

const SET_SIZE = 8;
const FIELDS: readonly Field[] = ["handler", "flags", "restorer", "mask"];
const OLD_FIELDS: readonly Field[] = ["handler", "mask", "flags", "restorer"];

export function requireCatchable(signal: number): void {
  if (signal < 1 || signal > LAST_SIGNAL) throw new CallError("EINVAL", `there is no signal ${signal}`);
  if (bitOf(signal) & UNSTOPPABLE) throw new CallError("EINVAL", "SIGKILL and SIGSTOP cannot be handled");
}

function requireSetSize({ args, wordSize }: Call): void {
  if (args[3] === SET_SIZE) return;
  throw new CallError(
    "EINVAL",
    `the fourth argument (in ${wordSize === 8 ? "r10" : "esi"}) is the size of a signal set, and must be 8`,
  );
}

function changeAction({ kernel, machine, args, wordSize }: Call, fields: readonly Field[]): void {
  const [signal, wanted, old] = args;
  if (wanted !== 0 || signal < 1 || signal > LAST_SIGNAL) requireCatchable(signal);
  const sizeOf = (field: Field): number => (field === "mask" && fields === FIELDS ? SET_SIZE : wordSize);
  const previous = kernel.signals.actionOf(signal);
  if (wanted !== 0) {
    const read = (field: Field): bigint =>
      machine.readInteger(wanted + fields.indexOf(field) * wordSize, sizeOf(field));
    const [handler, restorer, flags] = [
      read("handler"),
      read("restorer"),
      BigInt.asUintN(32, read("flags")),
    ].map(Number);
    kernel.signals.setAction(signal, { handler, restorer, flags, mask: read("mask") });
  }
  if (old !== 0)
    fields.forEach((field, index) =>
      machine.writeIntegers(old + index * wordSize, [previous[field]], sizeOf(field)),
    );
}

function changeMask(call: Call): void {
  const { kernel, machine, args } = call;
  const [how, wanted, old] = args;
  requireSetSize(call);
  const { blocked } = kernel.signals;
  if (wanted !== 0) {
    if (how < 0 || how > 2)
      throw new CallError("EINVAL", "the first argument must be 0 (block), 1 (unblock) or 2 (set)");
    const set = machine.readInteger(wanted, SET_SIZE);
    kernel.signals.blocked = [blocked | set, blocked & ~set, set][how];
  }
  if (old !== 0) machine.writeIntegers(old, [blocked], SET_SIZE);
}

function send({ kernel }: Call, process: number, signal: number): void {
  if (signal < 0 || signal > LAST_SIGNAL) throw new CallError("EINVAL", `there is no signal ${signal}`);
  if (process !== 0 && process !== PROCESS_ID)
    throw new CallError("ESRCH", "the program is the only process");
  if (signal !== 0) kernel.signals.raise(signal);
}

function returnFromSignal({ kernel, machine }: Call, popped: number): number {
  leaveHandler(machine, kernel.signals, popped);
  kernel.keepsRegisters = true;
  return machine.registers.low(General.Rax) | 0;
}

export const SIGNAL_CALLS: SystemCalls = {
  rt_sigaction: action([13, 174], "gppu", (call) => {
    requireSetSize(call);
    changeAction(call, FIELDS);
  }),
  sigaction: action([undefined, 67], "gpp", (call) => changeAction(call, OLD_FIELDS)),
  signal: systemCall([undefined, 48], "gp", ({ kernel, args: [signal, handler] }) => {
    requireCatchable(signal);
    const previous = kernel.signals.actionOf(signal).handler;
    kernel.signals.setAction(signal, {
      ...DEFAULT_ACTION,
      handler,
      flags: ActionFlag.Once | ActionFlag.NoDefer,
    });
    return previous;
  }),
  rt_sigprocmask: action([14, 175], "ippu", changeMask),
  rt_sigpending: action([127, 176], "pu", ({ kernel, machine, args }) =>
    machine.writeIntegers(args[0], [kernel.signals.pending], SET_SIZE),
  ),
  rt_sigreturn: systemCall([15, 173], "", (call) => returnFromSignal(call, 1)),
  sigreturn: systemCall([undefined, 119], "", (call) => returnFromSignal(call, 2)),
  pause: action([34, 29], "", ({ kernel }) => kernel.waitFor("sleeping", Infinity)),
  alarm: systemCall([37, 27], "x", ({ kernel: { signals }, machine, args: [seconds] }) => {
    const now = machine.host.now();
    const left = signals.alarm === Infinity ? 0 : Math.max(1, Math.round((signals.alarm - now) / 1000));
    signals.alarm = seconds === 0 ? Infinity : now + 1000 * seconds;
    return left;
  }),
  kill: action([62, 37], "ig", (call) => send(call, call.args[0], call.args[1])),
  tkill: action([200, 238], "ig", (call) => send(call, call.args[0], call.args[1])),
  tgkill: action([234, 270], "iig", (call) => send(call, call.args[1], call.args[2])),
};
