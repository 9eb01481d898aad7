// Ending, identity, time and randomness.

import { Exit } from "../environment/system.ts";
import { ADDRESS_LIMIT } from "../memory/memory.ts";
import { Segment } from "../processor/registers.ts";
import { action, type Call, type SystemCall, systemCall, type SystemCalls } from "./call.ts";
import { CallError } from "./errors.ts";
import { USER_ID } from "./loader.ts";

export const PROCESS_ID = 4242;
const REAL_TIME_CLOCKS = [0, 5];
const CLOCK_COUNT = 12;
const ABSOLUTE_TIME = 1;
const NAME_FIELD = 65;
/** By the request of `arch_prctl`. */
const SEGMENTS_SET: Readonly<Partial<Record<number, Segment>>> = { 0x1001: Segment.Gs, 0x1002: Segment.Fs };
const SEGMENTS_READ: Readonly<Partial<Record<number, Segment>>> = { 0x1003: Segment.Fs, 0x1004: Segment.Gs };

/** In milliseconds, from seconds and then units of which `perMillisecond` make one. */
export function readDuration({ machine, wordSize }: Call, address: number, perMillisecond = 1e6): number {
  const [seconds, fraction] = [0, wordSize].map((offset) =>
    Number(BigInt.asIntN(8 * wordSize, machine.readInteger(address + offset, wordSize))),
  );
  if (seconds < 0 || fraction < 0 || fraction >= 1000 * perMillisecond) {
    const limit = (1000 * perMillisecond).toLocaleString("en");
    throw new CallError(
      "EINVAL",
      `a time is two ${8 * wordSize}-bit numbers: the seconds, and a fraction below ${limit}`,
    );
  }
  return 1000 * seconds + fraction / perMillisecond;
}

function writeTime({ machine, wordSize }: Call, address: number, time: number, perMillisecond = 1e6): void {
  machine.writeIntegers(
    address,
    [Math.floor(time / 1000), Math.floor((time % 1000) * perMillisecond)],
    wordSize,
  );
}

function clockTime({ kernel, machine }: Call, clock: number): number {
  if (clock < 0 || clock >= CLOCK_COUNT)
    throw new CallError("EINVAL", "the clock must be 0 (real time), 1 (monotonic) or another below 12");
  return machine.host.now() - (REAL_TIME_CLOCKS.includes(clock) ? 0 : kernel.startTime);
}

function sleep(call: Call, duration: number, remainder: number): void {
  const { kernel, machine } = call;
  try {
    kernel.waitFor("sleeping", duration);
  } catch (thrown) {
    const left = Math.max(0, (kernel.deadline ?? 0) - machine.host.now());
    if (thrown instanceof CallError && remainder !== 0) writeTime(call, remainder, left);
    throw thrown;
  }
}

function exit({ kernel, args }: Call): never {
  kernel.beforeExit();
  throw new Exit({ status: args[0] & 0xff });
}

function constant(numbers: SystemCall["numbers"], value: number): SystemCall {
  return systemCall(numbers, "", () => value);
}

export const PROCESS_CALLS: SystemCalls = {
  exit: systemCall([60, 1], "i", exit),
  exit_group: systemCall([231, 252], "i", exit),
  getpid: constant([39, 20], PROCESS_ID),
  gettid: constant([186, 224], PROCESS_ID),
  getppid: constant([110, 64], 1),
  getuid: constant([102, 24], USER_ID),
  getgid: constant([104, 47], USER_ID),
  geteuid: constant([107, 49], USER_ID),
  getegid: constant([108, 50], USER_ID),
  getuid32: constant([undefined, 199], USER_ID),
  getgid32: constant([undefined, 200], USER_ID),
  sched_yield: constant([24, 158], 0),
  // With one thread there is nobody to wake when it ends.
  set_tid_address: systemCall([218, 258], "p", () => PROCESS_ID),
  set_robust_list: systemCall([273, 311], "pu", () => 0),
  umask: systemCall([95, 60], "m", ({ kernel, args }) => {
    const previous = kernel.fileModeMask;
    kernel.fileModeMask = args[0] & 0o777;
    return previous;
  }),
  uname: action([63, 122], "p", ({ machine, args }) => {
    const fields = ["Linux", "asmpad", "6.1.0", "#1", machine.bits === 64 ? "x86_64" : "i686", "(none)"];
    machine.writeText(args[0], fields.map((field) => field.padEnd(NAME_FIELD, "\0")).join(""));
  }),
  arch_prctl: action([158, undefined], "xp", ({ machine, args: [request, address] }) => {
    const [set, got] = [SEGMENTS_SET[request], SEGMENTS_READ[request]];
    if (address >= ADDRESS_LIMIT) throw new CallError("EPERM");
    if (set !== undefined) machine.registers.setSegmentBase(set, address);
    else if (got !== undefined) machine.writeIntegers(address, [machine.registers.segmentBase(got)]);
    else throw new CallError("EINVAL");
  }),
  time: systemCall([201, 13], "p", ({ machine, args, wordSize }) => {
    const seconds = Math.floor(machine.host.now() / 1000);
    if (args[0] !== 0) machine.writeIntegers(args[0], [seconds], wordSize);
    return seconds;
  }),
  gettimeofday: action([96, 78], "pp", (call) => {
    if (call.args[0] !== 0) writeTime(call, call.args[0], call.machine.host.now(), 1e3);
    if (call.args[1] !== 0) call.machine.fill(call.args[1], 8, 0);
  }),
  clock_gettime: action([228, 265], "ip", (call) =>
    writeTime(call, call.args[1], clockTime(call, call.args[0])),
  ),
  nanosleep: action([35, 162], "pp", (call) => sleep(call, readDuration(call, call.args[0]), call.args[1])),
  clock_nanosleep: action([230, 267], "ixpp", (call) => {
    const [clock, flags, time, remainder] = call.args;
    const now = clockTime(call, clock);
    if (flags & ABSOLUTE_TIME) sleep(call, readDuration(call, time) - now, 0);
    else sleep(call, readDuration(call, time), remainder);
  }),
  getrandom: systemCall([318, 355], "oux", ({ machine, args }) => {
    const bytes = machine.host.random(Math.min(args[1], 65_536));
    machine.write(args[0], bytes);
    return bytes.length;
  }),
};
