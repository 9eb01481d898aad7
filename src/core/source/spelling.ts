const LONGEST_WORD = 64;
/** A little less than a change, since it is the likelier slip. */
const SWAP = 0.9;

/**
 * The fewest insertions, deletions, changes and swaps of neighbours that turn `a` from `i` on into `b` from
 * `j` on. Anything from `limit` up means just that. The limit is so small that trying each slip beats a table.
 */
function editDistance(a: string, i: number, b: string, j: number, limit: number): number {
  for (; i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j); i++) j++;
  const excess = Math.abs(a.length - i - (b.length - j));
  if (i === a.length || j === b.length || excess >= limit) return excess;
  if (limit <= SWAP) return SWAP;
  const isSwapped = i + 1 < a.length && j + 1 < b.length && a[i] === b[j + 1] && a[i + 1] === b[j];
  return Math.min(
    1 + editDistance(a, i + 1, b, j + 1, limit - 1),
    1 + editDistance(a, i + 1, b, j, limit - 1),
    1 + editDistance(a, i, b, j + 1, limit - 1),
    isSwapped ? SWAP + editDistance(a, i + 2, b, j + 2, limit - SWAP) : Infinity,
  );
}

/** Finds the word that was probably meant. It gives up once a file has had its share of time. */
export class Speller {
  private comparisonsLeft = 300_000;

  find(candidates: Iterable<string>, fits: (candidate: string) => boolean): string | undefined {
    for (const candidate of candidates) {
      if (this.comparisonsLeft-- <= 0) break;
      if (fits(candidate)) return candidate;
    }
    return undefined;
  }

  nearest(word: string, candidates: Iterable<string>): string | undefined {
    if (word.length > LONGEST_WORD) return undefined;
    const lower = word.toLowerCase();
    let best: string | undefined;
    let bestDistance = word.length < 3 ? 0.5 : word.length < 8 ? 1.5 : 2.5;
    for (const candidate of candidates) {
      if (this.comparisonsLeft-- <= 0) break;
      if (candidate === word || Math.abs(candidate.length - word.length) >= bestDistance) continue;
      const distance = editDistance(lower, 0, candidate.toLowerCase(), 0, bestDistance);
      if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
    }
    return best;
  }
}
