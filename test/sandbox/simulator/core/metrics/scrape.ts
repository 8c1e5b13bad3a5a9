import type { Labels } from "./registry.ts";

export interface ScrapedSeries {
  name: string;
  labels: Labels;
  value: number;
}

/** A page in Prometheus' text format, for a test to ask. */
export class Scrape {
  readonly text: string;
  readonly series: ScrapedSeries[];

  constructor(text: string) {
    this.text = text;
    this.series = [...text.matchAll(/^(\w+)(?:\{(.*)\})? (\S+)/gm)].map(
      ([, name = "", labels = "", value]) => ({
        name,
        labels: parse(labels),
        value: Number(value),
      }),
    );
  }

  /** The series of a metric that have these labels. */
  select(metric: string | RegExp, labels: Labels = {}): ScrapedSeries[] {
    return this.series.filter(
      (series) =>
        (typeof metric === "string" ? series.name === metric : metric.test(series.name)) &&
        Object.entries(labels).every(([label, value]) => series.labels[label] === value),
    );
  }

  /** Zero if there are none. */
  sum(metric: string | RegExp, labels?: Labels): number {
    return this.select(metric, labels).reduce((sum, { value }) => sum + value, 0);
  }

  received(target: string, subscription: string): number {
    return this.sum("gnmic_targets_subscribe_response_received_count", { target, subscription });
  }

  handedOver(name: string): number {
    return this.sum("gnmic_outputs_msg_sent_to_output_count", { name });
  }
}

function parse(labels: string): Labels {
  const pairs = [...labels.matchAll(/(\w+)=("(?:[^"\\]|\\.)*")/g)];
  return Object.fromEntries(pairs.map(([, name = "", text = ""]) => [name, JSON.parse(text)]));
}
