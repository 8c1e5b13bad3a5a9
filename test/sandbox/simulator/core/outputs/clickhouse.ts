import type { Labels } from "../metrics/registry.ts";
import { BatchingOutput, eventsIn, type Outcome, succeeded } from "./batching.ts";
import type { Parcel } from "./servers.ts";

/** It keeps the rows that it could not insert, so nothing counts as lost until its buffer is full. */
export class ClickHouseOutput extends BatchingOutput {
  protected get intervalMs(): number {
    return this.setting("flush-timer", 5_000);
  }

  protected get timeoutMs(): number {
    return this.setting("timeout", 5_000);
  }

  protected get batchSize(): number {
    return Number(this.config["batch-size"] ?? 1_000);
  }

  protected override take(parcel: Parcel): void {
    const rows = eventsIn([parcel]);
    this.meter.add("received", rows, this.#table);
    if (this.size < Number(this.config["buffer-size"] ?? 10_000)) super.take(parcel);
    else this.meter.add("dropped", rows, { ...this.#table, reason: "enqueue_timeout" });
  }

  protected posted(outcome: Outcome, rows: number): boolean {
    if (succeeded(outcome)) this.meter.add("sent", rows, this.#table);
    return !succeeded(outcome);
  }

  protected override drain(): Promise<void> {
    return this.flush();
  }

  get #table(): Labels {
    return { table: (this.config.table as string) ?? "gnmic_telemetry" };
  }
}
