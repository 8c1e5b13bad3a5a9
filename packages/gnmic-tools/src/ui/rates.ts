// Message rates, from the totals in the operator's metrics.

type Labels = Readonly<Record<string, string>>;

/** The sum, in messages a second, of a total's series that have these labels. */
export type RateOf = (
  metric: "received_messages_total" | "output_messages_total",
  labels: Labels,
) => number | undefined;

const SAMPLE = /^gnmic_operator_cluster_((?:received|output)_messages_total)\{(.*)\} (\S+)$/gm;
const WINDOW_MS = 120_000;
/** The operator reads its pods every 12 to 22 s, so a total that stands for this long has stopped. */
const STOPPED_AFTER_MS = 50_000;

interface Series {
  metric: string;
  labels: Labels;
  /** The first reading, and then each that differed. */
  steps: { at: number; total: number }[];
  rate?: number | undefined;
}

export class Rates {
  #series = new Map<string, Series>();
  #byCluster = new Map<string, Series[]>();

  /** Takes in one scrape. A series that it lacks is forgotten. */
  record(text: string, now: number): void {
    const known = this.#series;
    this.#series = new Map();
    for (const [, metric = "", pairs = "", value] of text.matchAll(SAMPLE)) {
      const series = known.get(metric + pairs) ?? { metric, labels: labelsIn(pairs), steps: [] };
      advance(series, Number(value), now);
      this.#series.set(metric + pairs, series);
    }
    this.#byCluster = Map.groupBy(this.#series.values(), ({ labels }) => clusterOf(labels));
  }

  readonly of: RateOf = (metric, labels) => {
    const rates = (this.#byCluster.get(clusterOf(labels)) ?? [])
      .filter(
        (it) =>
          it.metric === metric &&
          Object.keys(labels).every((key) => it.labels[key] === labels[key]),
      )
      .map(({ rate }) => rate);
    // A part of a sum would pass for a drop.
    return rates.length === 0 || rates.includes(undefined)
      ? undefined
      : rates.reduce((sum: number, it) => sum + (it ?? 0), 0);
  };
}

/** A total moves in steps, so it is timed from one step to another, and not between two scrapes. */
function advance(series: Series, total: number, now: number): void {
  const last = series.steps.at(-1);
  if (!last || total < last.total) series.steps = [{ at: now, total }];
  else if (total > last.total) series.steps.push({ at: now, total });
  const { steps } = series;
  while (steps.length > 3 && now - steps[1]!.at > WINDOW_MS) steps.shift();
  const [from, to] = [steps[1], steps.at(-1)!];
  if (now - to.at >= STOPPED_AFTER_MS) series.rate = 0;
  else
    series.rate =
      from && from !== to ? (1000 * (to.total - from.total)) / (to.at - from.at) : undefined;
}

function labelsIn(pairs: string): Labels {
  return Object.fromEntries(
    pairs.matchAll(/(\w+)="([^"]*)"/g).map(([, key = "", value = ""]) => [key, value]),
  );
}

function clusterOf({ namespace, cluster }: Labels): string {
  return `${namespace}/${cluster}`;
}
