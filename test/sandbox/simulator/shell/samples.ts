import type { TelemetryEvent } from "../core/events.ts";

export interface MetricNaming {
  "metric-prefix"?: string;
  "append-subscription-name"?: boolean;
}

export interface Sample {
  metric: string;
  /** In the order of their names. */
  labels: [string, string][];
  value: number;
  timestampMs: number;
}

/** An event's numbers, as Prometheus samples. */
export function samples(event: TelemetryEvent, naming: MetricNaming): Sample[] {
  const { "metric-prefix": prefix, "append-subscription-name": withName } = naming;
  const labels = Object.entries(event.tags)
    .map(([key, value]): [string, string] => [sanitize(key.split("/").at(-1) ?? key), value])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.entries(event.values).flatMap(([path, value]) => {
    if (typeof value !== "number") return [];
    const parts = [prefix, withName && event.name, path.replace(/^\W+/, "")];
    const metric = parts.flatMap((part) => (part ? [sanitize(part)] : [])).join("_");
    return [{ metric, labels, value, timestampMs: Math.round(event.timestamp / 1e6) }];
  });
}

function sanitize(name: string): string {
  return name.replaceAll(/\W+/g, "_");
}
