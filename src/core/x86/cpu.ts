import type { Reporter } from "../source/reporter.ts";

/** Each level has the instructions of those before it. */
export const enum CpuLevel {
  I8086,
  I186,
  I286,
  I386,
  I486,
  Pentium,
  P6,
  Katmai,
  Willamette,
  Prescott,
  X64,
  Nehalem,
  Westmere,
  SandyBridge,
  IvyBridge,
  Itanium,
  Default,
  Any,
}

/** What the `cpu` directive has chosen. */
export interface Cpu {
  readonly level: CpuLevel;
  /** Whether VEX and EVEX forms are used without being asked for by a prefix. */
  readonly vex: boolean;
  readonly evex: boolean;
  /** Prefer the VEX forms that came later than an EVEX form of the same instruction. */
  readonly latevex: boolean;
}

/** The names of each level, the usual one first. */
export const CPU_LEVEL_NAMES: readonly (readonly string[])[] = [
  ["8086"],
  ["186"],
  ["286"],
  ["386"],
  ["486"],
  ["586", "pentium", "pentiummmx"],
  ["686", "p6", "ppro", "pentiumpro", "p2", "pentiumii"],
  ["p3", "katmai"],
  ["p4", "willamette"],
  ["prescott"],
  ["x64", "x86-64"],
  ["nehalem"],
  ["westmere"],
  ["sandybridge"],
  ["ivybridge"],
  ["ia64", "ia-64", "itanium", "itanic", "merced"],
  ["default"],
  ["any", "all"],
];

const FLAGS = ["latevex", "evex", "vex"] as const;

function cpuAt(level: CpuLevel): Cpu {
  return { level, vex: true, evex: true, latevex: level === CpuLevel.Any };
}

export const DEFAULT_CPU: Cpu = cpuAt(CpuLevel.Default);

/** A word may be cut short, and may start with "no". `sign` is the last of `+`, `-` and `*` so far. */
function applyWord(cpu: Cpu, word: string, sign: string): Cpu | undefined {
  const negated = word.length > 2 && word.startsWith("no");
  const stem = negated ? word.slice(2) : word;
  const level = CPU_LEVEL_NAMES.findIndex((names) => names.some((name) => name.startsWith(stem)));
  if (level >= 0) return cpuAt(level);
  const flag = FLAGS.find((name) => name.startsWith(stem));
  if (!flag) return undefined;
  const inverted = sign === "*" ? DEFAULT_CPU[flag] : sign === "-";
  return { ...cpu, [flag]: negated === inverted };
}

/** Applies the levels and flags that follow `cpu`, up to the first one that is not known. */
export function applyCpuDirective(cpu: Cpu, argumentText: string, reporter: Reporter): Cpu {
  let result = cpu;
  let sign = "+";
  for (const item of argumentText.split(/[ ,]/)) {
    const word = item.replace(/^[-+*]+/, "");
    sign = item[item.length - word.length - 1] ?? sign;
    if (word === "") {
      if (item.endsWith("*")) result = DEFAULT_CPU;
      continue;
    }
    const next = applyWord(result, word.toLowerCase(), sign);
    if (!next) {
      const known = [...CPU_LEVEL_NAMES.map((names) => names[0]), ...FLAGS];
      reporter.error(`'${word}' is not a processor or a flag; 'cpu' takes ${known.join(", ")}`);
      break;
    }
    result = next;
  }
  return result;
}
