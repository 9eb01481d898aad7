// Interrupt 0x21, and the start of a .COM program.

import { bytesToByteString, fromByteString, toByteString } from "../../source/byte-strings.ts";
import type { Machine } from "../environment/machine.ts";
import { Exit } from "../environment/system.ts";
import { Descriptors, isStream, Open } from "../linux/descriptors.ts";
import { CallError, type ErrorName } from "../linux/errors.ts";
import { LoadError } from "../model.ts";
import { type General, Segment } from "../processor/registers.ts";
import { dateOf } from "./bios-services.ts";
import { DosConsole, printText } from "./dos-console.ts";
import { type Service, service, type ServiceCall, type Services } from "./service.ts";

const PROGRAM_SEGMENT = 0x1000;
export const COM_ORIGIN = 0x100;
export const COM_ADDRESS = 16 * PROGRAM_SEGMENT + COM_ORIGIN;
const LARGEST_COM = 0xff00 - 2;
const MEMORY_END = 0xa000;
const LONGEST_TAIL = 126;
const FIRST_FILE = 5;
const ERROR_CODES: Readonly<Partial<Record<ErrorName, number>>> = {
  ENOENT: 2,
  EMFILE: 4,
  EBADF: 6,
  EINVAL: 1,
};
const ACCESS_DENIED = 5;
const OUT_OF_MEMORY = 8;

export const TERMINATE = service("end the program", () => {
  throw new Exit({ status: 0 });
});

export function loadCom(machine: Machine): void {
  const { program, registers } = machine;
  if (program.bytes.length > LARGEST_COM)
    throw new LoadError(`a .COM program can have ${LARGEST_COM} bytes, and this has ${program.bytes.length}`);
  const tail = toByteString((program.args ?? []).map((word) => ` ${word}`).join(""));
  if (tail.length > LONGEST_TAIL)
    throw new LoadError(`DOS takes ${LONGEST_TAIL} characters of arguments at most`);
  // The prefix starts with `int 0x20`, where a `ret` goes.
  machine.writeIntegers(16 * PROGRAM_SEGMENT, [0x20cd, MEMORY_END], 2);
  machine.writeText(16 * PROGRAM_SEGMENT + 0x80, `${String.fromCharCode(tail.length)}${tail}\r`);
  machine.write(COM_ADDRESS, program.bytes);
  for (const segment of [Segment.Cs, Segment.Ds, Segment.Es, Segment.Ss])
    registers.setSelector(segment, PROGRAM_SEGMENT);
  // Small programs count on these values.
  const values = [0, 0xff, PROGRAM_SEGMENT, 0, 0xfffe, 0x91c, COM_ORIGIN, 0xfffe];
  values.forEach((value, register: General) => registers.set(register, value));
  registers.rip = COM_ORIGIN;
}

/** For a function that sets the carry flag if it fails. It gives what goes in `ax`. */
function fileService(name: string, run: (call: ServiceCall) => number): Service {
  return service(name, (call) => {
    try {
      call.succeed({ ax: run(call) });
    } catch (thrown) {
      if (!(thrown instanceof CallError)) throw thrown;
      const code = ERROR_CODES[thrown.name] ?? ACCESS_DENIED;
      call.fail(
        { ax: code },
        `DOS could not ${name} (error ${code})${typeof thrown.cause === "string" ? `: ${thrown.cause}` : ""}`,
      );
    }
  });
}

/** Letter case and the drive do not matter. */
function pathOf({ machine, buffer }: ServiceCall): string {
  const path = fromByteString(machine.readString(buffer, 128)).replace(/^[a-z]:/i, "");
  return machine.files.nearMatch(path) ?? path;
}

