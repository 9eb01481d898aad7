import { type Remote, wrap } from "comlink";
import type { Program, Session, SystemName } from "../../core/machine/model.ts";
import type { Progress, Runner } from "../../worker/runner.ts";

export type Action = (session: Remote<Session>, runner: Remote<Runner>) => Promise<unknown>;

interface Observer {
  /** The next slice waits for this. */
  progressed(progress: Progress): Promise<void>;
  failed(error: unknown): void;
}

/** `setTimeout` fires at once if it is asked to wait for weeks. */
const LONGEST_WAIT = 3_600_000;
const FAREWELL_MILLISECONDS = 2000;

/** A program in a worker of its own, kept going slice by slice. */
export class Process {
  readonly session: Remote<Session>;
  private readonly worker = new Worker(new URL("../../worker/runner.worker.ts", import.meta.url), {
    type: "module",
  });
  private readonly runner = wrap<Runner>(this.worker);
  private alarm: ReturnType<typeof setTimeout> | undefined;
  private isPumping = false;
  private isDue = false;
  private hasEnded = false;

  constructor(private readonly observer: Observer) {
    // Comlink follows a path of properties in the worker, though its types promise a copy.
    this.session = this.runner.session as unknown as Remote<Session>;
    this.worker.addEventListener("error", ({ message }) =>
      this.fail(new Error(message || "the emulator could not be loaded")),
    );
  }

  load(program: Program): Promise<SystemName> {
    return this.runner.load(program);
  }

  /** Does something to the program, and reports no progress. */
  tell(action: Action): void {
    action(this.session, this.runner).catch((error) => this.fail(error));
  }

  /** Does something to the program, then lets it go on if it can. */
  act(action: Action): void {
    this.tell(action);
    this.wake();
  }

  /** Takes effect at once. The worker gets a moment to hand over the files that the program wrote. */
  async end(): Promise<ReadonlyMap<string, Uint8Array>> {
    this.hasEnded = true;
    clearTimeout(this.alarm);
    const files = await Promise.race([
      this.session.writtenFiles().catch(() => undefined),
      new Promise<undefined>((resolve) => setTimeout(resolve, FAREWELL_MILLISECONDS)),
    ]);
    this.worker.terminate();
    return files ?? new Map();
  }

  private fail(error: unknown): void {
    if (!this.hasEnded) this.observer.failed(error);
  }

  private wake(): void {
    this.isDue = true;
    if (!this.isPumping) this.pump().catch((error) => this.fail(error));
  }

  private async pump(): Promise<void> {
    this.isPumping = true;
    while (this.isDue && !this.hasEnded) {
      this.isDue = false;
      clearTimeout(this.alarm);
      const progress = await this.runner.advance();
      if (this.hasEnded) break;
      const { status } = progress;
      if (status.kind === "running") this.isDue = true;
      if ("until" in status) this.alarm = setTimeout(() => this.wake(), Math.min(status.until, LONGEST_WAIT));
      await this.observer.progressed(progress);
    }
    this.isPumping = false;
  }
}
