// When each motion of the debugger is over.

import type { Execution } from "../execution.ts";
import type { SourceLine } from "../model.ts";
import type { CallFrame } from "./call-stack.ts";
import type { LineUse } from "./debug-info.ts";

export interface Goal {
  /** Asked whenever the processor comes back. */
  isReached(): boolean;
  /** The processor may run freely until one of these addresses. If undefined, it takes one step. */
  waypoints(): readonly number[] | undefined;
  /** How many macro calls deep the line to show is, where the goal says. */
  level?(): number | undefined;
}

/** A callee may pop its return address and never come back, so the start of each call is single-stepped. */
const WATCHED_STEPS = 500;
const NOWHERE: readonly number[] = [];

export const FOREVER: Goal = { isReached: () => false, waypoints: () => NOWHERE };
export const ONE_INSTRUCTION: Goal = { isReached: () => true, waypoints: () => undefined };

function currentFrame({ machine }: Execution): CallFrame | undefined {
  return machine.calls.at(machine.stackPointer);
}

/** Code without source, such as the C library, is passed through, unless there is no source at all. */
export function canStop({ sources, address }: Execution): boolean {
  return sources.statements.length === 0 || sources.statementAt(address) !== undefined;
}

export function stepInto(execution: Execution): Goal {
  return { isReached: () => canStop(execution), waypoints: () => undefined };
}

/** Goes on until all calls deeper than `base` have returned, and `hasLeft`. */
function returnTo(execution: Execution, base: CallFrame | undefined, hasLeft: () => boolean): Goal {
  const isDeeper = (frame: CallFrame | undefined): frame is CallFrame =>
    frame !== undefined && frame.stackPointer < (base?.stackPointer ?? Infinity);
  let steps = 0;
  let exit: readonly number[] | undefined;
  return {
    isReached: () => !isDeeper(currentFrame(execution)) && hasLeft() && canStop(execution),
    waypoints: () => {
      const frame = currentFrame(execution);
      if (!isDeeper(frame)) return (exit = undefined);
      if (!exit) {
        let outermost = frame;
        while (isDeeper(outermost.caller)) outermost = outermost.caller;
        exit = [outermost.returnAddress];
      }
      return ++steps > WATCHED_STEPS ? exit : undefined;
    },
  };
}

/** `macroCall` is the line to get past, if it is more than one instruction. */
export function stepOver(execution: Execution, macroCall: LineUse | undefined): Goal {
  const hasLeft = (): boolean =>
    !macroCall || !execution.sources.chainAt(execution.address).includes(macroCall);
  return returnTo(execution, currentFrame(execution), hasLeft);
}

export function stepOut(execution: Execution): Goal {
  const frame = currentFrame(execution);
  return frame ? returnTo(execution, frame.caller, () => true) : FOREVER;
}

export function runTo(execution: Execution, line: SourceLine): Goal {
  const starts = execution.sources.find(line)?.starts ?? [];
  const levels = new Map(starts.map(({ address, level }) => [address, level]));
  const addresses = [...levels.keys()];
  return {
    isReached: () => levels.has(execution.address),
    waypoints: () => addresses,
    level: () => levels.get(execution.address),
  };
}