function fileServices(machine: Machine, keys: DosConsole): Services {
  const descriptors = new Descriptors(machine);
  let typed = "";
  const open = (call: ServiceCall, flags: number): number =>
    descriptors.add(descriptors.resolve(toByteString(pathOf(call)), flags), FIRST_FILE);

  function read(call: ServiceCall): number {
    const description = descriptors.get(call.get("bx"), "reading");
    if (!isStream(description) || !machine.terminal.isInteractive) {
      return (
        descriptors.read(description, call.get("cx"), (bytes) => machine.write(call.buffer, bytes)) ??
        call.devices.waitForInput()
      );
    }
    if (typed === "") {
      typed = `${keys.readLine(call, LONGEST_TAIL)}\r\n`;
      printText(call, "\n");
    }
    const text = typed.slice(0, call.get("cx"));
    typed = typed.slice(text.length);
    machine.writeText(call.buffer, text);
    return text.length;
  }

  function write(call: ServiceCall): number {
    const description = descriptors.get(call.get("bx"), "writing");
    const bytes = machine.read(call.buffer, call.get("cx"));
    if (isStream(description)) printText(call, bytesToByteString(bytes));
    else if (bytes.length === 0 && typeof description.target === "object")
      description.target.resize(description.position);
    else descriptors.write(description, bytes);
    return bytes.length;
  }

  return {
    0x3c: fileService("create a file", (call) => open(call, Open.ReadWrite | Open.Create | Open.Truncate)),
    0x3d: fileService("open a file", (call) => open(call, call.get("al") & Open.AccessMask)),
    0x3e: fileService("close a file", (call) => {
      descriptors.close(call.get("bx"));
      return 0;
    }),
    0x3f: fileService("read", read),
    0x40: fileService("write", write),
    0x41: fileService("delete a file", (call) => {
      if (!machine.files.remove(pathOf(call))) throw descriptors.missing(pathOf(call));
      return 0;
    }),
    0x42: fileService("seek", (call) => {
      const position = descriptors.seek(
        call.get("bx"),
        (call.get("cx") << 16) | call.get("dx"),
        call.get("al"),
      );
      call.set({ dx: position >>> 16 });
      return position;
    }),
  };
}

/** The program owns all memory until it shrinks its block. Only the last block gives its memory back. */
function memoryServices(): Services {
  const starts = [PROGRAM_SEGMENT];
  let end = MEMORY_END;
  const blockOf = ({ machine }: ServiceCall): number => machine.registers.selector(Segment.Es);
  return {
    0x48: service("allocate memory", (call) => {
      if (call.get("bx") > MEMORY_END - end) return call.fail({ ax: OUT_OF_MEMORY, bx: MEMORY_END - end });
      call.succeed({ ax: end });
      if (call.get("bx") > 0) starts.push(end);
      end += call.get("bx");
    }),
    0x49: service("free memory", (call) => {
      if (starts.length > 1 && starts.at(-1) === blockOf(call)) end = starts.pop() ?? end;
      call.succeed();
    }),
    0x4a: service("resize memory", (call) => {
      const start = blockOf(call);
      const next = starts.find((each) => each > start);
      const room = (next ?? MEMORY_END) - start;
      if (call.get("bx") > room) return call.fail({ ax: OUT_OF_MEMORY, bx: room });
      if (next === undefined) end = start + call.get("bx");
      call.succeed();
    }),
  };
}

export function dosServices(machine: Machine): Services {
  const keys = new DosConsole();
  return {
    ...keys.services,
    ...fileServices(machine, keys),
    ...memoryServices(),
    0x00: TERMINATE,
    0x19: service("get the drive", (call) => call.set({ al: 2 })),
    0x25: service("set a vector", (call) =>
      machine.writeIntegers(4 * call.get("al"), [call.get("dx"), machine.registers.selector(Segment.Ds)], 2),
    ),
    0x2a: service("get the date", (call) => {
      const date = dateOf(call);
      call.set({
        cx: date.getUTCFullYear(),
        dh: date.getUTCMonth() + 1,
        dl: date.getUTCDate(),
        al: date.getUTCDay(),
      });
    }),
    0x2c: service("get the time", (call) => {
      call.devices.pace();
      const date = dateOf(call);
      call.set({
        ch: date.getUTCHours(),
        cl: date.getUTCMinutes(),
        dh: date.getUTCSeconds(),
        dl: Math.floor(date.getUTCMilliseconds() / 10),
      });
    }),
    0x30: service("get the version", (call) => call.set({ ax: 5, bx: 0, cx: 0 })),
    0x35: service("get a vector", (call) => {
      machine.registers.setSelector(Segment.Es, machine.readNumber(4 * call.get("al") + 2, 2));
      call.set({ bx: machine.readNumber(4 * call.get("al"), 2) });
    }),
    0x4c: service("end the program", (call) => {
      throw new Exit({ status: call.get("al") });
    }),
    0x62: service("get the program's segment", (call) => call.set({ bx: PROGRAM_SEGMENT })),
  };
}
