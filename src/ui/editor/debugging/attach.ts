import type { editor, IDisposable } from "../monaco.ts";
import "../../styles/debugging.css";
import { attachBreakpoints } from "./gutter.ts";
import { attachRunMarks } from "./run-marks.ts";

/** Breakpoints, the line where the program is, and what went wrong there. */
export function attachDebugging(host: editor.IStandaloneCodeEditor): IDisposable {
  const stops = [attachBreakpoints(host), attachRunMarks(host)];
  return { dispose: () => stops.forEach((stop) => stop()) };
}
