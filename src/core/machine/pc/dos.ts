// Interrupt 0x21, and the start of a .COM program.

import { toByteString } from "../../source/byte-strings.ts";
import type { Machine } from "../environment/machine.ts";
import { Exit } from "../environment/system.ts";
import { LoadError } from "../model.ts";
import { Flag } from "../processor/flags.ts";
import { type General, Segment } from "../processor/registers.ts";
import { dateOf } from "./bios-services.ts";
import { BIOS_SEGMENT, IDLE_LOOP } from "./devices.ts";
import { DosConsole } from "./dos-console.ts";
import { fileServices } from "./dos-files.ts";
import { searchServices } from "./dos-search.ts";
import { byAl, service, type ServiceCall, type Services } from "./service.ts";

const PROGRAM_SEGMENT = 0x1000;
export const COM_ORIGIN = 0x100;
export const COM_ADDRESS = 16 * PROGRAM_SEGMENT + COM_ORIGIN;
/** The arguments, and at first also where searches put what they find. */
const TAIL_OFFSET = 0x80;
const LARGEST_COM = 0xff00 - 2;
const MEMORY_END = 0xa000;
const LONGEST_TAIL = 126;
const OUT_OF_MEMORY = 8;

export const TERMINATE = service("end the program", () => {
  throw new Exit({ status: 0 });
});

/** There is no prompt to go back to, so the computer idles for as long as the program has handlers. */
export function stayResident({ machine, devices }: ServiceCall, status: number): void {
  if (!devices.hasHandlers) throw new Exit({ status });
  machine.writeIntegers(machine.stackPointer, [IDLE_LOOP, BIOS_SEGMENT, Flag.Interrupt], 2);
}

export function loadCom(machine: Machine): void {
  const { program, registers } = machine;
  if (program.bytes.length > LARGEST_COM)
    throw new LoadError(`a .COM program can have ${LARGEST_COM} bytes, and this has ${program.bytes.length}`);
  const tail = toByteString((program.args ?? []).map((word) => ` ${word}`).join(""));
  if (tail.length > LONGEST_TAIL)
    throw new LoadError(`DOS takes ${LONGEST_TAIL} characters of arguments at most`);
  // The prefix starts with `int 0x20`, where a `ret` goes.
  machine.writeIntegers(16 * PROGRAM_SEGMENT, [0x20cd, MEMORY_END], 2);
  machine.writeText(16 * PROGRAM_SEGMENT + TAIL_OFFSET, `${String.fromCharCode(tail.length)}${tail}\r`);
  machine.write(COM_ADDRESS, program.bytes);
  for (const segment of [Segment.Cs, Segment.Ds, Segment.Es, Segment.Ss])
    registers.setSelector(segment, PROGRAM_SEGMENT);
  // Small programs count on these values.
  const values = [0, 0xff, PROGRAM_SEGMENT, 0, 0xfffe, 0x91c, COM_ORIGIN, 0xfffe];
  values.forEach((value, register: General) => registers.set(register, value));
  registers.rip = COM_ORIGIN;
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
    ...searchServices(PROGRAM_SEGMENT, TAIL_OFFSET),
    ...memoryServices(),
    0x00: TERMINATE,
    0x0d: service("flush the disk", () => {}),
    0x0e: service("choose the drive, which stays C", (call) => call.set({ al: 3 })),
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
    0x31: service("stay resident", (call) => stayResident(call, call.get("al"))),
    0x33: byAl("use Ctrl+Break checking", { 0x00: (call) => call.set({ dl: 0 }), 0x01: () => {} }),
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
