import { WARNING_ALIASES, WARNING_DEFAULTS, type WarningClass } from "./warning-classes.ts";

const ENABLED = 1;
const PROMOTED = 2;

const CLASSES = Object.keys(WARNING_DEFAULTS) as WarningClass[];

/** A name also covers every class that starts with it and a dash. */
function classesNamed(name: string): WarningClass[] {
  if (name === "all") return CLASSES;
  const covers = (other: string): boolean => other === name || other.startsWith(`${name}-`);
  const aliased = Object.keys(WARNING_ALIASES).filter(covers);
  return [...CLASSES.filter(covers), ...aliased.map((alias) => WARNING_ALIASES[alias])];
}

/** Which warnings are shown, and which are errors. Immutable, so each statement can keep its own. */
export class WarningState {
  // `alignb` turns a warning off and on again at every use.
  private readonly successors = new Map<string, WarningState>();

  private constructor(private readonly flags: ReadonlyMap<WarningClass, number>) {}

  static defaults(): WarningState {
    const flagsOf = { off: 0, on: ENABLED, error: ENABLED | PROMOTED };
    return new WarningState(new Map(CLASSES.map((name) => [name, flagsOf[WARNING_DEFAULTS[name]]])));
  }

  severityOf(warningClass: WarningClass): "warning" | "error" | undefined {
    const flags = this.flags.get(warningClass) ?? 0;
    if (!(flags & ENABLED)) return undefined;
    return flags & PROMOTED ? "error" : "warning";
  }

  /**
   * Applies an argument of `-w` or `[warning]`, such as `+error=float`. A `*` goes back to `initial`.
   * Undefined if it names no class.
   */
  with(setting: string, initial: WarningState): WarningState | undefined {
    const known = this.successors.get(setting);
    if (known) return known;
    const text = setting.trim().toLowerCase();
    const [, sign = "+", error, name] =
      /^([-+*]|no-)?(error(?:=|$))?(.*)$/s.exec(text === "none" ? "-all" : text) ?? [];
    const classes = classesNamed(error === "error" ? "all" : name);
    if (classes.length === 0) return undefined;
    const bit = error ? PROMOTED : ENABLED;
    const flags = new Map(this.flags);
    for (const each of classes) {
      const wanted = sign === "+" ? bit : sign === "*" ? (initial.flags.get(each) ?? 0) & bit : 0;
      flags.set(each, ((flags.get(each) ?? 0) & ~bit) | wanted);
    }
    const next = new WarningState(flags);
    if (sign !== "*") this.successors.set(setting, next);
    return next;
  }
}
