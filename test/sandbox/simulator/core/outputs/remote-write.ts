import { Panic } from "../process.ts";
import { BatchingOutput, type Outcome, succeeded } from "./batching.ts";
import type { Parcel } from "./servers.ts";

interface Metadata {
  include?: boolean;
  interval?: number;
  "max-entries-per-write"?: number;
}

/** `prometheus_write`. It counts series as sent and requests as failed, and retries nothing. */
export class RemoteWriteOutput extends BatchingOutput {
  readonly #metricNames = new Set<string>();
  #timedOut = false;

  override get blocked(): boolean {
    return this.posting && this.size >= this.batchSize;
  }

  protected get intervalMs(): number {
    return this.setting("interval", 10_000);
  }

  protected get timeoutMs(): number {
    return this.setting("timeout", 10_000);
  }

  protected get batchSize(): number {
    return Number(this.config["buffer-size"] ?? 1_000);
  }

  protected override get patienceMs(): number {
    return this.timeoutMs;
  }

  protected override async open(): Promise<void> {
    await super.open();
    this.#describeLater();
  }

  protected override take(parcel: Parcel): void {
    for (const { values } of parcel.events) this.#metricNames.add(Object.keys(values).join());
    super.take(parcel);
  }

  protected posted(outcome: Outcome, series: number): boolean {
    this.#timedOut = outcome === "timeout";
    if (succeeded(outcome)) this.meter.add("sent", series);
    else this.#failed(outcome);
    return false;
  }

  /**
   * Its writer can stop first, and leave its worker waiting for room in the buffer. gNMIc needs a
   * full buffer for that. Here a server that has timed out will do, so that a small fleet shows it.
   */
  protected override async drain(): Promise<void> {
    const stuck = this.blocked || (this.posting && this.#timedOut);
    if (!stuck || !this.process.unlucky("close")) return;
    this.discard();
    await new Promise(() => {});
  }

  #failed(outcome: Outcome): void {
    const reason = typeof outcome === "number" ? `status_code=${outcome}` : "client_failure";
    this.meter.add("failed", 1, { reason });
  }

  /** Metadata goes out even when no data does, and its failures count with those of the data. */
  #describeLater(): void {
    const metadata = (this.config.metadata ?? { include: true }) as Metadata;
    const { include, interval = 60e9, "max-entries-per-write": most = 500 } = metadata;
    if (!include) return;
    this.after(interval / 1e6, () => {
      this.#describeLater();
      if (this.#metricNames.size === 0) return;
      void this.request([]).then((outcome) => {
        if (succeeded(outcome)) return;
        this.#failed(outcome);
        if (this.#metricNames.size > most)
          this.process.crash(new Panic("inconsistent label cardinality"));
      });
    });
  }
}
