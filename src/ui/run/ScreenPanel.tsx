import type { ReactNode } from "react";
import { Display } from "./Display.tsx";
import { useRunSettings } from "./state.ts";

/** In instructions a second. */
const SPEEDS = [
  [Infinity, "Full speed"],
  [20_000_000, "486: 20 million a second"],
  [3_000_000, "386: 3 million a second"],
  [300_000, "8088: 300,000 a second"],
] as const;

export function ScreenPanel(): ReactNode {
  const speed = useRunSettings((settings) => settings.speed);
  return (
    <div className="screen-panel">
      <Display />
      <select
        aria-label="Speed, in instructions"
        title="Slows down a program that keeps time with delay loops"
        value={speed}
        onChange={({ target }) => useRunSettings.setState({ speed: Number(target.value) })}
      >
        {SPEEDS.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </div>
  );
}
