import type { Origin } from "../source/origin.ts";
import { BodyLine, Role } from "./body.ts";
import { type Budget, Cost } from "./budget.ts";
import type { Directive } from "./directives/table.ts";
import type { Input } from "./input.ts";
import type { Tokens } from "./token-list.ts";

/** A `%macro` or `%rep` whose end has not come yet. */
interface Block {
  readonly role: Role.Macro | Role.Repeat;
  readonly opening: Origin;
  readonly finish: (lines: readonly BodyLine[]) => void;
}

/** Collects the lines of a macro or of a loop. */
export class Recorder {
  block: Block | undefined = undefined;
  private lines: BodyLine[] = [];
  // How many blocks are open within the one that is being collected.
  private innerMacros = 0;
  private innerLoops = 0;

  constructor(
    private readonly input: Input,
    private readonly budget: Budget,
  ) {}

  /** Says what is missing, if a block is open. */
  get unclosed(): string | undefined {
    if (!this.block) return undefined;
    const [opener, closer] = this.block.role === Role.Macro ? ["%macro", "%endmacro"] : ["%rep", "%endrep"];
    return `the '${opener}' on line ${this.block.opening.line} has no '${closer}'`;
  }

  begin(role: Block["role"], finish: Block["finish"]): void {
    this.block = { role, opening: this.input.origin, finish };
    this.lines = [];
    this.budget.spend(Cost.Record);
  }

  /** Stores a line. Returns false for one that would end a block, which is for its directive to do. */
  add(tokens: Tokens, directive: Directive | undefined): boolean {
    if (directive && directive.role >= Role.Repeat && !this.nests(directive.role)) return false;
    if (this.input.stored) this.budget.spend(Cost.Text);
    this.lines.push(new BodyLine(tokens, this.input.written, directive));
    return true;
  }

  /** Ends the open block, if it has this role. */
  end(role: Block["role"]): boolean {
    const { block } = this;
    if (block?.role !== role) return false;
    this.block = undefined;
    block.finish(this.lines);
    return true;
  }

  private nests(role: Role): boolean {
    if (role === Role.Macro) {
      this.innerMacros++;
    } else if (role === Role.EndMacro && this.innerMacros > 0) {
      this.innerMacros--;
    } else if (role > Role.Macro) {
      return false;
    } else if (this.block?.role === Role.Repeat) {
      if (role === Role.EndRepeat && this.innerLoops === 0) return false;
      this.innerLoops += role === Role.Repeat ? 1 : -1;
    }
    return true;
  }
}
