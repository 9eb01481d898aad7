import type { CpuLevel } from "../cpu.ts";

/** In the notation that README.md explains. */
export type Rows = string | readonly string[];

/** Mnemonics whose rows are made the same way. */
export interface Family {
  /** A mnemonic is this with a member in place of the `*`. */
  readonly pattern: string;
  readonly members: readonly string[];
  rows(member: string): Rows;
}

export interface Extension {
  readonly name: string;
  readonly level: CpuLevel;
  readonly families: readonly Family[];
}

export function family<Facts>(
  pattern: string,
  members: Readonly<Record<string, Facts>>,
  rows: (facts: Facts, member: string) => Rows,
): Family {
  return { pattern, members: Object.keys(members), rows: (member) => rows(members[member], member) };
}

/** Mnemonics with their rows spelled out. */
export function listed(members: Readonly<Record<string, Rows>>): Family {
  return family("*", members, (rows) => rows);
}

/** Mnemonics that take no operand, with their encodings. */
export function bare(members: Readonly<Record<string, string>>): Family {
  return family("*", members, (encoding) => `: ${encoding}`);
}

export function extension(name: string, level: CpuLevel, ...families: Family[]): Extension {
  return { name, level, families };
}

export function flagged(row: string, flags: string): string {
  return `${row}${row.includes(";") ? "" : " ;"} ${flags}`;
}

/** Gives each name its position. Names that share one are joined by `/`, and `-` skips one. */
export function numberNames(names: string): Record<string, number> {
  const numbers: Record<string, number> = {};
  names.split(" ").forEach((synonyms, position) => {
    if (synonyms !== "-") for (const name of synonyms.split("/")) numbers[name] = position;
  });
  return numbers;
}
