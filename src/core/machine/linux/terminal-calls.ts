// What interactive programs use to read single keys, and to read without waiting.

import { type Call, systemCall, type SystemCalls } from "./call.ts";
import { type Description, isStream } from "./descriptors.ts";
import { CallError } from "./errors.ts";
import { readDuration } from "./process-calls.ts";

export const enum Request {
  GetModes = 0x5401,
  SetModes = 0x5402,
  SetModesFlushed = 0x5404,
  GetSize = 0x5413,
  CountInput = 0x541b,
}

const TERMIOS_SIZE = 36;
const LOCAL_MODES = 12;
/** The place of `VMIN`. When it is 0, a read waits only for the tenths of a second in the byte before. */
export const LEAST_COUNT = 23;

const enum Poll {
  In = 1,
  Out = 4,
  Invalid = 0x20,
}

/** A terminal's `termios` as it starts, but for the local modes. */
export function initialSettings(): Uint8Array {
  const bytes = new Uint8Array(TERMIOS_SIZE);
  bytes.set([0, 5, 0, 0, 5, 0, 0, 0, 0xbf]);
  bytes.set([3, 0x1c, 0x7f, 0x15, 4, 0, 1], LEAST_COUNT - 6);
  return bytes;
}

function control({ kernel, machine, args }: Call): number {
  const [descriptor, request, address] = args;
  const { terminal } = machine;
  const isStandard = isStream(kernel.descriptors.get(descriptor));
  if (isStandard && request === Request.CountInput) machine.writeIntegers(address, [terminal.available], 4);
  else if (!isStandard || !terminal.isInteractive) throw new CallError("ENOTTY");
  else if (request === Request.GetSize)
    machine.writeIntegers(address, [terminal.size.rows, terminal.size.columns, 0, 0], 2);
  else if (request === Request.GetModes) {
    machine.write(address, kernel.terminalSettings);
    machine.writeIntegers(address + LOCAL_MODES, [terminal.modes], 4);
  } else if (request >= Request.SetModes && request <= Request.SetModesFlushed) {
    kernel.terminalSettings = machine.read(address, TERMIOS_SIZE);
    terminal.setModes(machine.readNumber(address + LOCAL_MODES, 4));
  } else
    throw new CallError("EINVAL", `the emulator does not have the ioctl request 0x${request.toString(16)}`);
  return 0;
}

function isReadable({ machine }: Call, description: Description): boolean {
  return !isStream(description) || machine.terminal.isReadable;
}

function poll(call: Call): number {
  const { kernel, machine, args } = call;
  const [address, count, timeout] = args;
  if (count > 1024) throw new CallError("EINVAL", "there are too many descriptors");
  let ready = 0;
  for (let at = address; at < address + 8 * count; at += 8) {
    const descriptor = machine.readNumber(at, 4) | 0;
    const description = kernel.descriptors.find(descriptor);
    const possible = description && Poll.Out | (isReadable(call, description) ? Poll.In : 0);
    const events = possible ? machine.readNumber(at + 4, 2) & possible : descriptor < 0 ? 0 : Poll.Invalid;
    machine.writeIntegers(at + 6, [events], 2);
    if (events !== 0) ready++;
  }
  if (ready === 0) kernel.waitFor(count > 0 ? "waiting" : "sleeping", timeout < 0 ? Infinity : timeout);
  return ready;
}

/** Only the first 32 descriptors can be watched. */
function select(call: Call): number {
  const { kernel, machine, args } = call;
  const [count, reading, writing, exceptional, timeout] = args;
  const wanted = (set: number): number[] => {
    const bits = set === 0 ? 0 : machine.readNumber(set, 4);
    return Array.from({ length: Math.max(0, Math.min(count, 32)) }, (_, bit) => bit).filter(
      (bit) => bits & (1 << bit),
    );
  };
  const readable = wanted(reading).filter((descriptor) =>
    isReadable(call, kernel.descriptors.get(descriptor)),
  );
  const writable = wanted(writing);
  if (readable.length + writable.length === 0) {
    kernel.waitFor(reading ? "waiting" : "sleeping", timeout ? readDuration(call, timeout, 1e3) : Infinity);
  }
  for (const [set, ready] of [
    [reading, readable],
    [writing, writable],
    [exceptional, []],
  ] as const) {
    if (set !== 0) machine.writeIntegers(set, [ready.reduce((bits, bit) => bits | (1 << bit), 0)], 4);
  }
  return readable.length + writable.length;
}

export const TERMINAL_CALLS: SystemCalls = {
  ioctl: systemCall([16, 54], "ixp", control),
  poll: systemCall([7, 168], "pui", poll),
  select: systemCall([23, 142], "ipppp", select),
};
