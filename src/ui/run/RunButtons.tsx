import { Bug, Play, Square } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { KEYS, perform, performKey } from "./commands.ts";
import { isAlive, useRun } from "./state.ts";

export function RunButtons(): ReactNode {
  const canStop = useRun(({ status }) => isAlive(status));
  useEffect(() => {
    addEventListener("keydown", performKey, true);
    return () => removeEventListener("keydown", performKey, true);
  }, []);
  const second = canStop ? "stop" : "debug";
  return (
    <>
      <button type="button" className="action" title={KEYS.run} onClick={() => perform("run")}>
        <Play className="success" /> <span className="wide-only">Run</span>
      </button>
      <button
        type="button"
        className="action debug-or-stop"
        title={KEYS[second]}
        onClick={() => perform(second)}
      >
        {canStop ? <Square className="error" /> : <Bug />}{" "}
        <span className="wide-only">{canStop ? "Stop" : "Debug"}</span>
      </button>
    </>
  );
}
