// What an operating system is to the run loop. It serves the processor's stops, and throws to do
// anything but go on.

import type { Explain } from "../explain/evidence.ts";
import type { Key, Pointer, Screen, SystemName } from "../model.ts";
import type { Stop } from "../processor/stop.ts";

export interface System {
  readonly name: SystemName;
  /** What to add to an address of the source to find it in memory. */
  readonly bias: number;
  /** Where `argc` is, and after it `argv`. */
  readonly argumentsAt?: number;
  /** The most instructions between two looks for an event. */
  readonly longestRun: number;
  serve(stop: Stop): void;
  /** Whether a signal or a hardware interrupt can be delivered now. */
  hasEvent(): boolean;
  /** Delivers it. `blocked` is a stop that could not be served yet, and is given up. */
  deliverEvent(blocked: Stop | undefined): void;
  signal(name: string): void;
  /** The name of the host's function at this address. */
  nameAt(address: number): string | undefined;
  /** False where the loaded file shows that no instructions are. */
  mayHoldCode?(address: number): boolean;
  /** Hears that the program goes on after a pause in the debugger. */
  resumed?(): void;
  key?(key: Key): void;
  point?(pointer: Pointer): void;
  screen?(): Screen;
}

/** The stop cannot be served yet. It will be served again, so what was done so far must bear repeating. */
export class Wait {
  constructor(
    readonly kind: "waiting" | "sleeping",
    readonly until = Infinity,
  ) {}
}

export class Exit {
  constructor(readonly how: { status: number; signal?: string; halted?: boolean }) {}
}

export class Crash {
  /** With no signal, it is the emulator that cannot go on. */
  constructor(
    readonly explain: Explain,
    readonly signal?: string,
  ) {}
}

/** For what the emulator does not provide, and for its limits. */
export function refusal(message: string, cause?: string): Crash {
  return new Crash(() => ({ message, cause: cause === undefined ? undefined : { message: cause } }));
}
