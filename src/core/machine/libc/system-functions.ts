// The functions that are little more than a system call.

import { findCall } from "../linux/call-table.ts";
import { CallError } from "../linux/errors.ts";
import { isStream } from "../linux/descriptors.ts";
import { PROCESS_ID } from "../linux/process-calls.ts";
import { requireCatchable } from "../linux/signal-calls.ts";
import { ActionFlag, bitOf, DEFAULT_ACTION } from "../linux/signals.ts";
import { Request } from "../linux/terminal-calls.ts";
import {
  define,
  type Invocation,
  type LibraryFunction,
  type LibraryFunctions,
  procedure,
} from "./function.ts";

const WRAPPED =
  `read write pread pwrite readv writev open creat close lseek dup dup2 fcntl ioctl poll select access
  unlink rename mkdir ftruncate fsync mmap munmap mprotect getpid getppid getuid getgid geteuid getegid uname umask
  time gettimeofday clock_gettime nanosleep getrandom pause alarm kill`.split(/\s+/);
const SET_SIZE = 128;

/** Gives -1 and sets `errno` if it fails. */
export function systemCall(
  { library, machine, rest }: Invocation,
  name: string,
  values: readonly (number | bigint)[],
): number {
  const raw = values.map((value) => BigInt.asUintN(machine.bits, BigInt(value)));
  const count = raw.findIndex((value, index) => rest.taken.at(index)?.value !== value);
  const registers = rest.taken
    .slice(0, count < 0 ? raw.length : count)
    .flatMap(({ register }) => register ?? []);
  const result = library.kernel.invoke({
    name,
    number: undefined,
    wordSize: machine.wordSize,
    raw,
    registers,
  });
  return result < 0 ? library.fail(-result, -1) : result;
}

function wrapper(name: string): LibraryFunction {
  const run = (call: Invocation): number =>
    systemCall(
      call,
      name,
      Array.from(findCall(name)?.signature ?? "", () => call.rest.integer()),
    );
  return { signature: "l:.", run, isSilent: true };
}

/** Gives `failure` and sets `errno` if the work throws an error of the system. */
function attempt({ library }: Invocation, work: () => number, failure = (): number => -1): number {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof CallError)) throw thrown;
    return library.fail(thrown.name, failure());
  }
}

function sleep(call: Invocation, milliseconds: number, failure?: () => number): number {
  const wait = (): number => {
    call.library.kernel.waitFor("sleeping", milliseconds);
    return 0;
  };
  return attempt(call, wait, failure);
}

/** glibc's `struct sigaction` has the handler, a set of 128 bytes, and the flags. */
function changeAction({ library, machine, args }: Invocation): number {
  const { signals } = library.kernel;
  const [signal, wanted, old] = args;
  const [mask, flags] = [machine.wordSize, machine.wordSize + SET_SIZE];
  requireCatchable(signal);
  const previous = signals.actionOf(signal);
  if (wanted !== 0) {
    const action = { handler: machine.readNumber(wanted), mask: machine.readInteger(wanted + mask, 8) };
    signals.setAction(signal, {
      ...action,
      flags: machine.readNumber(wanted + flags, 4) | ActionFlag.HasRestorer,
      restorer: library.kernel.space.layout.hostCode,
    });
  }
  if (old === 0) return 0;
  machine.writeIntegers(old, [previous.handler]);
  machine.writeIntegers(old + mask, [previous.mask], 8);
  machine.writeIntegers(old + flags, [previous.flags], 4);
  return 0;
}

function setHandler({ library: { kernel }, args: [signal, handler] }: Invocation): number {
  requireCatchable(signal);
  const previous = kernel.signals.actionOf(signal).handler;
  const flags = ActionFlag.Restart | ActionFlag.HasRestorer;
  kernel.signals.setAction(signal, {
    ...DEFAULT_ACTION,
    handler,
    flags,
    restorer: kernel.space.layout.hostCode,
  });
  return previous;
}

function changeSet(signature: string, change: (set: bigint, bit: bigint) => bigint): LibraryFunction {
  return procedure(signature, ({ machine, args: [address, signal = 1] }) =>
    machine.writeIntegers(address, [change(machine.readInteger(address, 8), bitOf(signal & 0x7f))], 8),
  );
}

export const SYSTEM_FUNCTIONS: LibraryFunctions = {
  ...Object.fromEntries(WRAPPED.map((name) => [name, wrapper(name)])),
  _exit: wrapper("exit_group"),
  _Exit: wrapper("exit_group"),
  sbrk: define("p:l", ({ library, args }) => {
    const { space } = library.kernel;
    const start = space.moveBreak(0);
    return space.moveBreak(start + args[0]) === start + args[0] ? start : library.fail("ENOMEM", -1);
  }),
  isatty: define("i:i", ({ library, machine, args }) => {
    const description = library.kernel.descriptors.find(args[0]);
    return description && isStream(description) && machine.terminal.isInteractive
      ? 1
      : library.fail("ENOTTY", 0);
  }),
  tcgetattr: define("i:ip", (call) =>
    systemCall(call, "ioctl", [call.args[0], Request.GetModes, call.args[1]]),
  ),
  tcsetattr: define("i:iip", (call) =>
    systemCall(call, "ioctl", [call.args[0], Request.SetModes, call.args[2]]),
  ),
  clock: define("l:", ({ library, machine }) =>
    Math.floor(1000 * (machine.host.now() - library.kernel.startTime)),
  ),
  sleep: define("i:i", (call) => {
    const secondsLeft = (): number =>
      Math.floor(((call.library.kernel.deadline ?? 0) - call.machine.host.now()) / 1000);
    return sleep(call, 1000 * (call.args[0] >>> 0), secondsLeft);
  }),
  usleep: define("i:i", (call) => sleep(call, (call.args[0] >>> 0) / 1000)),
  raise: define("i:i", (call) => systemCall(call, "kill", [PROCESS_ID, call.args[0]])),
  signal: define("p:ip", (call) => attempt(call, () => setHandler(call))),
  sigaction: define("i:ipp", (call) => attempt(call, () => changeAction(call))),
  sigprocmask: define("i:ipp", (call) => systemCall(call, "rt_sigprocmask", [...call.args, 8])),
  sigemptyset: changeSet("i:p", () => 0n),
  sigfillset: changeSet("i:p", () => -1n),
  sigaddset: changeSet("i:pi", (set, bit) => set | bit),
  sigdelset: changeSet("i:pi", (set, bit) => set & ~bit),
};
