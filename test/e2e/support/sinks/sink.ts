/** A server on loopback for an output to write to. It ends with the test that started it. */
export interface Sink {
  /** `host:port`, the same after a restart. */
  readonly address: string;
  /** An output that writes to it, with short timers. */
  readonly output: { type: string; config: Record<string, unknown> };
  /** How many values have arrived, by their `source`, in all its runs. Ask only while it runs. */
  counts(): Promise<Record<string, number>>;
  /** Its port then refuses connections. */
  stop(): Promise<void>;
  /** Starts it again, with what it had. */
  start(): Promise<void>;
}

/** Takes a cleanup. Tests that overlap must pass their context's own `onTestFinished`. */
export type Finished = (cleanup: () => Promise<void>) => void;

export function countBySource(
  counts: Iterable<[string | undefined, number]>,
): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [source = "", count] of counts) totals[source] = (totals[source] ?? 0) + count;
  return totals;
}

/** The source and number of values of each event in a message of the format `event`. */
export function valuesIn(message: string): [string | undefined, number][] {
  const events = [JSON.parse(message)].flat() as { tags?: { source?: string }; values?: object }[];
  return events.map(({ tags, values = {} }) => [tags?.source, Object.keys(values).length]);
}
