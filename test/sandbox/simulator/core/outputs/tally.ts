import type { TelemetryEvent } from "../events.ts";
import type { Parcel } from "./servers.ts";

/** The data that has arrived somewhere. A sync response is not data. */
export class Tally {
  readonly #catchUp: () => void;
  readonly #bySource = new Map<string, number>();
  readonly #latest = new Map<string, TelemetryEvent>();

  constructor(catchUp: () => void) {
    this.#catchUp = catchUp;
  }

  get messages(): number {
    this.#catchUp();
    return this.#bySource.values().reduce((sum, count) => sum + count, 0);
  }

  /** The latest event of each target, subscription and value, in the order of those. */
  get events(): TelemetryEvent[] {
    this.#catchUp();
    return [...this.#latest].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, event]) => event);
  }

  /** The messages of one target, by its key. */
  from(source: string): number {
    this.#catchUp();
    return this.#bySource.get(source) ?? 0;
  }

  /** Forgets all that has arrived until now. */
  clear(): void {
    this.#catchUp();
    this.#bySource.clear();
    this.#latest.clear();
  }

  add({ message: { source, subscription, times }, events }: Parcel): void {
    if (events.length === 0) return;
    this.#bySource.set(source, (this.#bySource.get(source) ?? 0) + times);
    for (const event of events) {
      this.#latest.set(`${source}\n${subscription}\n${Object.keys(event.values).join()}`, event);
    }
  }
}
