/** A window is this long at least, and spans this many periods, so that one sample more is little. */
const WINDOW = { leastMs: 30_000, periods: 6 };
/** A stream sends all that it has as it opens. */
const OPENING_BURST_MS = 10_000;
/** A rate is the mean of the last windows, less the highest and lowest few, so a burst is no part of it. */
const WINDOWS = { least: 5, most: 9, trimmed: 2 };

/** What one count shows of a device's messages. */
export interface Traffic {
  /** Since the last count that showed it. */
  responses: number;
  /** When the latest of its streams was opened. */
  openedAt: number;
  longestPeriodMs: number;
}

interface Gauge {
  windows: number[];
  from: number;
  responses: number;
}

/** The smoothed message rate of each device, which follows it from pod to pod. */
export class Rates {
  /** In messages a second. */
  readonly known = new Map<string, number>();
  readonly #gauges = new Map<string, Gauge>();

  note(key: string, { responses, openedAt, longestPeriodMs }: Traffic, now: number): void {
    const gauge = this.#gauges.get(key) ?? { windows: [], from: -Infinity, responses: 0 };
    this.#gauges.set(key, gauge);
    gauge.responses += responses;
    if (gauge.from >= openedAt + OPENING_BURST_MS) {
      if (now - gauge.from < Math.max(WINDOW.leastMs, WINDOW.periods * longestPeriodMs)) return;
      gauge.windows = [
        ...gauge.windows.slice(1 - WINDOWS.most),
        (1000 * gauge.responses) / (now - gauge.from),
      ];
      if (gauge.windows.length >= WINDOWS.least) this.known.set(key, trimmedMean(gauge.windows));
    }
    gauge.from = now;
    gauge.responses = 0;
  }

  forget(key: string): void {
    this.known.delete(key);
    this.#gauges.delete(key);
  }
}

function trimmedMean(values: readonly number[]): number {
  const middle = values.toSorted((a, b) => a - b).slice(WINDOWS.trimmed, -WINDOWS.trimmed);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}
