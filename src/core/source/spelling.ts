/** The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], twoBack[j - 2] + 0.9);
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length];
}

const LONGEST_WORD = 64;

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
      const distance = editDistance(lower, candidate.toLowerCase());
      if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
    }
    return best;
  }
}
