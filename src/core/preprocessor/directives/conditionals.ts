import type { WarningClass } from "../../source/warning-classes.ts";
import { hasParameters, Role } from "../body.ts";
import { type Condition, findCondition } from "../conditions.ts";
import type { Cursor } from "../cursor.ts";
import { Branch } from "../frames.ts";
import { trailingMessage } from "../operands.ts";
import type { State } from "../state.ts";
import type { Handler } from "./table.ts";

function decide(state: State, cursor: Cursor, condition: Condition): Branch {
  const holds = condition(state, cursor);
  if (holds === undefined) return Branch.Dead;
  return holds ? Branch.Taken : Branch.Awaited;
}

/** The state of the innermost conditional. Reports that there is none. */
function currentBranch(state: State, cursor: Cursor): Branch | undefined {
  const { branches } = state.input.file;
  if (branches.length > 0) return branches[branches.length - 1];
  state.messages.error(`${cursor.label} has no '%if' before it`, cursor.keyword);
  return undefined;
}

/** Unlike other messages, these come from a branch that is not taken too. */
function warnOfStructure(state: State, cursor: Cursor, warningClass: WarningClass, message: string): void {
  if (state.input.file.branches.at(-1) !== Branch.Dead)
    state.host.reporter.warn(warningClass, message, cursor.keyword);
}

function refuseAfterElse(state: State, cursor: Cursor, warningClass: WarningClass): Branch {
  warnOfStructure(
    state,
    cursor,
    warningClass,
    `${cursor.label} comes after '%else', so its branch is never taken`,
  );
  return Branch.Dead;
}

function expectNoOperand(state: State, cursor: Cursor): void {
  if (!cursor.isAtEnd) warnOfStructure(state, cursor, "pp-trailing", trailingMessage(cursor));
}

function ifDirective(state: State, cursor: Cursor, condition: Condition): void {
  state.input.openConditional(state.input.skipping ? Branch.Dead : decide(state, cursor, condition));
}

function elifDirective(state: State, cursor: Cursor, condition: Condition): void {
  const { input } = state;
  let branch = currentBranch(state, cursor);
  if (branch === undefined) return;
  if (branch === Branch.Taken) {
    branch = Branch.Passed;
  } else if (branch === Branch.ElseTaken || branch === Branch.ElsePassed) {
    branch = refuseAfterElse(state, cursor, "pp-else-elif");
  } else if (branch === Branch.Awaited) {
    // The line was read as one to skip, so its parameters are still to be filled in.
    if (hasParameters(cursor.tokens))
      cursor.replaceRest(state.substituter.substitute(cursor.rest(), input.file.expansion?.call));
    branch = decide(state, cursor, condition);
  }
  input.enterBranch(branch);
}

/** The directive of the `%if` or `%elif` family that has this name. */
export function conditionalDirective(name: string): { run: Handler; role: Role } | undefined {
  const [, family, suffix] = /^%(if|elif)(.*)$/.exec(name) ?? [];
  const condition = family ? findCondition(suffix) : undefined;
  if (!condition) return undefined;
  return family === "if"
    ? { run: (state, cursor) => ifDirective(state, cursor, condition), role: Role.If }
    : { run: (state, cursor) => elifDirective(state, cursor, condition), role: Role.Else };
}

export function elseDirective(state: State, cursor: Cursor): void {
  expectNoOperand(state, cursor);
  let branch = currentBranch(state, cursor);
  if (branch === undefined) return;
  if (branch === Branch.Awaited) branch = Branch.ElseTaken;
  else if (branch === Branch.Taken || branch === Branch.Passed) branch = Branch.ElsePassed;
  else if (branch !== Branch.Dead) branch = refuseAfterElse(state, cursor, "pp-else-else");
  state.input.enterBranch(branch);
}

export function endIf(state: State, cursor: Cursor): void {
  expectNoOperand(state, cursor);
  if (currentBranch(state, cursor) !== undefined) state.input.closeConditional();
}
