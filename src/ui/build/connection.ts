import { type Remote, wrap } from "comlink";
import type { LanguageService } from "../../worker/language/service.ts";
import type {
  BuildReply,
  BuildRequest,
  FileContent,
  ViewRequest,
  Vocabulary,
} from "../../worker/protocol.ts";
import type { AssemblerSession } from "../../worker/session.ts";
import { modulesOf, type Project } from "../project/project.ts";

export type Assembler = Remote<AssemblerSession>;
export type Language = Remote<LanguageService>;

/** One worker, from its start to its end. It takes one call at a time. */
export class Connection {
  /** Also the sign that the worker has loaded. */
  readonly vocabulary: Promise<Vocabulary>;
  private readonly worker = new Worker(new URL("../../worker/assembler.worker.ts", import.meta.url), {
    type: "module",
  });
  private readonly assembler = wrap<AssemblerSession>(this.worker);
  private sent = new Map<string, FileContent>();
  private loadedLanguage: Promise<Language | undefined> | undefined;
  private preparedOutput: string | undefined;
  private abandonCall: ((reason?: Error) => void) | undefined;

  constructor() {
    this.worker.addEventListener("error", ({ message }) =>
      this.end(new Error(message || "it could not be loaded")),
    );
    this.vocabulary = this.call((assembler) => assembler.vocabulary());
  }

  call<Result>(request: (assembler: Assembler) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.abandonCall = reject;
      request(this.assembler).then(resolve, reject);
    });
  }

  isPreparedFor(output: string | undefined): boolean {
    return output !== undefined && output === this.preparedOutput;
  }

  /** Resolves once the worker has loaded all that this output needs. */
  async prepare(output: string | undefined): Promise<void> {
    await this.vocabulary;
    if (output === undefined) return;
    await this.call((assembler) => assembler.prepare(output));
    this.preparedOutput = output;
  }

  /** Loads beside the calls, so that a slow network does not hold up builds. Undefined if it cannot. */
  language(): Promise<Language | undefined> {
    return (this.loadedLanguage ??= this.assembler.language().catch(() => undefined));
  }

  /** Ends the worker. The call in flight rejects with `reason`. */
  end(reason?: Error): void {
    this.worker.terminate();
    this.abandonCall?.(reason);
  }

  build(project: Project, view: ViewRequest): Promise<BuildReply> {
    return this.call((assembler) => assembler.build(this.requestFor(project), view));
  }

  /** A request that carries only the files that this worker has not been sent. */
  private requestFor(project: Project): BuildRequest {
    const { files, entry, output, options } = project;
    const changes = new Map(
      files.map(({ name, content }) => [name, this.sent.get(name) === content ? undefined : content]),
    );
    this.sent = new Map(files.map(({ name, content }) => [name, content]));
    return { files: changes, entry, modules: modulesOf(project), output, options };
  }
}
