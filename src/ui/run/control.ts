import type { Remote } from "comlink";
import type { Motion, Session, SourceLine, Status } from "../../core/machine/model.ts";
import type { Progress } from "../../worker/runner.ts";
import { fetchProduct } from "../actions/products.ts";
import { useBuild } from "../build/live-build.ts";
import { outputName, outputOf } from "../project/commands.ts";
import { contentToBytes } from "../project/file-content.ts";
import type { Project } from "../project/project.ts";
import { reasonOf } from "../store/notices.ts";
import { showPanel } from "../store/shown-panels.ts";
import { currentProject, useWorkspace } from "../store/workspace.ts";
import { splitArguments } from "./arguments.ts";
import { haveLinesMoved, setBreakpoints } from "./breakpoints.ts";
import { type Action, Process } from "./process.ts";
import { isAlive, isMoving, isRealMode, NO_RUN, type RunStatus, useRun, useRunSettings } from "./state.ts";
import { ProgramTerminal } from "./terminal.ts";

const RUNNING: Status = { kind: "running" };
/** A shorter wait is shown as running, and the views of a running program are renewed this often. */
const GLANCE_MILLISECONDS = 250;
const MAX_NOTES = 50;
const DATA_SECTIONS = [".data", ".bss", ".rodata"];

let process: Process | undefined;
/** Run ignores the breakpoints, until the user takes a step. */
let isDebugging = false;
let givenBreakpoints: readonly SourceLine[] = [];
let lastGlance = 0;

export const terminal = new ProgramTerminal({
  acceptsInput: () => isAlive(useRun.getState().status),
  input: (bytes) => act((session) => session.input(bytes)),
  resized: (size) => tell((session) => session.resize(size)),
});

/** For looking only. */
export function currentSession(): Remote<Session> | undefined {
  return useRun.getState().system && process?.session;
}

export function act(action: Action): void {
  if (currentSession()) process?.act(action);
}

/** For what a program that stands still need not react to, so that the editor stays where it is. */
export function tell(action: Action): void {
  if (isMoving(useRun.getState().status)) act(action);
  else if (currentSession()) process?.tell(action);
}

function shownStatus(status: Status): Status {
  const isBrief = "until" in status && status.until < GLANCE_MILLISECONDS;
  return isBrief || status.kind === "running" ? RUNNING : status;
}

function publish(progress: Progress): void {
  const before = useRun.getState();
  const status = shownStatus(progress.status);
  const isSame = status === RUNNING && before.status === RUNNING && progress.notes.length === 0;
  if (isSame && performance.now() - lastGlance < GLANCE_MILLISECONDS) return;
  lastGlance = performance.now();
  const notes = [...before.notes, ...progress.notes].slice(0, MAX_NOTES);
  useRun.setState({ status, notes, mark: progress.line, revision: before.revision + 1 });
  if (status.kind === before.status.kind) return;
  if (status.kind === "paused") showPanel("output", "Debugger");
  // A program that is over at once leaves the focus where it was.
  const wantsKeys = isDebugging
    ? status.kind === "waiting"
    : before.status.kind === "starting" && isMoving(status);
  if (wantsKeys && !isRealMode(before.system)) terminal.focus();
  if (status.kind === "crashed") showPanel("messages", "Terminal");
  if (status !== RUNNING) void collectFiles();
}

async function collectFiles(): Promise<void> {
  const asked = process;
  const writtenFiles = await asked?.session.writtenFiles();
  if (writtenFiles && process === asked) useRun.setState({ writtenFiles });
}

function progressed(progress: Progress): Promise<void> {
  publish(progress);
  return terminal.write(progress.output);
}

async function end(status: RunStatus): Promise<void> {
  const ended = process;
  process = undefined;
  useRun.setState({ status, system: undefined, mark: undefined });
  const writtenFiles = await ended?.end();
  if (writtenFiles && useRun.getState().status === status) useRun.setState({ writtenFiles });
}

function failed(error: unknown): void {
  void end({ kind: "failed", reason: reasonOf(error) });
}

function clear(): void {
  void process?.end();
  process = undefined;
  terminal.clear();
  useRun.setState(NO_RUN);
}

