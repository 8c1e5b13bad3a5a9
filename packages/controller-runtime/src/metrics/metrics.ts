import { Counter, Gauge, Histogram, Registry } from "prom-client";

/** What names a metric. Keep the values of its labels few: each combination is a series. */
export interface MetricOptions<Label extends string> {
  name: string;
  help: string;
  labelNames?: readonly Label[];
}

/** The Prometheus metrics of one operator. What is added here is served at its `metricsAddress`. */
export class Metrics {
  /** For whatever else prom-client offers. Operators in one process share nothing. */
  readonly registry: Registry = new Registry();

  /** Any `collect` brings the counter up to date just before each scrape. */
  counter<Label extends string = never>(
    options: MetricOptions<Label> & { collect?: (this: void, counter: Counter<Label>) => void },
  ): Counter<Label> {
    const { collect } = options;
    const counter: Counter<Label> = new Counter({
      ...options,
      collect: () => collect?.(counter),
      registers: [this.registry],
    });
    return counter;
  }

  /** Any `collect` sets the gauge just before each scrape, so it costs nothing in between. */
  gauge<Label extends string = never>(
    options: MetricOptions<Label> & { collect?: (this: void, gauge: Gauge<Label>) => void },
  ): Gauge<Label> {
    const { collect } = options;
    const gauge: Gauge<Label> = new Gauge({
      ...options,
      collect: () => collect?.(gauge),
      registers: [this.registry],
    });
    return gauge;
  }

  histogram<Label extends string = never>(
    options: MetricOptions<Label> & { buckets: readonly number[] },
  ): Histogram<Label> {
    return new Histogram({ ...options, buckets: [...options.buckets], registers: [this.registry] });
  }
}
