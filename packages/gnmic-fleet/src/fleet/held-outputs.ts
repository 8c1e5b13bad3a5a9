import type { ComponentConfig, SharedConfig } from "@gnmic-ts/gnmic-plan";
import { awaitsServer, destinationOf } from "../link/blocking-outputs.ts";

/** A server may be back at any moment. A file that cannot be created stays so. */
const FIRST_HOLD_MS = { server: 60_000, other: 3_600_000 };
const MAX_DOUBLINGS = 4;

/** The outputs that are kept off one pod for a while, because they blocked its changes. */
export class HeldOutputs {
  /** By destination, so that an output which is pointed elsewhere is free at once. */
  readonly #holds = new Map<string, { until: number; count: number }>();

  hold(config: ComponentConfig, now: number): void {
    const count = this.#holds.get(destinationOf(config))?.count ?? 0;
    const first = awaitsServer(config) ? FIRST_HOLD_MS.server : FIRST_HOLD_MS.other;
    const until = now + first * 2 ** Math.min(count, MAX_DOUBLINGS);
    this.#holds.set(destinationOf(config), { until, count: count + 1 });
  }

  /** The names of those that are held now. */
  among(outputs: SharedConfig["outputs"], now: number): string[] {
    if (this.#holds.size === 0) return [];
    return Object.entries(outputs)
      .filter(([, config]) => now < (this.#holds.get(destinationOf(config))?.until ?? 0))
      .map(([name]) => name);
  }
}
