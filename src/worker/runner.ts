import type { Host, Motion, Program, Session, SourceLine, Status } from "../core/machine/model.ts";
import { startSession } from "../core/machine/session.ts";
import type { Diagnostic } from "../core/source/diagnostic.ts";

/** What happened in one slice of time. */
export interface Progress {
  readonly status: Status;
  readonly output: readonly Uint8Array[];
  readonly notes: readonly Diagnostic[];
  /** Of a program that is paused or has crashed. */
  readonly line: SourceLine | undefined;
}

/** Short enough that keys and the screen get their turn in every frame. */
const SLICE_MILLISECONDS = 12;

const HOST: Host = {
  now: () => performance.timeOrigin + performance.now(),
  random: (length) => crypto.getRandomValues(new Uint8Array(length)),
};

/** One program. It runs only while the page asks for slices, so it cannot outrun the terminal. */
export class Runner {
  private loaded: Session | undefined;

  get session(): Session {
    if (!this.loaded) throw new Error("no program is loaded");
    return this.loaded;
  }

  load(program: Program): Session["system"] {
    this.loaded = startSession(program, HOST);
    return this.loaded.system;
  }

  /** Starts at once, so that a step is over before the next of a quick series arrives. */
  move(motion: Motion): void {
    this.session.resume(motion);
    this.session.advance(SLICE_MILLISECONDS);
  }

  advance(): Progress {
    const { session } = this;
    const status = session.advance(SLICE_MILLISECONDS);
    const hasLine = status.kind === "paused" || status.kind === "crashed";
    return {
      // The page has a clock of its own, so it is told how long to wait.
      status: "until" in status ? { ...status, until: status.until - HOST.now() } : status,
      output: session.takeOutput().map(({ bytes }) => bytes),
      notes: session.takeNotes(),
      line: hasLine ? session.snapshot().source : undefined,
    };
  }
}
