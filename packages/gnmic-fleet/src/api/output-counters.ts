// What each type of output counts, once it has `enable-metrics`.
import type { ComponentConfig } from "@gnmic-ts/gnmic-plan";

const TOTALS = ["queued", "sent", "failed"] as const;
type Total = (typeof TOTALS)[number];

interface Metrics {
  /** The label that names the output. */
  label: string;
  /** After `gnmic_<type>_output_`. */
  sent?: string;
  failed: readonly string[];
  queued?: string;
}

const messages = (word: string, label: string): Metrics => ({
  label,
  sent: `number_of_${word}_msgs_sent_success_total`,
  failed: [`number_of_${word}_msgs_sent_fail_total`],
});

const BY_TYPE = new Map<string, Metrics>(
  Object.entries({
    kafka: messages("kafka", "name"),
    nats: messages("nats", "publisher_id"),
    jetstream: messages("jetstream", "publisher_id"),
    prometheus_write: messages("prometheus_write", "name"),
    otlp: {
      label: "output_name",
      sent: "number_of_sent_events_total",
      failed: ["number_of_failed_events_total"],
    },
    clickhouse: {
      label: "name",
      queued: "received_rows_total",
      sent: "inserted_rows_total",
      failed: ["failed_rows_total", "dropped_rows_total"],
    },
    tcp: { label: "name", failed: ["errors_total"] },
    file: {
      label: "name",
      sent: "number_messages_writes_total",
      failed: ["number_messages_writes_fail_total"],
    },
    snmp: {
      label: "name",
      sent: "number_of_snmp_traps_sent_total",
      failed: ["number_of_snmp_trap_sent_fail_total"],
    },
  }),
);

/** The output type and the outcome that each metric counts, by its full name. */
export const OUTPUT_METRICS = new Map<string, { type: string; label: string; total: Total }>();
for (const [type, metrics] of BY_TYPE) {
  for (const total of TOTALS) {
    for (const name of [metrics[total] ?? []].flat()) {
      OUTPUT_METRICS.set(`gnmic_${type}_output_${name}`, { type, label: metrics.label, total });
    }
  }
}

export function countsFailures(type: string): boolean {
  return BY_TYPE.has(type);
}

export function countsSuccesses(type: string): boolean {
  return BY_TYPE.get(type)?.sent !== undefined;
}

/** What an output calls itself in its metrics. */
export function metricsName(key: string, { type, name }: ComponentConfig): string {
  return typeof name === "string" && name && type !== "tcp" && type !== "snmp" ? name : key;
}

/** The same, from a series. NATS workers add their number, but for these two failures. */
export function nameInSeries(type: string, labelled: string, reason: string | undefined): string {
  if (type !== "nats" && type !== "jetstream") return labelled;
  const plain = reason === "timeout" || (type === "nats" && reason === "publish_error");
  return plain ? labelled : labelled.replace(/-\d+$/, "");
}
