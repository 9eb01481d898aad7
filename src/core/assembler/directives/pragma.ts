import { LIMIT_NAMES, readLimit } from "../limit-names.ts";
import { Timing } from "../../source/reporter.ts";
import type { Affixes } from "../definitions.ts";
import type { AssemblyState } from "../state.ts";

const AFFIXES: ReadonlyMap<string, keyof Affixes> = new Map([
  ["prefix", "globalPrefix"],
  ["gprefix", "globalPrefix"],
  ["suffix", "globalSuffix"],
  ["gsuffix", "globalSuffix"],
  ["lprefix", "localPrefix"],
  ["lsuffix", "localSuffix"],
]);

const GENERAL_FACILITIES = ["asm", "list", "file", "input", "debug", "preproc"];

/** `%pragma facility name value`. One for another format or tool is ignored. */
export function pragma(state: AssemblyState, argument: string): void {
  const { log, options, definitions } = state;
  const [, first = "", second = "", value = ""] = /^(\S*)\s*(\S*)\s*(.*)$/s.exec(argument) ?? [];
  const [facility, name] = [first.toLowerCase(), second.toLowerCase()];
  if (facility === "") return log.warn("pragma-empty", "this %pragma is empty", undefined, Timing.FinalPass);
  if (facility === "limit") return setLimit(state, name, value);
  const isForOutput = ["output", options.format.name, ...options.format.families].includes(facility);
  if (isForOutput && state.writer.pragma?.(name, value)) return;
  const affix = isForOutput ? AFFIXES.get(name) : undefined;
  // The first setting wins, so that the command line overrides the source.
  if (affix) definitions.affixes[affix] ??= value;
  // The preprocessor has acted on that one.
  else if (facility === "list" && name === "options") return;
  else if (!isForOutput && !GENERAL_FACILITIES.includes(facility)) return;
  else if (name === "")
    log.warn("pragma-bad", `%pragma ${first} needs a name after it`, undefined, Timing.FinalPass);
  else log.warn("pragma-unknown", `%pragma ${first} has no setting '${second}'`, undefined, Timing.FinalPass);
}

function setLimit({ limits, log, settings }: AssemblyState, name: string, text: string): void {
  const limit = LIMIT_NAMES.get(name);
  const value = readLimit(text);
  if (!limit) log.warn("pragma-unknown", `there is no limit named '${name}'`);
  else if (value === undefined) log.warn("pragma-bad", `a limit is a number or 'unlimited', not '${text}'`);
  else limits[limit] = value;
  // A new mode tells whatever remembers instructions to look at them again.
  settings.changeMode({});
}
