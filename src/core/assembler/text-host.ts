import type { Evaluation, PreprocessorHost } from "../preprocessor/host.ts";
import { type Name, NameTable } from "../preprocessor/names.ts";
import type { Token } from "../preprocessor/token.ts";
import { DEFAULT_LIMITS, type Limits } from "../source/limits.ts";
import type { DiagnosticLog } from "../source/diagnostic-log.ts";
import type { Sources } from "../source/sources.ts";
import { type ParseContext, TokenCursor } from "../syntax/cursor.ts";
import { type ExpressionNode, Operator } from "../syntax/expression.ts";
import { DEFAULT_FLOAT_MODE, type FloatMode } from "../syntax/floats.ts";
import { Evaluator } from "./evaluator.ts";
import { parseForHost, plainNumber } from "./host-evaluation.ts";
import { Dependence, type Scope } from "./scope.ts";

const PREPROCESS_ONLY_PASS = 3;

/** The host for `-E`: no assembler stands behind it, so there are no labels and no `$`. */
export class TextHost implements PreprocessorHost, ParseContext {
  readonly names = new NameTable();
  private readonly symbols: string[] = [];
  private readonly cursor: TokenCursor;
  private readonly evaluator: Evaluator;

  constructor(
    readonly sources: Sources,
    readonly reporter: DiagnosticLog,
    readonly limits: Limits = DEFAULT_LIMITS,
  ) {
    const scope: Scope = {
      read: () => undefined,
      dependenceOf: () => Dependence.None,
      explainUndefined: (leaf) => ({
        message: `${this.describe(leaf)} has no value when the source is only preprocessed`,
      }),
      section: () => undefined,
      segmentOf: () => undefined,
    };
    this.cursor = new TokenCursor(this);
    this.evaluator = new Evaluator(scope, reporter);
  }

  evaluate(tokens: readonly Token[], from: number, user: string): Evaluation | undefined {
    const expression = parseForHost(this.cursor, tokens, from);
    if (expression === undefined) return undefined;
    const value = plainNumber(this.reporter, this.evaluator.evaluateCritical(expression), user);
    return value === undefined ? undefined : { value, next: this.cursor.index };
  }

  bits(): number {
    return 0;
  }

  pass(): number {
    return PREPROCESS_ONLY_PASS;
  }

  floatMode(): FloatMode {
    return DEFAULT_FLOAT_MODE;
  }

  symbolIndex(name: Name): number {
    return this.symbols.push(name.text) - 1;
  }

  private describe(leaf: ExpressionNode): string {
    if (leaf.operator === Operator.Symbol) return `the symbol '${this.symbols[leaf.left as number]}'`;
    return leaf.operator === Operator.Here ? "'$'" : "'$$'";
  }
}
