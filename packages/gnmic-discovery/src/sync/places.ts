import type { Clock } from "@gnmic-ts/controller-runtime";
import pLimit, { type LimitFunction } from "p-limit";

/** How long a read may keep its place while its inventory has not answered. */
export const READ_PATIENCE_MS = 1000;

/** Limits how many sources work at once. One that only waits for its inventory makes way. */
export class Places {
  readonly #limit: LimitFunction;

  constructor(
    count: number,
    private readonly clock: Clock,
  ) {
    this.#limit = pLimit(count);
  }

  hold<T>(work: () => Promise<T>): Promise<T> {
    return this.#limit(work);
  }

  /** Starts the work in a place, and lets it go on without one if it is slow. */
  async holdBriefly<T>(work: () => Promise<T>): Promise<T> {
    const { result } = await this.#limit(async () => {
      const result = work();
      await new Promise<void>((resolve) => {
        const cancel = this.clock.after(READ_PATIENCE_MS, resolve);
        void Promise.allSettled([result]).then(() => resolve(cancel()));
      });
      return { result };
    });
    return result;
  }
}
