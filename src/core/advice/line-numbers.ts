const LEADING_NUMBER = /^(\s*(\d+))(\s*[|│]|[.:)]?)(\s?)/;

function lengthAt(lines: readonly string[], at: number): number {
  const match = LEADING_NUMBER.exec(lines[at]);
  if (!match) return 0;
  const [whole, upToMark, number, mark, space] = match;
  const neighbour = [-1, 1]
    .map((step) => {
      const other = LEADING_NUMBER.exec(lines[at + step] ?? "");
      return Number(other?.[2]) === Number(number) + step ? other : null;
    })
    .find(Boolean);
  const standsApart = space !== "" || whole === lines[at];
  // Alone, `1:` is more likely a label of the GNU assembler, and `2nd` a name.
  if (!neighbour) return standsApart && mark !== ":" ? whole.length : 0;
  // In `7.loop:` the point is the label's, unless the next number has one too.
  return standsApart || neighbour[3] === mark ? whole.length : upToMark.length;
}

/** For each line, how much of its start is a line number that was copied with it. */
export function measureLineNumbers(lines: readonly string[]): number[] {
  const lengths: number[] = [];
  for (let at = 0; at < lines.length; at++) {
    const continuesPlainLine = at > 0 && lengths[at - 1] === 0 && lines[at - 1].endsWith("\\");
    lengths.push(continuesPlainLine ? 0 : lengthAt(lines, at));
  }
  return lengths;
}
