import { proxy, type ProxyMarked, transfer } from "comlink";
import { KnownLines } from "../core/assembler/known-lines.ts";
import { buildOutput, type OutputOptions } from "../core/build-output.ts";
import { keepSpecimens } from "../core/specimens.ts";
import { allMnemonicNames } from "../core/x86/mnemonics.ts";
import { allRegisters } from "../core/x86/registers.ts";
import { BuildIndex, type Selection } from "./build-index.ts";
import { LoadedFormats, type Target } from "./formats.ts";
import type { LanguageService } from "./language/service.ts";
import type { ProductName, ProductReply } from "./products.ts";
import { ProjectFiles } from "./project-files.ts";
import type {
  BuildReply,
  BuildRequest,
  BuildSummary,
  RowPage,
  RowWindow,
  ViewPages,
  ViewRequest,
  Vocabulary,
} from "./protocol.ts";
import { ProblemsView } from "./views/problems.ts";
import { type ViewName, VIEWS } from "./views/registry.ts";
import type { View } from "./views/view.ts";

/** Monaco draws no more than this. */
const MAX_MARKERS = 500;

function summarise(index: BuildIndex, milliseconds: number): BuildSummary {
  const { build } = index;
  const { ok, output, sections, diagnostics } = build;
  const problems = new ProblemsView(index);
  return {
    ok,
    milliseconds,
    codeBytes: sections.reduce((sum, { executable, size }) => sum + (executable ? size : 0), 0),
    outputBytes: output.length,
    usesCLibrary: build.usesCLibrary,
    errorCount: diagnostics.filter(({ severity }) => severity === "error").length,
    problemCount: problems.total,
    markers: Array.from({ length: Math.min(problems.total, MAX_MARKERS) }, (_, at) => problems.row(at)),
  };
}

function pageOf<Row>(view: View<Row>, window: RowWindow, selection: Selection): RowPage<Row> {
  // The list may have shrunk under the window. Its end is then what comes into sight.
  const first = Math.max(0, Math.min(window.first, view.total - window.count));
  const length = Math.min(window.count, view.total - first);
  return {
    total: view.total,
    first,
    rows: Array.from({ length }, (_, at) => view.row(first + at, selection)),
    cursorRow: selection.firstEntry === undefined ? undefined : view.rowOfEntry(selection.firstEntry),
  };
}

/** A copy that moves to the page without being copied again. */
function handOver(bytes: Uint8Array | undefined): Uint8Array | undefined {
  const copy = bytes?.slice();
  return copy && transfer(copy, [copy.buffer]);
}

export interface LastBuild extends Target {
  readonly options: OutputOptions;
  readonly index: BuildIndex;
}

/** What the page can ask of the assembler. It keeps the last build, and serves its rows. */
export class AssemblerSession {
  private files = new ProjectFiles();
  private readonly formats = new LoadedFormats();
  private readonly knownLines = new KnownLines();
  private last: LastBuild | undefined;
  private readonly views = new Map<string, View<unknown>>();

  /** Comes before the first build of any output but a flat binary or ELF. */
  prepare(output: string): Promise<void> {
    return this.formats.load(output);
  }

  build(request: BuildRequest, view: ViewRequest): BuildReply {
    const files = this.files.updated(request.files);
    const { entry, modules, output } = request;
    const target = this.formats.find(output);
    if (!target) throw new Error(`there is no output named '${output}'`);
    keepSpecimens(target.format);
    const options = {
      ...request.options,
      entry,
      modules,
      knownLines: this.knownLines,
      fileNames: [...request.files.keys()],
      readFile: (path: string) => files.read(path),
      listFolder: (folder: string) => files.list(folder),
    };
    this.files = files;
    this.last = undefined;
    this.views.clear();
    const started = performance.now();
    const build = buildOutput(options, target.choice, target.format);
    const milliseconds = performance.now() - started;
    const index = new BuildIndex(build, files);
    this.last = { ...target, options, index };
    return { summary: summarise(index, milliseconds), pages: this.pages(view) };
  }

  pages({ cursor, windows }: ViewRequest): ViewPages {
    const index = this.last?.index;
    if (!index) return {};
    const selection = index.select(cursor);
    const pages = Object.entries(windows).map(([name, window]) => {
      const key = `${name} ${window.bytesPerRow}`;
      const view = this.views.get(key) ?? VIEWS[name as ViewName](index, window.bytesPerRow);
      this.views.set(key, view);
      return [name, pageOf<unknown>(view, window, selection)];
    });
    return Object.fromEntries(pages);
  }

  /** Undefined if the build failed. */
  output(): Uint8Array | undefined {
    const build = this.last?.index.build;
    return build?.ok ? handOver(build.output) : undefined;
  }

  listingFile(): Uint8Array | undefined {
    if (!this.last) return undefined;
    const { options, choice, format } = this.last;
    return handOver(buildOutput({ ...options, listing: true }, choice, format).listing);
  }

  async language(): Promise<LanguageService & ProxyMarked> {
    const { LanguageService } = await import("./language/service.ts");
    return proxy(new LanguageService(() => this.last));
  }

  async product(product: ProductName, programName: string): Promise<ProductReply> {
    return (await import("./products.ts")).makeProduct(this.last, product, programName);
  }

  vocabulary(): Vocabulary {
    return { mnemonics: [...allMnemonicNames()], registers: allRegisters().map(({ name }) => name) };
  }
}
