import {
  ArrowDownToDot,
  ArrowUpFromDot,
  History,
  type LucideIcon,
  Pause,
  Play,
  RedoDot,
  RotateCcw,
  StepForward,
  TextCursor,
  UndoDot,
} from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "../../format.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import { Menu } from "../../shell/Menu.tsx";
import { type Command, KEYS, perform } from "../commands.ts";
import { stepBack } from "../control.ts";
import { isMoving, useRun } from "../state.ts";

const LEAPS = [10, 100, 1000, 10_000, 100_000];

/** A button that cannot act is not `disabled`, which would drop the focus in the middle of each step. */
function button(command: Command, label: string, icon: LucideIcon, isEnabled: boolean): ReactNode {
  return (
    <IconButton
      icon={icon}
      label={label}
      title={`${label} (${KEYS[command]})`}
      aria-disabled={!isEnabled}
      onClick={() => isEnabled && perform(command)}
    />
  );
}

export function StepButtons({ undoable }: { readonly undoable: number }): ReactNode {
  const isPaused = useRun(({ status }) => status.kind === "paused");
  const canPause = useRun(({ status }) => isMoving(status));
  const canUndo = !canPause && undoable > 0;
  const leaps = [...LEAPS.filter((count) => count < undoable), undoable].map((count) => ({
    label: `Back ${formatCount(count, "instruction")}`,
    disabled: !canUndo,
    choose: () => stepBack(count),
  }));
  return (
    <div className="step-buttons" role="group" aria-label="Stepping">
      {canPause ? button("pause", "Pause", Pause, true) : button("debug", "Continue", Play, isPaused)}
      {button("over", "Step over", RedoDot, isPaused)}
      {button("into", "Step into", ArrowDownToDot, isPaused)}
      {button("out", "Step out", ArrowUpFromDot, isPaused)}
      {button("instruction", "Step one instruction", StepForward, isPaused)}
      {button("toCursor", "Continue to the cursor", TextCursor, isPaused)}
      {button("back", "Step back", UndoDot, canUndo)}
      <Menu trigger={<IconButton icon={History} label="Go further back" />} groups={[leaps]} />
      {button("restart", "Restart", RotateCcw, true)}
    </div>
  );
}
