// The keyboard, the clock and the system services.

import { Flag } from "../processor/flags.ts";
import { Line } from "./devices.ts";
import { KeyboardData } from "./keyboard.ts";
import { service, type ServiceCall, type Services } from "./service.ts";
import { TICK_COUNT } from "./timer.ts";

const READ_KEY = service("wait for a key", (call) => call.set({ ax: call.devices.takeKey() }));

const CHECK_KEY = service("check for a key", (call) => {
  call.devices.pace();
  const key = call.devices.peekKey();
  call.setFlag(Flag.Zero, key === undefined);
  if (key !== undefined) call.set({ ax: key });
});

const READ_SHIFTS = service("get the shift keys", (call) => {
  call.devices.pace();
  call.devices.peekKey();
  call.set({ al: call.machine.readNumber(KeyboardData.Shifts, 1) });
});

export const KEYBOARD_SERVICES: Services = {
  0x00: READ_KEY,
  0x01: CHECK_KEY,
  0x02: READ_SHIFTS,
  0x03: service("set the keys' repeat rate, which stays the host's", () => {}),
  0x05: service("store a key", (call) =>
    call.set({ al: call.devices.keyboard.store(call.get("cx")) ? 0 : 1 }),
  ),
  0x10: READ_KEY,
  0x11: CHECK_KEY,
  0x12: READ_SHIFTS,
};

/** Two decimal digits in a byte. */
export function packed(value: number): number {
  return parseInt(String(value % 100), 16);
}

export function dateOf({ machine }: ServiceCall): Date {
  return new Date(machine.host.now());
}

export const CLOCK_SERVICES: Services = {
  0x00: service("get the tick count", (call) => {
    const { devices, machine } = call;
    devices.pace();
    if (!devices.isTimerHooked) devices.raise(Line.Timer);
    call.set({ dx: machine.readNumber(TICK_COUNT, 2), cx: machine.readNumber(TICK_COUNT + 2, 2), al: 0 });
  }),
  0x01: service("set the tick count", (call) =>
    call.machine.writeIntegers(TICK_COUNT, [call.get("dx"), call.get("cx")], 2),
  ),
  0x02: service("get the time", (call) => {
    call.devices.pace();
    const date = dateOf(call);
    call.succeed({
      ch: packed(date.getUTCHours()),
      cl: packed(date.getUTCMinutes()),
      dh: packed(date.getUTCSeconds()),
      dl: 0,
    });
  }),
  0x04: service("get the date", (call) => {
    const date = dateOf(call);
    call.succeed({
      cx: parseInt(String(date.getUTCFullYear()), 16),
      dh: packed(date.getUTCMonth() + 1),
      dl: packed(date.getUTCDate()),
    });
  }),
};

export const SYSTEM_SERVICES: Services = {
  0x24: service("use the A20 gate, which is always open", (call) =>
    call.succeed({ ah: 0, ...(call.get("al") === 2 && { al: 1 }) }),
  ),
  0x86: service("wait", (call) => {
    call.devices.sleep((call.get("cx") * 0x10000 + call.get("dx")) / 1000);
    call.succeed();
  }),
};
