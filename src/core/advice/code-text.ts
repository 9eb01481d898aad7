/** What a terminal's colours leave in text that is copied from it. It may hold a semicolon. */
export const COLOUR_CODE = /\p{Cc}\[[\d;]*m/gu;

const STRING_OR_COMMENT = /\p{Cc}\[[\d;]*m|"[^"]*"|'[^']*'|`(?:\\.|[^`\\])*`|[“„‘][^”“’"]*[”“’"]|;.*/gu;

/** A line with the insides of its strings and its comment blanked, so that patterns see only code. */
export function codeOf(line: string): string {
  return line.replace(STRING_OR_COMMENT, (found) => {
    if (found.endsWith("m") && found[0] !== ";") return found;
    return found[0] === ";" ? "" : found[0] + "_".repeat(found.length - 2) + found.slice(-1);
  });
}

/** What is wrong with part of a line. Offsets count from 0. */
export interface Finding {
  readonly from: number;
  readonly to: number;
  readonly message: string;
  /** What to put there, if there is just one way to mend it. */
  readonly replacement?: string;
}
