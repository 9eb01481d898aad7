const LONG_LAG = 31;
const SHORT_LAG = 3;
const WARM_UP = 310;
const MODULUS = 2 ** 31 - 1;

/** Gives the numbers that glibc's `rand` gives: sums of two earlier ones, started by a Lehmer generator. */
export class Random {
  private recent: number[] = [];

  constructor() {
    this.seed(1);
  }

  seed(seed: number): void {
    const start = [seed | 0 || 1];
    while (start.length < LONG_LAG)
      start.push((((16807 * start[start.length - 1]) % MODULUS) + MODULUS) % MODULUS);
    this.recent = [...start.slice(SHORT_LAG), ...start.slice(0, SHORT_LAG)];
    for (let round = 0; round < WARM_UP; round++) this.next();
  }

  next(): number {
    const sum = (this.recent[0] + this.recent[LONG_LAG - SHORT_LAG]) >>> 0;
    this.recent.shift();
    this.recent.push(sum);
    return sum >>> 1;
  }
}
