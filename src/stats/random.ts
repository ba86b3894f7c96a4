/** The seed of every cell that does not name one. */
export const DEFAULT_SEED = 42;

/**
 * Seeded random numbers: Chris Doty-Humphrey's sfc32. Give each tree, fold or restart its own
 * `stream`, and the result no longer depends on which worker ran it.
 */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private counter = 1;

  constructor(seed: number, stream = 0) {
    this.a = seed | 0;
    this.b = stream | 0;
    this.c = 0x9e3779b9 ^ Math.floor(seed / 2 ** 32);
    for (let round = 0; round < 20; round++) this.uint32();
  }

  uint32(): number {
    const sum = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + sum) | 0;
    return sum >>> 0;
  }

  /** Uniform in [0, 1). */
  next(): number {
    return this.uint32() / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  /** Standard normal, by Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  /** Shuffles in place. */
  shuffle<T, List extends { length: number; [index: number]: T }>(items: List): List {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const moved = items[last]!;
      items[last] = items[other]!;
      items[other] = moved;
    }
    return items;
  }

  /** `count` different indices below `limit`, ascending; all of them when there are no more. Knuth's Algorithm S. */
  sample(limit: number, count: number): Uint32Array {
    const chosen = new Uint32Array(Math.min(limit, count));
    for (let index = 0, taken = 0; taken < chosen.length; index++) {
      if (this.next() * (limit - index) < chosen.length - taken) chosen[taken++] = index;
    }
    return chosen;
  }
}
