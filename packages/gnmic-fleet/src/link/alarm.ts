import type { Clock } from "@gnmic-ts/controller-runtime";

/** A sleep that can be cut short. A ring while nobody sleeps cuts the next one short. */
export class Alarm {
  #rung = false;
  #wake: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  ring(): void {
    this.#rung = true;
    this.#wake?.();
  }

  async sleep(ms: number): Promise<void> {
    if (!this.#rung) {
      const { promise, resolve } = Promise.withResolvers<void>();
      this.#wake = resolve;
      const cancel = this.clock.after(ms, resolve);
      await promise;
      cancel();
    }
    this.#rung = false;
  }
}
