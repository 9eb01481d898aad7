/** A fault in a binary file. Readers note it and go on with whatever can still be read. */
export interface Damage {
  readonly offset: number;
  readonly message: string;
}

const MOST_REPORTS = 50;

export function noteDamage(list: Damage[], offset: number, message: string): void {
  if (list.length >= MOST_REPORTS) return;
  if (!list.some((known) => known.offset === offset && known.message === message)) {
    list.push({ offset, message });
  }
}

export function describeDamage({ offset, message }: Damage): string {
  return `at offset 0x${offset.toString(16)}: ${message}`;
}

/** A file that cannot be made or converted as asked. The message is for the user. */
export class FormatError extends Error {}

/** For a tool that would otherwise write a damaged copy. */
export function refuseDamaged({ damage }: { readonly damage: readonly Damage[] }): void {
  if (damage.length > 0) throw new FormatError(describeDamage(damage[0]));
}
