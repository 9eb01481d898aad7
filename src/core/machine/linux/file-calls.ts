import { fromByteString } from "../../source/byte-strings.ts";
import { storeInteger } from "../../source/integer.ts";
import { MEGABYTE } from "../environment/limits.ts";
import { Mode } from "../environment/terminal.ts";
import { action, type Call, systemCall, type SystemCalls } from "./call.ts";
import { type Description, isStream, Open } from "./descriptors.ts";
import { CallError } from "./errors.ts";
import { warnOfRawNumber } from "./slips.ts";
import { LEAST_COUNT } from "./terminal-calls.ts";

const LONGEST_PATH = 4096;
const LARGEST_TRANSFER = 64 * MEGABYTE;
const MOST_PIECES = 1024;
const EMPTY_PATH = 0x1000;
const CHANGEABLE_FLAGS = Open.Append | Open.NonBlocking;

/** The size of a `stat` structure, and the offsets of its mode, links, size and block size. */
const STAT_LAYOUTS = {
  wide: [144, 24, 16, 48, 56],
  narrow: [64, 8, 10, 20, 24],
  large: [96, 16, 20, 44, 52],
};

function pathAt({ machine, args }: Call, index: number): string {
  const path = machine.readString(args[index], LONGEST_PATH);
  if (path.length === LONGEST_PATH) throw new CallError("ENAMETOOLONG", "the name must end with a 0 byte");
  return path;
}

function resolve(call: Call, index: number, flags: number = Open.ReadOnly): Description {
  return call.kernel.descriptors.resolve(pathAt(call, index), flags);
}

function open(call: Call, index: number, flags: number): number {
  return call.kernel.descriptors.add(resolve(call, index, flags));
}

function read({ kernel, machine }: Call, description: Description, address: number, length: number): number {
  const most = Math.min(length, LARGEST_TRANSFER);
  const count = kernel.descriptors.read(description, most, (bytes) => machine.write(address, bytes));
  if (count !== undefined) return count;
  if (description.flags & Open.NonBlocking) throw new CallError("EAGAIN");
  const [tenths, least] = kernel.terminalSettings.subarray(LEAST_COUNT - 1);
  if (least > 0 || machine.terminal.modes & Mode.Lines) kernel.block("waiting");
  kernel.waitFor("waiting", 100 * tenths);
  return 0;
}

/** A length that runs off the end of the mapping writes as much as there is. */
function write(call: Call, description: Description, address: number, length: number): number {
  const { kernel, machine } = call;
  if (length >= 2 ** (8 * call.wordSize - 1)) {
    throw new CallError(
      "EFAULT",
      (evidence) => call.lengthCause(evidence, 2) ?? { message: "the length is negative" },
    );
  }
  machine.require(address, Math.min(length, 1), "read");
  const most = Math.min(length, LARGEST_TRANSFER);
  const fault = machine.memory.check(address, most, "read");
  const count = fault ? Number(fault.address) - address : most;
  if (fault) {
    machine.warn("length", (evidence) => ({
      message: `write was asked for ${length} bytes, but the memory ends after ${count}`,
      cause: call.lengthCause(evidence, 2),
    }));
  }
  const bytes = machine.read(address, count);
  if (isStream(description) && machine.terminal.isUnused) warnOfRawNumber(machine, bytes);
  kernel.descriptors.write(description, bytes);
  return count;
}

function vectored(call: Call, use: "reading" | "writing"): number {
  const { kernel, machine, args, wordSize } = call;
  const description = kernel.descriptors.get(args[0], use);
  if (args[2] < 0 || args[2] > MOST_PIECES)
    throw new CallError("EINVAL", `there can be ${MOST_PIECES} pieces at most`);
  let total = 0;
  for (let index = 0; index < args[2] && total < LARGEST_TRANSFER; index++) {
    const [address, length] = [0, 1].map((word) =>
      machine.readNumber(args[1] + (2 * index + word) * wordSize, wordSize),
    );
    if (use === "reading" && total > 0 && isStream(description) && !machine.terminal.isReadable) break;
    const count = (use === "reading" ? read : write)(call, description, address, length);
    total += count;
    if (count < length) break;
  }
  return total;
}

function positioned(call: Call, use: "reading" | "writing"): number {
  const [descriptor, address, length, position] = call.args;
  const description = call.kernel.descriptors.get(descriptor, use);
  if (isStream(description) || position < 0) throw new CallError(position < 0 ? "EINVAL" : "ESPIPE");
  return (use === "reading" ? read : write)(call, { ...description, position }, address, length);
}

function stat({ machine, wordSize }: Call, description: Description, address: number, isLarge = false): void {
  const { target } = description;
  const isPipe = isStream(description) && !machine.terminal.isInteractive;
  const mode =
    typeof target !== "string" ? 0o100644 : target === "folder" ? 0o40755 : isPipe ? 0o10600 : 0o20620;
  const [length, ...offsets] = STAT_LAYOUTS[wordSize === 8 ? "wide" : isLarge ? "large" : "narrow"];
  const bytes = new Uint8Array(length);
  const values = [mode, 1, typeof target === "string" ? 0 : target.size, 4096];
  values.forEach((value, index) => storeInteger(bytes, offsets[index], value, index < 2 ? 2 : 4));
  machine.write(address, bytes);
}

