import { applyCpuDirective, CpuLevel } from "../../x86/cpu.ts";
import { addToListing } from "../assembler-host.ts";
import type { AssemblyState } from "../state.ts";

const FIRST_CPU_WITH = { 16: CpuLevel.I8086, 32: CpuLevel.I386, 64: CpuLevel.X64 };

export function bits({ settings, log }: AssemblyState, argument: string): void {
  const wanted = parseInt(argument, 10);
  if (wanted !== 16 && wanted !== 32 && wanted !== 64)
    log.error(`bits takes 16, 32 or 64, not '${argument}'`);
  else if (settings.mode.cpu.level < FIRST_CPU_WITH[wanted])
    log.error(`the processor that 'cpu' chose has no ${wanted}-bit mode`);
  else return settings.changeMode({ bits: wanted });
  settings.changeMode({ bits: 16 });
}

export function cpu({ settings, log }: AssemblyState, argument: string): void {
  settings.changeMode({ cpu: applyCpuDirective(settings.mode.cpu, argument, log) });
}

export function defaults({ settings, cursor, log }: AssemblyState, argument: string): void {
  const word = cursor.token.name.folded.text;
  if (word === "rel" || word === "abs") settings.ripRelative.set(word === "rel");
  else if (word === "bnd" || word === "nobnd") settings.boundChecked.set(word === "bnd");
  else log.error(`default takes rel, abs, bnd or nobnd, not '${argument}'`);
  settings.changeMode({
    ripRelative: settings.ripRelative.peek(),
    boundChecked: settings.boundChecked.peek(),
  });
}

export function float({ settings, log }: AssemblyState, argument: string): void {
  const word = argument.toLowerCase();
  if (word === "near" || word === "up" || word === "down" || word === "zero") {
    settings.rounding.set(word);
  } else if (word === "daz" || word === "nodaz" || word === "default") {
    settings.denormalsAreZero.set(word === "daz");
    if (word === "default") settings.rounding.set("near");
  } else {
    log.error(`float takes near, up, down, zero, daz, nodaz or default, not '${argument}'`);
  }
}

export function warning({ settings, log }: AssemblyState, argument: string): void {
  const word = argument.toLowerCase();
  if (word === "push") {
    settings.warningStack.push(log.warnings);
  } else if (word === "pop") {
    const saved = settings.warningStack.pop();
    log.warnings = saved ?? settings.initialWarnings;
    if (!saved) log.warn("warn-stack-empty", "this [warning pop] has no [warning push] before it");
  } else {
    log.setWarning(argument, settings.initialWarnings);
  }
}

export function list(state: AssemblyState, argument: string): void {
  const [sign] = argument;
  if (sign !== "+" && sign !== "-") return state.log.error(`[list] takes + or -, not '${argument}'`);
  state.settings.listsAtEnd = sign === "+";
  if (state.options.listing) addToListing(state, (listing) => (listing.enabled = sign === "+"));
}

/** No debug format acts on it, but it must be well formed. */
export function debug({ log }: AssemblyState, argument: string): void {
  if (!/^[A-Za-z_.@?]/.test(argument)) log.error("[debug] needs a name after it");
}
