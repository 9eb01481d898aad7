import type { Diagnostic } from "../source/diagnostic.ts";
import { canStop } from "./debugger/goals.ts";
import { Inspector } from "./debugger/inspector.ts";
import { Stepper } from "./debugger/stepper.ts";
import type { Execution } from "./execution.ts";
import { load } from "./load.ts";
import type { Host, Program, Session, Status } from "./model.ts";

/** These bound a slice even if the clock stands still. */
const INSTRUCTIONS_PER_MILLISECOND = 500_000;
const TURNS_PER_MILLISECOND = 5000;
/** More than the C runtime takes to reach `main`. */
const START_UP_STEPS = 50;

/** Throws a `LoadError` if the file is not one that can be run. */
export function startSession(program: Program, host: Host): Session {
  const execution = load(program, host);
  const { machine, system } = execution;
  const { terminal } = machine;
  skipStartUp(execution);
  const stepper = new Stepper(execution);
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
    advance: (milliseconds = 10) => advance(execution, stepper, milliseconds),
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
    key: (key) => system.key?.(key),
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

function advance({ machine }: Execution, stepper: Stepper, milliseconds: number): Status {
  const { host, processor, terminal } = machine;
  const deadline = host.now() + milliseconds;
  const lastCount = processor.instructionCount + milliseconds * INSTRUCTIONS_PER_MILLISECOND;
  for (let turn = 0; stepper.isMoving && turn <= milliseconds * TURNS_PER_MILLISECOND; turn++) {
    stepper.proceed();
    if (stepper.status.kind !== "running" || terminal.isBacklogged) break;
    if (processor.instructionCount >= lastCount || host.now() >= deadline) break;
  }
  return stepper.status;
}