async function load(started: Process, project: Project): Promise<void> {
  if (outputOf(project).kind === "object") {
    throw new Error("only an executable or a flat binary can be run; choose one as the output");
  }
  const { bytes, debugInfo } = await fetchProduct("runnable");
  const system = await started.load({
    bytes,
    debugInfo,
    name: `./${outputName(project)}`,
    args: splitArguments(useRunSettings.getState().argumentText),
    files: new Map(project.files.map(({ name, content }) => [name, contentToBytes(content)])),
    terminal: true,
  });
  const data = debugInfo.sections.find(({ name, size }) => size > 0 && DATA_SECTIONS.includes(name));
  if (process !== started) return;
  useRun.setState({ system, dataAddress: isRealMode(system) ? undefined : data?.address });
  tell((session) => Promise.all([session.resize(terminal.size), giveSpeed(session)]));
}

/** Without a motion, the program waits at its first instruction. */
async function start(debugging: boolean, motion?: Motion): Promise<void> {
  const project = currentProject();
  clear();
  const started = (process = new Process({ progressed, failed }));
  isDebugging = debugging;
  useRun.setState({ status: { kind: "starting" }, project });
  showPanel("messages", "Terminal");
  try {
    await load(started, project);
  } catch (error) {
    if (process !== started) return;
    failed(error);
    if (useBuild.getState().summary?.ok === false) showPanel("messages", "Problems");
  }
  if (process !== started) return;
  if (motion) resume(motion);
  else act(giveBreakpoints);
}

/** Where lines have moved, the program keeps the breakpoints that it had. The others move to lines with code. */
async function giveBreakpoints(session: Remote<Session>): Promise<void> {
  if (!isDebugging) return;
  const { breakpoints } = useRunSettings.getState();
  const fresh = breakpoints.filter(({ file }) => !haveLinesMoved(file));
  givenBreakpoints = [...fresh, ...givenBreakpoints.filter(({ file }) => haveLinesMoved(file))];
  const placed = await session.setBreakpoints(givenBreakpoints);
  if (useRunSettings.getState().breakpoints !== breakpoints) return;
  setBreakpoints(breakpoints.map((line) => (fresh.includes(line) && placed[fresh.indexOf(line)]) || line));
}

async function giveSpeed(session: Remote<Session>): Promise<void> {
  if (isRealMode(useRun.getState().system)) await session.limitSpeed(useRunSettings.getState().speed);
}

function resume(motion: Motion): void {
  process?.act((session, runner) => Promise.all([giveBreakpoints(session), runner.move(motion)]));
  if (motion === "continue" && isRealMode(useRun.getState().system)) showPanel("output", "Screen");
}

/** Moves a paused program. If there is none, `opening` is the first motion of a new one. */
function move(motion: Motion, opening?: Motion): void {
  const { status } = useRun.getState();
  isDebugging = true;
  if (status.kind === "paused") resume(motion);
  else if (!isAlive(status)) void start(true, opening);
}

function firstMotion(): Motion | undefined {
  return useRunSettings.getState().breakpoints.length > 0 ? "continue" : undefined;
}

export function stepBack(instructions: number): void {
  if (!isMoving(useRun.getState().status)) act((session) => session.stepBack(instructions));
}

export const COMMANDS = {
  run: () => void start(false, "continue"),
  debug: () => move("continue", firstMotion()),
  restart: () => void start(true, firstMotion()),
  stop: () => void end({ kind: "stopped" }),
  pause: () => act((session) => session.pause()),
  back: () => stepBack(1),
  over: () => move("over"),
  into: () => move("into"),
  out: () => move("out"),
  instruction: () => move("instruction"),
  toCursor(): void {
    const { cursor } = useWorkspace.getState();
    move(cursor, cursor);
  },
};

useRunSettings.subscribe(({ breakpoints, speed }, previous) => {
  if (speed !== previous.speed) tell(giveSpeed);
  // A paused program gets them when it goes on.
  if (breakpoints !== previous.breakpoints && isMoving(useRun.getState().status)) act(giveBreakpoints);
});

useWorkspace.subscribe(({ opening }, previous) => {
  if (opening !== previous.opening) clear();
});
