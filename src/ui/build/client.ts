import type { BuildReply, ViewPages, ViewRequest, Vocabulary } from "../../worker/protocol.ts";
import { type Project, projectSize } from "../project/project.ts";
import { type Assembler, Connection, type Language } from "./connection.ts";

export class Overrun extends Error {
  constructor(readonly seconds: number) {
    super(`it did not finish within ${seconds} seconds`);
  }
}

interface ClientHost {
  /** Read just before each request. */
  viewRequest(): ViewRequest;
  built(reply: BuildReply, project: Project): void;
  viewed(pages: ViewPages): void;
  slow(): void;
  stopped(reason: unknown, project: Project): void;
}

const DEFAULT_SECONDS = 5;
const LARGE_PROJECT_BYTES = 500_000;
const TICK_MILLISECONDS = 250;
/** A build that has run this long gives way to newer text, which may well have ended its loop. */
const PATIENCE_MILLISECONDS = 1500;

/** Keeps the worker's build up to date. One request is in flight, and the newest text wins. */
export class AssemblerClient {
  private connection: Connection | undefined = new Connection();
  private queue: Promise<unknown> = Promise.resolve();
  private unfinishedTasks = 0;
  private refreshIsQueued = false;
  private seconds = DEFAULT_SECONDS;
  private wanted: Project | undefined;
  private attempted: Project | undefined;
  private lastMilliseconds = 0;

  constructor(private readonly host: ClientHost) {}

  /** The worker starts at once, while the editor is still busy with the key, so both often make the same frame. */
  assemble(project: Project): void {
    this.wanted = project;
    if (this.unfinishedTasks === 0 && !this.hasMuchToSend()) void this.track(this.update());
    else this.refresh();
  }

  /** Assembles even what has been tried before, and sets how long builds may take from now on. */
  assembleAfresh(project: Project | undefined, seconds = DEFAULT_SECONDS): void {
    this.seconds = seconds;
    this.attempted = undefined;
    this.wanted = project;
    this.refresh();
  }

  /** Brings the build and the rows on screen up to date, in one round trip. */
  refresh(): void {
    if (this.refreshIsQueued) return;
    this.refreshIsQueued = true;
    void this.enqueue(async () => {
      if (this.hasMuchToSend()) await new Promise((resolve) => setTimeout(resolve));
      this.refreshIsQueued = false;
      return this.update();
    });
  }

  /** Asks about the build of the newest text. */
  ask<Result>(question: (assembler: Assembler) => Promise<Result>): Promise<Result> {
    return this.enqueue(async () => {
      try {
        return await this.watch((connection) => connection.call(question));
      } catch (error) {
        // The build was lost with the worker.
        this.assembleAfresh(this.wanted, this.seconds);
        throw error;
      }
    });
  }

  /** Like `ask`, for what the page can do without: undefined if there is no answer. */
  async askLanguage<Result>(question: (language: Language) => Promise<Result>): Promise<Result | undefined> {
    const { connection } = this;
    const language = await connection?.language();
    if (!language) return undefined;
    // Only a question that overruns costs the worker its build.
    const safely = async (): Promise<Result | undefined> =>
      connection === this.connection ? question(language).catch(() => undefined) : undefined;
    return this.ask(safely).catch(() => undefined);
  }

  vocabulary(): Promise<Vocabulary> {
    return this.connect().vocabulary;
  }

  /** Copying a large file to the worker should not add to the task that handles the key. */
  private hasMuchToSend(): boolean {
    const { wanted } = this;
    return wanted !== undefined && wanted !== this.attempted && projectSize(wanted) > LARGE_PROJECT_BYTES;
  }

  private connect(): Connection {
    return (this.connection ??= new Connection());
  }

  private enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.track(this.queue.then(task));
  }

  /** Makes later tasks wait for this one. */
  private track<Result>(task: Promise<Result>): Promise<Result> {
    this.unfinishedTasks++;
    this.queue = task.catch(() => undefined).then(() => this.unfinishedTasks--);
    return task;
  }

  private async update(): Promise<void> {
    const project = this.wanted;
    if (!project) return;
    const needsBuild = project !== this.attempted;
    this.attempted = project;
    try {
      if (needsBuild) await this.build(project);
      else await this.view();
    } catch (error) {
      if (project === this.wanted) this.host.stopped(error, project);
    }
  }

  private async build(project: Project): Promise<void> {
    const reply = await this.watch(
      (connection) => connection.build(project, this.host.viewRequest()),
      () => this.host.slow(),
    );
    this.lastMilliseconds = reply.summary.milliseconds;
    if (this.wanted) this.host.built(reply, project);
  }

  private async view(): Promise<void> {
    if (!this.connection) return;
    const request = this.host.viewRequest();
    this.host.viewed(
      await this.watch((connection) => connection.call((assembler) => assembler.pages(request))),
    );
  }

  /** Runs a request under the watchdog. After any failure, the next request gets a new worker. */
  private async watch<Result>(
    request: (connection: Connection) => Promise<Result>,
    onSlow?: () => void,
  ): Promise<Result> {
    const connection = this.connect();
    const project = this.attempted;
    let watchdog: ReturnType<typeof setInterval> | undefined;
    try {
      if (!connection.isPreparedFor(project?.output)) await connection.prepare(project?.output);
      // Counted in ticks and not by the clock, so that a computer's sleep is not held against it.
      let elapsed = 0;
      watchdog = setInterval(() => {
        elapsed += TICK_MILLISECONDS;
        if (elapsed === TICK_MILLISECONDS) onSlow?.();
        const reason = this.reasonToEnd(elapsed, project);
        if (reason) connection.end(reason);
      }, TICK_MILLISECONDS);
      return await request(connection);
    } catch (error) {
      connection.end();
      this.connection = undefined;
      throw error;
    } finally {
      clearInterval(watchdog);
    }
  }

  private reasonToEnd(elapsed: number, project: Project | undefined): Error | undefined {
    if (elapsed >= this.seconds * 1000) return new Overrun(this.seconds);
    const patience = Math.max(PATIENCE_MILLISECONDS, 2 * this.lastMilliseconds);
    return project !== this.wanted && elapsed >= patience ? new Error("the source changed") : undefined;
  }
}
