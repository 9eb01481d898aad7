import { type ComponentType, type ReactNode, useCallback } from "react";
import type { Snapshot } from "../../../core/machine/model.ts";
import { formatCount } from "../../format.ts";
import { Choices } from "../../panels/Choices.tsx";
import { Display } from "../Display.tsx";
import { isRealMode, useRun } from "../state.ts";
import { CallStack, Trace } from "./Calls.tsx";
import { Vectors, X87 } from "./Floats.tsx";
import { Memory } from "./Memory.tsx";
import { Registers } from "./Registers.tsx";
import { Stack } from "./Stack.tsx";
import { StepButtons } from "./StepButtons.tsx";
import { useChoices, useMachine } from "./use-machine.ts";

const VIEWS: Readonly<Record<string, ComponentType<{ readonly snapshot: Snapshot }>>> = {
  Stack,
  Memory,
  Calls: CallStack,
  Trace,
  x87: X87,
  Vectors,
  Display,
};

function Views({ snapshot }: { readonly snapshot: Snapshot }): ReactNode {
  const hasScreen = useRun(({ system }) => isRealMode(system));
  const names = Object.keys(VIEWS).filter((name) => name !== "Display" || hasScreen);
  const chosen = useChoices(({ view }) => Math.max(0, names.indexOf(view)));
  const View = VIEWS[names[chosen]];
  const choose = (index: number): void => useChoices.setState({ view: names[index] });
  return (
    <div className="debugger-views">
      <Choices label="Views of the machine" names={names} chosen={chosen} onChoose={choose} />
      <section key={names[chosen]} aria-label={names[chosen]} tabIndex={0}>
        <View snapshot={snapshot} />
      </section>
    </div>
  );
}

export function DebuggerPanel(): ReactNode {
  const snapshot = useMachine(useCallback((session) => session.snapshot(), []));
  return (
    <div className="tool-panel debugger">
      <div className="tool-bar">
        <StepButtons undoable={snapshot?.undoable ?? 0} />
        {snapshot && (
          <span className="muted truncated instruction-count">
            {formatCount(snapshot.instructionCount, "instruction")}
          </span>
        )}
      </div>
      {snapshot && (
        <div className="debugger-body">
          <Registers snapshot={snapshot} />
          <Views snapshot={snapshot} />
        </div>
      )}
    </div>
  );
}