function control({ kernel, args }: Call): number {
  const [descriptor, command, value] = args;
  const description = kernel.descriptors.get(descriptor);
  if (command === 0) return kernel.descriptors.add(description, value);
  if (command === 3) return description.flags & (Open.AccessMask | CHANGEABLE_FLAGS);
  if (command === 4) description.flags = (description.flags & ~CHANGEABLE_FLAGS) | (value & CHANGEABLE_FLAGS);
  else if (command > 2 || command < 0)
    throw new CallError("EINVAL", `the emulator does not have fcntl command ${command}`);
  return 0;
}

function nameAt(call: Call, index: number): string {
  return fromByteString(pathAt(call, index));
}

function truncate({ target }: Description, size: number): void {
  if (typeof target === "string" || size < 0) throw new CallError("EINVAL");
  target.resize(size);
}

function described({ kernel, args }: Call, use?: "reading" | "writing"): Description {
  return kernel.descriptors.get(args[0], use);
}

export const FILE_CALLS: SystemCalls = {
  read: systemCall([0, 3], "iou", (call) =>
    read(call, described(call, "reading"), call.args[1], call.args[2]),
  ),
  write: systemCall([1, 4], "ibu", (call) =>
    write(call, described(call, "writing"), call.args[1], call.args[2]),
  ),
  pread: systemCall([17, 180], "ioul", (call) => positioned(call, "reading")),
  pwrite: systemCall([18, 181], "ibul", (call) => positioned(call, "writing")),
  readv: systemCall([19, 145], "ipi", (call) => vectored(call, "reading")),
  writev: systemCall([20, 146], "ipi", (call) => vectored(call, "writing")),
  open: systemCall([2, 5], "sxm", (call) => open(call, 0, call.args[1])),
  openat: systemCall([257, 295], "isxm", (call) => open(call, 1, call.args[2])),
  creat: systemCall([85, 8], "sm", (call) => open(call, 0, Open.WriteOnly | Open.Create | Open.Truncate)),
  close: action([3, 6], "i", ({ kernel, args }) => kernel.descriptors.close(args[0])),
  lseek: systemCall([8, 19], "ili", ({ kernel, args }) => kernel.descriptors.seek(args[0], args[1], args[2])),
  _llseek: action([undefined, 140], "iiupi", ({ kernel, machine, args }) => {
    machine.writeIntegers(
      args[3],
      [kernel.descriptors.seek(args[0], args[1] * 2 ** 32 + args[2], args[4])],
      8,
    );
  }),
  dup: systemCall([32, 41], "i", (call) => call.kernel.descriptors.add(described(call))),
  dup2: systemCall([33, 63], "ii", (call) => call.kernel.descriptors.put(call.args[1], described(call))),
  fcntl: systemCall([72, 55], "iix", control),
  fcntl64: systemCall([undefined, 221], "iix", control),
  fsync: action([74, 118], "i", described),
  stat: action([4, 106], "sp", (call) => stat(call, resolve(call, 0), call.args[1])),
  lstat: action([6, 107], "sp", (call) => stat(call, resolve(call, 0), call.args[1])),
  fstat: action([5, 108], "ip", (call) => stat(call, described(call), call.args[1])),
  stat64: action([undefined, 195], "sp", (call) => stat(call, resolve(call, 0), call.args[1], true)),
  fstat64: action([undefined, 197], "ip", (call) => stat(call, described(call), call.args[1], true)),
  fstatat: action([262, 300], "ispx", (call) => {
    const isDescriptor = call.args[3] & EMPTY_PATH && pathAt(call, 1) === "";
    stat(call, isDescriptor ? described(call) : resolve(call, 1), call.args[2], true);
  }),
  access: action([21, 33], "si", (call) => resolve(call, 0)),
  unlink: action([87, 10], "s", (call) => call.kernel.descriptors.remove(nameAt(call, 0))),
  unlinkat: action([263, 301], "isx", (call) => call.kernel.descriptors.remove(nameAt(call, 1))),
  rename: action([82, 38], "ss", (call) => call.kernel.descriptors.rename(nameAt(call, 0), nameAt(call, 1))),
  mkdir: action([83, 39], "sm", (call) => call.kernel.descriptors.makeFolder(nameAt(call, 0))),
  truncate: action([76, 92], "sl", (call) => truncate(resolve(call, 0), call.args[1])),
  ftruncate: action([77, 93], "il", (call) => truncate(described(call, "writing"), call.args[1])),
  getcwd: systemCall([79, 183], "ou", ({ machine, args }) => {
    if (args[1] < 2) throw new CallError("ERANGE");
    machine.writeText(args[0], "/\0");
    return 2;
  }),
};
