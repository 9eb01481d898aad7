import type { Origin } from "../source/origin.ts";
import type { Directive } from "./directives/table.ts";
import type { RememberedValues } from "./remembered-values.ts";
import type { Tokens } from "./token-list.ts";
import { TokenKind } from "./token.ts";

/** What a directive does to the structure of the source. Most do nothing to it. */
export const enum Role {
  None,
  If,
  /** `%elif` and `%else`. */
  Else,
  EndIf,
  Repeat,
  EndRepeat,
  Macro,
  EndMacro,
  /** `%endm`, which NASM does not pair with a nested `%macro`. */
  ShortEndMacro,
  /** `%line`, which acts wherever it stands. */
  Renumber,
}

export function isConditional(role: Role): boolean {
  return role >= Role.If && role <= Role.EndIf;
}

export function hasParameters(tokens: Tokens): boolean {
  for (let at = 0; at < tokens.length; at++) if (tokens[at].kind >= TokenKind.Parameter) return true;
  return false;
}

const UNKNOWN = -1;

/** A line of a multi-line macro or of a `%rep` loop. It is scanned once, however often it runs. */
export class BodyLine {
  readonly hasParameters: boolean;
  readonly readsEnvironment: boolean;
  readonly role: Role;
  remembered: RememberedValues | undefined = undefined;
  // What `findBranchEnd` and `findRepeatEnd` found for this line.
  branchEnd = UNKNOWN;
  repeatEnd = UNKNOWN;

  constructor(
    readonly tokens: Tokens,
    readonly origin: Origin,
    readonly directive: Directive | undefined,
  ) {
    this.role = directive ? directive.role : Role.None;
    this.readsEnvironment = tokens.some(({ kind }) => kind === TokenKind.Environment);
    this.hasParameters = hasParameters(tokens);
  }
}

/** The index of the `%elif`, `%else` or `%endif` that ends the branch opened at `opening`, or the number of lines. */
export function findBranchEnd(lines: readonly BodyLine[], opening: number): number {
  const line = lines[opening];
  if (line.branchEnd !== UNKNOWN) return line.branchEnd;
  let at = opening + 1;
  for (let depth = 0; at < lines.length; at++) {
    const { role } = lines[at];
    if (role === Role.If) depth++;
    else if (depth === 0 && isConditional(role)) break;
    else if (role === Role.EndIf) depth--;
  }
  return (line.branchEnd = at);
}

/**
 * The index of the `%endrep` that closes the loop opened at `opening`. It is the number of lines if
 * there is none, or if the loop defines a macro: then the lines must be gone through one by one.
 */
export function findRepeatEnd(lines: readonly BodyLine[], opening: number): number {
  const line = lines[opening];
  if (line.repeatEnd !== UNKNOWN) return line.repeatEnd;
  let at = opening + 1;
  for (let depth = 0; at < lines.length; at++) {
    const { role } = lines[at];
    if (role >= Role.Macro) return (line.repeatEnd = lines.length);
    if (role === Role.Repeat) depth++;
    else if (role === Role.EndRepeat && depth-- === 0) break;
  }
  return (line.repeatEnd = at);
}
