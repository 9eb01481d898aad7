import { Origin } from "../source/origin.ts";
import type { SourceFile } from "../source/sources.ts";
import { BodyLine, findBranchEnd, findRepeatEnd } from "./body.ts";
import { Cost } from "./budget.ts";
import { resolveVariable } from "./environment.ts";
import { Branch, Expansion, ExpansionKind, FileFrame, View } from "./frames.ts";
import type { ListingListener } from "./host.ts";
import { LineReader } from "./line-reader.ts";
import type { State } from "./state.ts";
import { cite, spell, type Tokens } from "./token-list.ts";

const USUAL_NESTING = 100;

/** Where lines come from: files within files, and in each the macros and loops that are under way. */
export class Input {
  file: FileFrame;
  /** The line in hand is in a branch that is not taken. */
  skipping = false;
  /** The line in hand, if it is a stored one. */
  stored: BodyLine | undefined = undefined;
  /** The line in hand as it is reported. */
  origin: Origin;
  /** The tokens of the last line that was read from a file. */
  scanned: Tokens | undefined = undefined;
  /** Is offered each line of a file before it is scanned, and says whether it has dealt with it. */
  intercept: ((origin: Origin) => boolean) | undefined = undefined;
  private readonly included = new Set<SourceFile>();
  private readonly listing: ListingListener | undefined;

  constructor(
    private readonly state: State,
    entry: SourceFile,
  ) {
    this.listing = state.options.listing;
    this.file = new FileFrame(
      new LineReader(entry),
      entry.path,
      new View(undefined, undefined, undefined, true),
      undefined,
    );
    this.origin = this.fileOrigin();
    state.host.reporter.origin = this.origin;
  }

  get view(): View {
    return (this.file.expansion ?? this.file).view;
  }

  /** The line in hand where it was written. */
  get written(): Origin {
    return this.stored ? this.stored.origin : this.origin;
  }

  /** Whether there is a listing, with this option of `-L`. */
  lists(letter: string): boolean {
    return this.listing?.options.has(letter) === true;
  }

  /** The listing, if it has this option and shows the line in hand. */
  listingWith(letter: string): ListingListener | undefined {
    return this.lists(letter) && this.view.isListed ? this.listing : undefined;
  }

  /** The tokens of the next line, or undefined after the last. */
  read(): Tokens | undefined {
    for (;;) {
      const { expansion, reader } = this.file;
      if (!expansion) {
        if (!reader.advance()) {
          if (!this.closeFile()) return undefined;
        } else if (!this.skipping || this.listing || reader.mayBeDirective() || this.state.options.tasm) {
          const tokens = this.readWritten();
          if (tokens) return tokens;
        }
      } else if (expansion.preface) {
        const { preface } = expansion;
        expansion.preface = undefined;
        return this.readStored(preface, expansion.view);
      } else if (expansion.produce) {
        const tokens = this.readProduced(expansion);
        if (tokens) return tokens;
        this.closeExpansion(expansion);
      } else if (expansion.next < expansion.end) {
        return this.readStored(expansion.lines[expansion.next++], expansion.view);
      } else if (expansion.repeatsLeft > 0) {
        this.state.budget.spend(1);
        expansion.repeatsLeft--;
        expansion.next = expansion.start;
      } else {
        this.closeExpansion(expansion);
      }
    }
  }

  include(source: SourceFile): void {
    const { view } = this;
    const reader = new LineReader(source);
    const isRepeated = this.included.has(source);
    this.included.add(source);
    if (isRepeated) this.state.budget.spend(Cost.Record + source.text.length);
    if (view.standIn) {
      // NASM then reports the caller's file with the number of the `%include` line.
      reader.lineNumber = this.written.line;
      reader.increment = 0;
    }
    this.file = new FileFrame(reader, view.standIn?.path ?? source.path, view, this.file);
    this.file.isRepeated = isRepeated;
    if (view.isListed) this.listing?.enter();
  }

  open(expansion: Expansion): void {
    const { file } = this;
    expansion.outer = file.expansion;
    expansion.openConditionals = file.branches.length;
    file.expansion = expansion;
    if (expansion.view.isListed) this.listing?.enter();
  }

  openBuiltIn(lines: readonly BodyLine[]): void {
    const view = new View(this.origin.caller, this.origin.macroName, this.origin, this.lists("b"));
    this.open(new Expansion(ExpansionKind.BuiltIn, lines, 0, lines.length, view));
  }

  /** Starts to read the lines of `loop` `count` times. */
  repeat(loop: Expansion, count: number): void {
    loop.call = this.file.expansion?.call;
    loop.repeatsLeft = count;
    loop.next = loop.end;
    this.open(loop);
  }

  /** If the `%rep` in hand is a stored line, takes the lines up to its `%endrep` without reading them. */
  takeStoredLoop(view: View): Expansion | undefined {
    const { expansion } = this.file;
    if (!expansion || !this.mayJumpIn(expansion)) return undefined;
    const { lines, next } = expansion;
    const end = findRepeatEnd(lines, next - 1);
    this.state.budget.spend(end - next);
    if (end >= expansion.end) return undefined;
    expansion.next = end + 1;
    return new Expansion(ExpansionKind.Repeat, lines, next, end, view);
  }

