import type { Metrics, MetricOptions } from "@gnmic-ts/controller-runtime";

/** One series of a gauge. */
export type Sample = readonly [labels: Record<string, string>, value: number];

/** A gauge that has just the series which `read` gives at each scrape, so none is ever stale. */
export function gaugeOf(
  metrics: Metrics,
  options: MetricOptions<string>,
  read: () => Iterable<Sample>,
): void {
  metrics.gauge({
    ...options,
    collect: (gauge) => {
      gauge.reset();
      for (const [labels, value] of read()) gauge.set(labels, value);
    },
  });
}

/** The same for totals that are kept elsewhere. */
export function counterOf(
  metrics: Metrics,
  options: MetricOptions<string>,
  read: () => Iterable<Sample>,
): void {
  metrics.counter({
    ...options,
    collect: (counter) => {
      counter.reset();
      for (const [labels, value] of read()) counter.inc(labels, value);
    },
  });
}
