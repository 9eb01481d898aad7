import type { SourceFile } from "../source/sources.ts";
import { Budget, Cost } from "./budget.ts";
import { Contexts } from "./contexts.ts";
import { DirectiveTable } from "./directives/table.ts";
import { StackFrame } from "./directives/stack-frames.ts";
import { environmentValue } from "./environment.ts";
import { Expander } from "./expander.ts";
import type { PreprocessorHost, PreprocessorOptions } from "./host.ts";
import { GlobalShelf } from "./inline-macros.ts";
import { InlineTable } from "./inline-table.ts";
import { Input } from "./input.ts";
import { Dialect, Lexer } from "./lexer.ts";
import { LineGuard } from "./line-guard.ts";
import { Messages } from "./messages.ts";
import { MultilineTable } from "./multiline-macros.ts";
import type { Name } from "./names.ts";
import { Substituter } from "./parameters.ts";
import { Paster } from "./pasting.ts";
import { unquote } from "./quoting.ts";
import { Recorder } from "./recorder.ts";
import { makeStandardInlineMacro } from "./standard/inline.ts";
import { makeStandardMultilineMacro } from "./standard/multiline.ts";
import { Toolkit } from "./standard/toolkit.ts";
import { TokenFactory } from "./token-factory.ts";
import type { Tokens } from "./token-list.ts";
import { type Token, TokenKind } from "./token.ts";

/** The parts of one run of the preprocessor, and its settings. */
export class State {
  readonly budget: Budget;
  readonly input: Input;
  readonly messages: Messages;
  readonly lexer: Lexer;
  readonly make: TokenFactory;
  readonly paster: Paster;
  readonly recorder: Recorder;
  readonly contexts: Contexts;
  readonly inlineMacros: InlineTable;
  readonly multilineMacros: MultilineTable;
  readonly guard = new LineGuard(this);
  readonly expander: Expander;
  readonly substituter = new Substituter(this);
  readonly tools = new Toolkit(this);
  readonly directives: DirectiveTable;
  readonly usedPackages = new Set<string>();
  stackFrame = new StackFrame();
  /** Numbers macro calls and contexts, for the names of their labels. */
  nextSerial = 0;
  /** `%pragma preproc sane_empty_expansion`. */
  hasSaneEmptyArguments = false;
  /** A line that the directive in hand has made for the assembler. */
  handedOn: Tokens | undefined = undefined;

  constructor(
    readonly host: PreprocessorHost,
    entry: SourceFile,
    readonly options: PreprocessorOptions,
  ) {
    const { names } = host;
    this.directives = new DirectiveTable(options.tasm === true);
    this.budget = new Budget(host);
    this.input = new Input(this, entry);
    this.messages = new Messages(host.reporter, this.budget, this.input);
    this.lexer = new Lexer(names, Dialect.Preprocessor, { messages: this.messages, budget: this.budget });
    this.make = new TokenFactory(names, this.budget);
    this.paster = new Paster(names, this.lexer, this.budget);
    this.recorder = new Recorder(this.input, this.budget);
    this.contexts = new Contexts(names, this.messages);
    const globals = new GlobalShelf((name) => makeStandardInlineMacro(this, name));
    this.inlineMacros = new InlineTable(globals, this.contexts, this.messages, this.budget);
    this.multilineMacros = new MultilineTable(this.budget, (name) =>
      makeStandardMultilineMacro(this.tools, name),
    );
    this.expander = new Expander(this, this.inlineMacros, this.guard);
  }

  openContext(name: Name | undefined): void {
    this.budget.spend(2 * Cost.Record);
    this.contexts.stack.push({ name, serial: this.nextSerial++, macros: new Map() });
  }

  unquote({ name: { text } }: Token): string {
    // Only backquotes have escapes, and the rest need no copy.
    this.budget.spend(text[0] === "`" ? Cost.ReadByte * text.length : text.length >> 3);
    return unquote(text);
  }

  /** The text of tokens, with environment variables filled in. */
  spell(tokens: Tokens): string {
    let text = "";
    for (const token of tokens) {
      const part = token.kind === TokenKind.Environment ? environmentValue(this, token) : token.name.text;
      this.budget.spend(part.length);
      text += part;
    }
    return text;
  }
}
