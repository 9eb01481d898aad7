import type { Diagnostic } from "../source/diagnostic.ts";
import { canStop } from "./debugger/goals.ts";
import { Inspector } from "./debugger/inspector.ts";
import { Stepper } from "./debugger/stepper.ts";
import type { Execution } from "./execution.ts";
import { load } from "./load.ts";
import type { Host, Program, Session } from "./model.ts";
import { Pacer } from "./pacer.ts";

/** More than the C runtime takes to reach `main`. */
const START_UP_STEPS = 50;

/** Throws a `LoadError` if the file is not one that can be run. */
export function startSession(program: Program, host: Host): Session {
  const execution = load(program, host);
  const { machine, system } = execution;
  const { terminal } = machine;
  skipStartUp(execution);
  const stepper = new Stepper(execution);
  const pacer = new Pacer(machine, stepper);
  const inspector = new Inspector(execution, stepper);
  return {
    system: system.name,
    get status() {
      return stepper.status;
    },
    get wantsInput() {
      return terminal.isStarved;
    },
    resume(motion = "continue") {
      inspector.remember();
      stepper.resume(motion);
    },
    advance: (milliseconds = 10) => pacer.advance(milliseconds),
    limitSpeed: (speed) => pacer.limitSpeed(speed),
    pause() {
      if (stepper.isMoving) stepper.pause("request");
    },
    stepBack(instructions = 1) {
      inspector.remember();
      stepper.stepBack(instructions);
      return stepper.status;
    },
    setBreakpoints: (lines) => stepper.setBreakpoints(lines),
    input: (bytes) => terminal.receive(bytes),
    endInput: () => terminal.end(),
    resize: (size) => terminal.resize(size),
    key: (key) => system.key?.(key),
    point: (pointer) => system.point?.(pointer),
    signal: (name) => system.signal(name),
    takeOutput: () => terminal.takeOutput(),
    takeNotes: (): Diagnostic[] => execution.notes.splice(0),
    screen: () => system.screen?.(),
    writtenFiles: () => machine.files.written(),
    snapshot: () => inspector.snapshot(),
    vectors: (lanes, registers) => inspector.vectors(lanes, registers),
    memory: (where, length) => inspector.memory(where, length),
    trace: () => inspector.trace(),
  };
}

/** The first line to show is the user's own. */
function skipStartUp(execution: Execution): void {
  if (execution.machine.bits === 16) return;
  for (let step = 0; step < START_UP_STEPS && !canStop(execution); step++) execution.run(1, false);
}
