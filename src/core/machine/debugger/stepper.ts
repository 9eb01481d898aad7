import { Wait } from "../environment/system.ts";
import type { Execution } from "../execution.ts";
import type { Motion, SourceLine, Status } from "../model.ts";
import type { LineUse } from "./debug-info.ts";
import { canStop, FOREVER, type Goal, ONE_INSTRUCTION, runTo, stepInto, stepOut, stepOver } from "./goals.ts";

type PauseReason = Extract<Status, { kind: "paused" }>["reason"];

const RUNNING: Status = { kind: "running" };
/** The most instructions without source that a step back passes through. */
const LONGEST_DETOUR = 64;

/** Moves the program as the user asks, and knows which line of a nest of macro calls to show. */
export class Stepper {
  status: Status = { kind: "paused", reason: "entry" };
  /** How many macro calls deep the line to show is. */
  level = 0;
  private goal = FOREVER;
  /** The level of the line that has each. */
  private breakpoints = new Map<number, number>();
  private waypoints: readonly number[] | undefined = undefined;
  /** The processor is at a place that has been dealt with, and must not stop there again. */
  private mustStep = false;
  private departure: readonly LineUse[] = [];

  constructor(private readonly execution: Execution) {}

  get isMoving(): boolean {
    const { kind } = this.status;
    return kind === "running" || kind === "waiting" || kind === "sleeping";
  }

  get chain(): LineUse[] {
    return this.execution.sources.chainAt(this.execution.address);
  }

  setBreakpoints(lines: readonly SourceLine[]): (SourceLine | undefined)[] {
    const found = lines.map((line) => this.execution.sources.find(line));
    const starts = found.flatMap((each) => each?.starts ?? []).sort((a, b) => b.level - a.level);
    this.breakpoints = new Map(starts.map(({ address, level }) => [address, level]));
    this.waypoints = undefined;
    return found.map((each) => each?.line);
  }

  resume(motion: Motion): void {
    const { chain, status } = this;
    if (status.kind === "exited" || status.kind === "crashed") return;
    if (motion === "into" && this.level < chain.length - 1) return this.pause("step", this.level + 1);
    const isAtEntry = status.kind === "paused" && status.reason === "entry";
    this.mustStep = !(isAtEntry && motion === "continue");
    this.departure = chain;
    this.goal = this.goalOf(motion, chain);
    this.status = RUNNING;
    this.execution.system.resumed?.();
  }

  /** By default it shows the outermost line that differs from where the motion began. */
  pause(reason: PauseReason, level?: number): void {
    const { chain, departure } = this;
    const firstNew = chain.findIndex((use, index) => use !== departure[index]);
    this.level = level ?? (firstNew < 0 ? Math.max(0, chain.length - 1) : firstNew);
    this.status = { kind: "paused", reason };
  }

  /** Does one bounded piece of the motion. */
  proceed(): void {
    const { execution, goal, breakpoints } = this;
    const waypoints = this.mustStep ? undefined : goal.waypoints();
    if (waypoints && waypoints !== this.waypoints) {
      execution.machine.processor.setBreakpoints([...breakpoints.keys(), ...waypoints]);
      this.waypoints = waypoints;
    }
    const progress = waypoints ? execution.run(execution.system.longestRun, true) : execution.run(1, false);
    this.mustStep = progress === "breakpoint";
    if (progress instanceof Wait) this.status = { kind: progress.kind, until: progress.until };
    else if (typeof progress !== "string") {
      this.status = progress;
      this.level = Math.max(0, this.chain.length - 1);
    } else if (execution.isBlocked) this.status = RUNNING;
    else if (breakpoints.has(execution.address)) this.pause("breakpoint", breakpoints.get(execution.address));
    else if (goal.isReached()) this.pause("step", goal.level?.());
    else this.status = RUNNING;
  }

  stepBack(instructions: number): void {
    const { execution } = this;
    const { history, machine } = execution;
    const count = machine.processor.instructionCount;
    const target = Math.max(history.oldest, count - Math.max(1, Math.floor(instructions) || 1));
    if (target < count) history.seek(target);
    if (target < count && !canStop(execution)) {
      const stoppable = history.review(LONGEST_DETOUR, () => canStop(execution));
      const last = stoppable.lastIndexOf(true);
      if (last >= 0) history.seek(target - stoppable.length + last);
    }
    const isAtStart = count - instructions < history.oldest;
    if (target < count || this.isMoving || this.status.kind === "paused") {
      this.pause(isAtStart ? "oldest" : "step", Math.max(0, this.chain.length - 1));
    }
  }

  private goalOf(motion: Motion, chain: readonly LineUse[]): Goal {
    const { execution, level } = this;
    switch (motion) {
      case "continue":
        return FOREVER;
      case "instruction":
        return ONE_INSTRUCTION;
      case "into":
        return stepInto(execution);
      case "over":
        return stepOver(execution, level < chain.length - 1 ? chain[level] : undefined);
      case "out":
        return level > 0 ? stepOver(execution, chain[level - 1]) : stepOut(execution);
      default:
        return runTo(execution, motion);
    }
  }
}