  innermost(kind: ExpansionKind): Expansion | undefined {
    let { expansion } = this.file;
    for (; expansion && expansion.kind !== kind; expansion = expansion.outer) this.state.budget.spend(1);
    return expansion;
  }

  /** Leaves an expansion and all those within it, and the conditionals opened since it began. */
  abandon(target: Expansion): void {
    const { file } = this;
    while (file.branches.length > target.openConditionals) this.closeConditional();
    while (file.expansion && file.expansion !== target.outer) this.closeExpansion(file.expansion);
  }

  openConditional(branch: Branch): void {
    // Conditionals that are never closed pile up.
    if (this.file.branches.push(branch) > USUAL_NESTING) this.state.budget.spend(Cost.Record);
    this.file.branchOrigins.push(this.origin);
    this.enterBranch(branch);
  }

  /** Moves the innermost conditional on to its next branch. */
  enterBranch(branch: Branch): void {
    const { branches, expansion } = this.file;
    branches[branches.length - 1] = branch;
    this.skipping = branch >= Branch.Awaited;
    if (!this.skipping || !expansion || !this.mayJumpIn(expansion)) return;
    const end = findBranchEnd(expansion.lines, expansion.next - 1);
    if (end < expansion.end) expansion.next = end;
  }

  closeConditional(): void {
    const { branches, branchOrigins } = this.file;
    branches.pop();
    branchOrigins.pop();
    this.skipping = branches.length > 0 && branches[branches.length - 1] >= Branch.Awaited;
  }

  /** Lines cannot be passed over unread if they are listed, or not made yet. */
  private mayJumpIn({ produce, view }: Expansion): boolean {
    return !produce && !(this.listing && view.isListed);
  }

  private fileOrigin(): Origin {
    const { reader, path, view } = this.file;
    const { file, start, end, lineNumber } = reader;
    return new Origin(
      file,
      file.base + start,
      file.base + end,
      path,
      lineNumber,
      view.caller,
      view.macroName,
    );
  }

  private readWritten(): Tokens | undefined {
    const { reader, view } = this.file;
    this.stored = undefined;
    this.state.host.reporter.origin = this.origin = this.fileOrigin();
    if (view.isListed) this.listing?.sourceLine(reader.lineNumber, reader.text());
    if (this.file.isRepeated) this.state.budget.spendOnText(reader.end - reader.start);
    else if (!this.skipping && !this.state.recorder.block && this.intercept?.(this.origin)) return undefined;
    return (this.scanned = reader.scan(this.state.lexer));
  }

  private readProduced({ produce, view }: Expansion): Tokens | undefined {
    // What the macro itself reports belongs to the line that called it.
    this.state.host.reporter.origin = this.origin = view.standIn ?? this.origin;
    const tokens = produce?.();
    return tokens && this.readStored(new BodyLine(tokens, this.origin, undefined), view);
  }

  private readStored(line: BodyLine, view: View): Tokens {
    this.stored = line;
    const { origin, tokens } = line;
    this.state.host.reporter.origin = this.origin =
      view.standIn ??
      new Origin(
        origin.file,
        origin.start,
        origin.end,
        origin.path,
        origin.line,
        view.caller,
        view.macroName,
      );
    this.state.budget.spend(Cost.StoredLine + tokens.length);
    if (!view.isListed) return tokens;
    // NASM spells out each line that a listing could show, and that reads its variables early.
    const shown = line.readsEnvironment ? this.resolveVariables(tokens) : tokens;
    this.listing?.expandedLine(origin.line, spell(shown));
    return shown;
  }

  private resolveVariables(tokens: Tokens): Tokens {
    return tokens.map((token) => resolveVariable(this.state, token));
  }

  private closeExpansion(expansion: Expansion): void {
    const { call } = expansion;
    if (expansion.kind === ExpansionKind.Macro && call) {
      const { unclosed } = this.state.recorder;
      if (unclosed)
        this.state.host.reporter.fatal(`${unclosed} before the end of ${cite(call.macro.name.text)}`);
      this.state.multilineMacros.leave(call.macro);
    }
    this.file.expansion = expansion.outer;
    if (expansion.view.isListed) this.listing?.leave();
  }

  /** Returns whether another file goes on. */
  private closeFile(): boolean {
    const { outer, view, branchOrigins } = this.file;
    const { reporter } = this.state.host;
    reporter.origin = this.origin = this.fileOrigin();
    const opened = branchOrigins.at(-1);
    if (opened)
      reporter.fatal(`the '%if' on line ${opened.line} has no '%endif' before the end of the file`, opened);
    if (!outer) return false;
    this.file = outer;
    if (view.isListed) this.listing?.leave();
    return true;
  }
}
