// gNMIc starts outputs one at a time, and some do not finish starting until their destination is
// there. All later changes to outputs then wait behind them.
import { parseDuration } from "@gnmic-ts/controller-runtime/resource";
import type { ComponentConfig, SharedConfig } from "@gnmic-ts/gnmic-plan";

type Outputs = SharedConfig["outputs"];

/** Whether it waits for its server as it starts, and goes on by itself once that is back. */
export function awaitsServer({ type, "health-check-period": period }: ComponentConfig): boolean {
  return (
    type === "influxdb" && Number(typeof period === "string" ? parseDuration(period) : period) > 0
  );
}

/** Two outputs with the same destination would both wait. */
export function destinationOf({ type, url, filename, address }: ComponentConfig): string {
  return JSON.stringify([type, url, filename, address]);
}

/** What a Cluster has learned of the outputs that block. It goes by their destination. */
export class BlockingOutputs {
  readonly #suspects = new Set<string>();
  readonly #culprits = new Set<string>();

  /** Whether it is to be started on its own, after the others, so that the blame is clear. */
  mayBlock(config: ComponentConfig): boolean {
    return (
      config.type === "file" || awaitsServer(config) || this.#suspects.has(destinationOf(config))
    );
  }

  hasBlocked(config: ComponentConfig): boolean {
    return this.#culprits.has(destinationOf(config));
  }

  suspect(config: ComponentConfig): void {
    this.#suspects.add(destinationOf(config));
  }

  blame(config: ComponentConfig): void {
    // The last to be blamed goes last.
    this.#culprits.delete(destinationOf(config));
    this.#culprits.add(destinationOf(config));
  }

  /** The stored outputs, and those of the wanted ones that are to be started next. */
  next(stored: Outputs, wanted: Outputs): Outputs {
    const missing = Object.entries(wanted).filter(([name]) => !(name in stored));
    const safe = missing.filter(([, config]) => !this.mayBlock(config));
    const order = [...this.#culprits];
    const place = (config: ComponentConfig): number => order.indexOf(destinationOf(config));
    const alone = missing.toSorted(([, a], [, b]) => place(a) - place(b)).slice(0, 1);
    return { ...stored, ...Object.fromEntries(safe.length > 0 ? safe : alone) };
  }
}
