// For the tests of the emulator's systems and its debugger.

import { buildProgram } from "../core/build.ts";
import { debugInfoOf } from "../core/machine/debugger/debug-info.ts";
import type { Key, Motion, Program, Session, Status } from "../core/machine/model.ts";
import { startSession } from "../core/machine/session.ts";
import type { Diagnostic } from "../core/source/diagnostic.ts";

export const EXIT_64 = "mov eax, 60\nsyscall";
/** 2024-03-01 12:00:00 UTC. */
export const START_TIME = 1_709_294_400_000;

export interface Setup extends Partial<Program> {
  readonly output?: string;
  readonly includes?: Readonly<Record<string, string>>;
}

export function built(source: string, { output = "linux64", includes = {} }: Setup = {}): Program {
  const readFile = (path: string): string | undefined => (path === "main.asm" ? source : includes[path]);
  const build = buildProgram({ entry: "main.asm", output, readFile });
  if (!build.ok)
    throw new Error(build.diagnostics.map(({ line, message }) => `${line}: ${message}`).join("\n"));
  return { bytes: build.output, name: "main", debugInfo: debugInfoOf(build) };
}

/** A report and its notes, as lines that start with their line numbers. */
function reportText(report: Diagnostic): string {
  return [report, ...report.notes].map(({ line, message }) => `${line}: ${message}`).join("\n");
}

/** A session with a clock that jumps over sleeps, and moves a millisecond with each slice. */
export class TestRun {
  readonly session: Session;
  time = START_TIME;
  /** Byte strings. */
  stdout = "";
  stderr = "";

  constructor(program: string | Uint8Array, setup: Setup = {}) {
    const base = typeof program === "string" ? built(program, setup) : { bytes: program, name: "main" };
    const host = { now: () => this.time, random: (length: number) => new Uint8Array(length).fill(0x5a) };
    this.session = startSession({ ...base, ...setup }, host);
  }

  /** Goes on until the program pauses, ends or waits with no end, or for `milliseconds` of its time. */
  go(motion: Motion = "continue", milliseconds = 5000): Status {
    const end = this.time + milliseconds;
    this.session.resume(motion);
    for (;;) {
      const status = this.session.advance(1);
      for (const { stream, bytes } of this.session.takeOutput())
        this[stream] += Buffer.from(bytes).toString("latin1");
      const next = status.kind === "running" ? this.time + 1 : "until" in status ? status.until : Infinity;
      if (next > end) return status;
      this.time = Math.max(this.time, next);
    }
  }

  /** Gives the whole input, and runs to the end. */
  finish(input = ""): { status: number | string; stdout: string; stderr: string } {
    this.type(input);
    this.session.endInput();
    const status = this.go();
    return {
      status: "status" in status ? status.status : status.kind,
      stdout: this.stdout,
      stderr: this.stderr,
    };
  }

  type(text: string): void {
    this.session.input(Buffer.from(text, "latin1"));
  }

  tap(code: string, key = code): void {
    for (const down of [true, false]) this.session.key({ code, key, down } satisfies Key);
  }

  get line(): number | undefined {
    return this.session.snapshot().source?.line;
  }

  register(name: string): number {
    const view = this.session
      .snapshot()
      .registers.flatMap((each) => [each, ...each.parts])
      .find((each) => each.name === name);
    return Number(view?.decimal);
  }

  /** The notes so far, and then the crash if there is one. */
  get reports(): string {
    const { status } = this.session;
    return [...this.session.takeNotes(), ...(status.kind === "crashed" ? [status.report] : [])]
      .map(reportText)
      .join("\n");
  }
}
