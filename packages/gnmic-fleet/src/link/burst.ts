/** Newcomers that follow each other this closely may be a burst. */
const GAP_MS = 500;
const GATHER = { firstMs: 250, maxMs: 1_000 };
/** Each may also be waiting for the last to start, so a wait is tried only once in this many. */
const TRY_EVERY = 8;

/** Lets a lone new target go at once, and gathers those of a burst. */
export class Burst {
  /** Whether newcomers are being held back. */
  holding = false;
  #streak = 0;
  #gatherMs = 0;
  #releaseAt = -Infinity;

  /** Whether this many newcomers, too few to fill a batch, are to wait. If not, they count as sent. */
  holdsBack(count: number, now: number): boolean {
    this.holding = now < this.#releaseAt;
    if (this.holding) return true;
    this.#streak = now - this.#releaseAt < GAP_MS ? this.#streak + 1 : 1;
    if (count > 1) this.#gatherMs = Math.min(2 * this.#gatherMs || GATHER.firstMs, GATHER.maxMs);
    else this.#gatherMs = this.#streak % TRY_EVERY === 0 ? GATHER.firstMs : 0;
    this.#releaseAt = now + this.#gatherMs;
    return false;
  }

  /** When to look again, if newcomers were held back since this was last asked. */
  takeReleaseTime(): number {
    const at = this.holding ? this.#releaseAt : Infinity;
    this.holding = false;
    return at;
  }
}
