import { hex } from "../../formats/numbers.ts";
import type { Machine } from "../environment/machine.ts";
import { Crash, Exit } from "../environment/system.ts";
import { crashInCode } from "../explain/faults.ts";
import { CLOCK_SERVICES, KEYBOARD_SERVICES, SYSTEM_SERVICES } from "./bios-services.ts";
import { type Devices, Line, Vector } from "./devices.ts";
import { diskServices } from "./disk-services.ts";
import { dosServices, stayResident, TERMINATE } from "./dos.ts";
import { type Service, service, ServiceCall, type Services } from "./service.ts";
import { VIDEO_SERVICES } from "./video-services.ts";

const HALT = service("restart the computer", () => {
  throw new Exit({ status: 0, halted: true });
});
const NOTHING = service("return", () => {});
const SHOWN_REGISTERS = ["ax", "bx", "cx", "dx"] as const;
const DOS_VECTORS = [0x20, 0x21, 0x27, 0x29, 0x33];

/** The vectors that have one function, whatever `ah` is. */
const SINGLE_SERVICES: Services = {
  0x01: NOTHING,
  0x03: NOTHING,
  0x04: NOTHING,
  0x11: service("get the equipment", (call) => call.set({ ax: 0x0023 })),
  0x12: service("get the size of memory", (call) => call.set({ ax: 640 })),
  0x18: HALT,
  0x19: HALT,
  0x20: TERMINATE,
  0x27: service("stay resident", (call) => stayResident(call, 0)),
  0x29: service("print a character", (call) => call.devices.print(call.character("al"))),
};

/** The handlers that the vectors point at until the program changes them. */
export class Interrupts {
  private readonly tables: Readonly<Partial<Record<number, Services>>>;

  constructor(
    private readonly machine: Machine,
    private readonly devices: Devices,
    private readonly hasDos: boolean,
  ) {
    this.tables = {
      0x10: VIDEO_SERVICES,
      0x13: diskServices(hasDos ? new Uint8Array(0) : machine.program.bytes),
      0x15: SYSTEM_SERVICES,
      0x16: KEYBOARD_SERVICES,
      0x1a: CLOCK_SERVICES,
      0x21: dosServices(machine),
      0x33: { 0x00: devices.mouse.service },
    };
  }

  serve(vector: number): void {
    const { machine, devices } = this;
    if (vector === Vector.Timer || vector === Vector.Keyboard || vector === Vector.UserTimer)
      return this.serveHardware(vector);
    const call = new ServiceCall(machine, devices, vector);
    const { name, run } = this.find(vector, call.get("ah"));
    const text = `int 0x${hex(vector, 2)} ${name} (${SHOWN_REGISTERS.map((each) => `${each}=${hex(call.get(each), 4)}`).join(" ")})`;
    try {
      run(call);
    } catch (thrown) {
      if (thrown instanceof Exit || thrown instanceof Crash) machine.trace(text);
      throw thrown;
    }
    machine.trace(`${text} = ${hex(call.get("ax"), 4)}`, call.hasFailed);
    call.finish();
  }

  private find(vector: number, number: number): Service {
    const name = `int 0x${hex(vector, 2)}`;
    if (vector === 0x80) {
      throw misplaced(
        `${name} calls Linux, but this program runs in real mode`,
        "build it as a Linux executable, or use the BIOS and DOS",
      );
    }
    if (!this.hasDos && DOS_VECTORS.includes(vector)) {
      throw misplaced(
        `${name} calls DOS, and a boot sector runs without it`,
        "use the BIOS (int 0x10 and int 0x16), or make a .COM program with 'org 0x100'",
      );
    }
    const table = this.tables[vector];
    const unknown = service("unknown", (call) => call.refuse(table && "ah"));
    return SINGLE_SERVICES[vector] ?? table?.[number] ?? unknown;
  }

  private serveHardware(vector: Vector): void {
    const { machine, devices } = this;
    if (vector === Vector.Timer) devices.timer.count(1);
    if (vector === Vector.Keyboard) devices.keyboard.storeLatched();
    if (vector !== Vector.UserTimer)
      devices.inService &= ~(vector === Vector.Timer ? Line.Timer : Line.Keyboard);
    machine.processor.returnFromInterrupt();
    if (vector === Vector.Timer && devices.isHooked(Vector.UserTimer))
      machine.processor.interrupt(Vector.UserTimer);
  }
}

function misplaced(message: string, cause: string): Crash {
  return crashInCode(() => ({ message, cause: { message: cause } }));
}
