import { signalName, signalNumber } from "../environment/signal-names.ts";
import type { Host } from "../model.ts";

export const enum Handler {
  Default = 0,
  Ignore = 1,
}

export const enum ActionFlag {
  HasRestorer = 0x4000000,
  Restart = 0x10000000,
  NoDefer = 0x40000000,
  Once = 0x80000000,
}

export interface SignalAction {
  readonly handler: number;
  readonly flags: number;
  readonly restorer: number;
  readonly mask: bigint;
}

export const LAST_SIGNAL = 64;
export const DEFAULT_ACTION: SignalAction = { handler: Handler.Default, flags: 0, restorer: 0, mask: 0n };
/** There is no shell to go back to, so those that would stop the program do nothing either. */
const HARMLESS = ["SIGCHLD", "SIGCONT", "SIGURG", "SIGWINCH", "SIGSTOP", "SIGTSTP", "SIGTTIN", "SIGTTOU"];

export function bitOf(signal: number): bigint {
  return 1n << BigInt(signal - 1);
}

export const UNSTOPPABLE = bitOf(signalNumber("SIGKILL")) | bitOf(signalNumber("SIGSTOP"));

/** Which signals are waiting, blocked and handled. */
export class Signals {
  pending = 0n;
  /** When SIGALRM is due, by the host's clock. */
  alarm = Infinity;
  private mask = 0n;
  private readonly actions = new Map<number, SignalAction>();

  constructor(private readonly host: Host) {}

  get blocked(): bigint {
    return this.mask;
  }

  set blocked(mask: bigint) {
    this.mask = BigInt.asUintN(LAST_SIGNAL, mask & ~UNSTOPPABLE);
  }

  actionOf(signal: number): SignalAction {
    return this.actions.get(signal) ?? DEFAULT_ACTION;
  }

  setAction(signal: number, action: SignalAction): void {
    this.actions.set(signal, action);
  }

  isHandled(signal: number): boolean {
    return this.actionOf(signal).handler > Handler.Ignore && !(this.mask & bitOf(signal));
  }

  raise(signal: number): void {
    this.pending |= bitOf(signal);
  }

  /** The signal to deliver next. Those that would do nothing are dropped. */
  next(): number | undefined {
    if (this.alarm !== Infinity && this.host.now() >= this.alarm) {
      this.alarm = Infinity;
      this.raise(signalNumber("SIGALRM"));
    }
    for (let signal = 1; this.pending !== 0n && signal <= LAST_SIGNAL; signal++) {
      if (!(this.pending & ~this.mask & bitOf(signal))) continue;
      const { handler } = this.actionOf(signal);
      const isIgnored =
        handler === Handler.Default ? HARMLESS.includes(signalName(signal)) : handler === Handler.Ignore;
      if (!isIgnored) return signal;
      this.pending &= ~bitOf(signal);
    }
    return undefined;
  }
}
