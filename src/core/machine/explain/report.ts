import type { Diagnostic, DiagnosticNote, Place } from "../../source/diagnostic.ts";
import type { Evidence, Explanation } from "./evidence.ts";

const MOST_CALLERS = 6;

/** Puts an explanation at its source lines. Code without source is reported at the line that called it. */
export function reportOf(
  severity: Diagnostic["severity"],
  explanation: Explanation,
  evidence: Evidence,
): Diagnostic {
  const { machine, sources } = evidence;
  const { message, cause, address = evidence.site } = explanation;
  const sites = machine.calls.list(machine.stackPointer, 100).map(({ site }) => site);
  const known = [...new Set([address, ...sites])].filter((site) => sources.statementAt(site));
  const [outermost, ...inMacros] = sources.chainAt(known.at(0) ?? address);
  const place = placeOf(outermost) ?? { file: machine.program.name, line: 0, column: 1, endColumn: 1 };
  const noteAt = (site: number | undefined, text: string): DiagnosticNote => ({
    ...(placeOf(site === undefined ? undefined : sources.chainAt(site).at(0)) ?? place),
    message: text,
  });
  const where = (site: number): string =>
    sources.statementAt(site) ? "" : ` (at ${sources.describe(site)})`;
  return {
    severity,
    ...place,
    message: message + (known.length === 0 ? where(address) : ""),
    notes: [
      ...(cause
        ? [noteAt(cause.address, cause.message + (cause.address === undefined ? "" : where(cause.address)))]
        : []),
      ...inMacros.map((use) => ({ ...(placeOf(use) ?? place), message: `in the macro '${use.macro}'` })),
      ...known.slice(1, 1 + MOST_CALLERS).map((site) => noteAt(site, "called from here")),
    ],
  };
}

function placeOf(use: Place | undefined): Place | undefined {
  return use && { file: use.file, line: use.line, column: use.column, endColumn: use.endColumn };
}
