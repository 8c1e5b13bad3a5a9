import { Output } from "./output.ts";
import type { Answer, Parcel } from "./servers.ts";

export type Outcome = Answer | "timeout";

export function succeeded(outcome: Outcome): boolean {
  return typeof outcome === "number" && outcome < 300;
}

export function eventsIn(parcels: readonly Parcel[]): number {
  return parcels.reduce((sum, { message, events }) => sum + message.times * events.length, 0);
}

/** An output that gathers events, and posts them on a timer or when it has enough. */
export abstract class BatchingOutput extends Output {
  readonly #requests = new Set<() => void>();
  #batch: Parcel[] = [];
  #size = 0;
  #posting = false;
  #overdue = false;

  protected abstract get intervalMs(): number;
  protected abstract get timeoutMs(): number;
  /** How many events set off a post. */
  protected abstract get batchSize(): number;
  /** Counts the outcome of a post. Returns whether to keep the batch for the next. */
  protected abstract posted(outcome: Outcome, events: number): boolean;

  protected get posting(): boolean {
    return this.#posting;
  }

  /** How many events wait for the next post. */
  protected get size(): number {
    return this.#size;
  }

  protected open(): void | Promise<void> {
    this.#tick();
  }

  protected take(parcel: Parcel): void {
    if (parcel.events.length === 0) return;
    const before = this.#size;
    this.#batch.push(parcel);
    this.#size += eventsIn([parcel]);
    // A batch that was kept after a failure waits for the timer.
    if (before < this.batchSize && this.#size >= this.batchSize) void this.flush();
  }

  protected release(): void {
    for (const cancel of this.#requests) cancel();
  }

  protected async flush(): Promise<void> {
    this.#overdue = this.#posting;
    if (this.#posting || this.#size === 0) return;
    const [batch, size] = [this.#batch, this.#size];
    [this.#batch, this.#size, this.#posting] = [[], 0, true];
    const answered = this.request(batch);
    this.resume();
    const outcome = await answered;
    this.#posting = false;
    if (succeeded(outcome)) for (const parcel of batch) this.delivered.add(parcel);
    if (this.posted(outcome, size)) {
      this.#batch = batch.concat(this.#batch);
      this.#size += size;
    }
    if (this.#overdue) void this.flush();
    this.resume();
  }

  /** Never settles once the output is gone. */
  protected request(parcels: Parcel[]): Promise<Outcome> {
    return new Promise((resolve) => {
      const end = (outcome: Outcome): void => {
        if (!this.#requests.delete(cancel)) return;
        cancelTimer();
        resolve(outcome);
      };
      const abort = this.servers.post(this, parcels, (it) => this.process.run(() => end(it)));
      const cancel = (): void => {
        this.#requests.delete(cancel);
        abort();
      };
      const cancelTimer = this.after(this.timeoutMs, () => {
        end("timeout");
        abort();
      });
      this.#requests.add(cancel);
    });
  }

  #tick(): void {
    this.after(this.intervalMs, () => {
      this.#tick();
      void this.flush();
    });
  }
}
