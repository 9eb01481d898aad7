// Connects a session to this process: its streams, its signals and its clock.

import { once } from "node:events";
import type { Ending, Session } from "../../core/machine/model.ts";
import { printReports } from "./reports.ts";

const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGUSR2"] as const;
const LONGEST_TIMER = 2 ** 30;
const SLICE = 20;

export function now(): number {
  return performance.timeOrigin + performance.now();
}

export class Console {
  private wake: () => void = () => {};
  private isReading = false;
  private readonly cleanUps: (() => void)[] = [];

  constructor(
    private readonly session: Session,
    private readonly isTerminal: boolean,
  ) {}

  async run(): Promise<Ending> {
    const { session } = this;
    for (const name of FORWARDED_SIGNALS) this.listen(process, name, () => session.signal(name));
    this.listen(process.stdout, "error", () => session.signal("SIGPIPE"));
    if (this.isTerminal) {
      const resize = (): void =>
        session.resize({ rows: process.stdout.rows, columns: process.stdout.columns });
      resize();
      this.listen(process.stdout, "resize", resize);
      this.startReading();
    }
    session.resume();
    try {
      for (;;) {
        const status = session.advance(SLICE);
        await this.flush();
        if (status.kind === "exited" || status.kind === "crashed") return status;
        if (session.wantsInput) this.startReading();
        await this.pause("until" in status ? status.until : 0);
      }
    } finally {
      for (const cleanUp of this.cleanUps) cleanUp();
    }
  }

  private listen(source: NodeJS.EventEmitter, event: string, react: (data: Uint8Array) => void): void {
    const listener = (data: Uint8Array): void => {
      react(data);
      this.wake();
    };
    source.on(event, listener);
    this.cleanUps.push(() => source.off(event, listener));
  }

  /** A pipe is read only as the program asks, so that an endless one costs nothing. */
  private startReading(): void {
    const { stdin } = process;
    if (!this.isReading) {
      this.isReading = true;
      this.listen(stdin, "data", (bytes) => {
        this.session.input(bytes);
        if (!this.isTerminal) stdin.pause();
      });
      for (const event of ["end", "error"]) this.listen(stdin, event, () => this.session.endInput());
      if (this.isTerminal) {
        stdin.setRawMode(true);
        this.cleanUps.push(() => stdin.setRawMode(false));
      }
      this.cleanUps.push(() => stdin.destroy());
    }
    stdin.resume();
  }

  private async flush(): Promise<void> {
    for (const { stream, bytes } of this.session.takeOutput()) {
      const target = process[stream];
      if (target.writable && !target.write(bytes)) await once(target, "drain").catch(() => {});
    }
    printReports(this.session.takeNotes());
  }

  private pause(until: number): Promise<void> {
    const delay = until - now();
    return new Promise((resolve) => {
      if (delay <= 0) return void setImmediate(resolve);
      const timer = setTimeout(resolve, Math.min(delay, LONGEST_TIMER));
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
