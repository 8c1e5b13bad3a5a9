// Reads a pod's /metrics. It cannot be filtered and has several lines for each target, so this skips
// to the few metrics of interest, and updates its records in place.
import type { ComponentConfig } from "@gnmic-ts/gnmic-plan";
import { metricsName, nameInSeries, OUTPUT_METRICS } from "./output-counters.ts";

const RECEIVED = "gnmic_targets_subscribe_response_received_count";
const STREAM_ERRORS = "gnmic_subscribe_number_of_failed_subscribe_request_messages_total";
const HANDED_OVER = "gnmic_outputs_msg_sent_to_output_count";
const STARTED_AT = "process_start_time_seconds";
const LABEL = /(\w+)="((?:[^"\\]|\\.)*)"/g;
const [NEWLINE, SPACE, HASH] = [0x0a, 0x20, 0x23];

/** What one stream has brought since it was last asked for. */
export interface StreamNews {
  /** Sync responses included. */
  responses: number;
  /** Times that it failed, and gNMIc opened it again. */
  errors: number;
}

/** The totals of one output. The unit of `sent` and `failed` depends on its type. */
export interface OutputCounts {
  /** Messages that it was given, before its processors. */
  handed: number;
  /** Whether it has counters of its own. */
  counted: boolean;
  /** What has passed its processors, if it counts that. */
  queued: number;
  sent: number;
  failed: number;
  /** The failures by gNMIc's reason. */
  reasons: Map<string, number>;
}

interface Series extends StreamNews {
  subscription: string;
  takenResponses: number;
  takenErrors: number;
}

/** The counters of one pod, as last read. */
export class Counters {
  /** Responses since the collector started, by subscription. */
  readonly received = new Map<string, number>();
  /** Changes when the collector restarts, and all counts start anew. */
  startedAt: number | undefined;
  /** gNMIc never deletes a series, so a target that returns goes on from its old count. */
  readonly #streams = new Map<string, Series>();
  readonly #handed = new Map<string, number>();
  readonly #outputs = new Map<string, OutputCounts>();

  read(body: Buffer): void {
    const startedAt = startTimeIn(body);
    if (startedAt !== this.startedAt) this.#streams.clear();
    this.startedAt = startedAt;
    for (const totals of [this.received, this.#handed, this.#outputs]) totals.clear();

    eachSeries(body, RECEIVED, (labels, value) => {
      const series = this.#series(labels);
      series.responses = value;
      add(this.received, series.subscription, value);
    });
    eachSeries(body, `${STREAM_ERRORS}{error_type="GRPC_ERROR",`, (labels, value) => {
      this.#series(labels).errors = value;
    });
    eachSeries(body, HANDED_OVER, (labels, value) =>
      add(this.#handed, parseLabels(labels).name ?? "", value),
    );
    for (const name of metricsIn(body)) this.#readOutputs(body, name);
  }

  /** What {@link take} would find. */
  peek(stream: string): StreamNews {
    const series = this.#streams.get(stream);
    if (!series) return { responses: 0, errors: 0 };
    const { responses, errors, takenResponses, takenErrors } = series;
    return { responses: responses - takenResponses, errors: errors - takenErrors };
  }

  take(stream: string): StreamNews {
    const news = this.peek(stream);
    const series = this.#streams.get(stream);
    if (series) {
      series.takenResponses = series.responses;
      series.takenErrors = series.errors;
    }
    return news;
  }

  output(key: string, config: ComponentConfig): OutputCounts {
    const own = this.#outputs.get(`${config.type} ${metricsName(key, config)}`);
    const counts = own ?? noCounts();
    // With this setting, each sync response counts as a message that could not be written.
    const syncs = config["split-events"] ? (counts.reasons.get("marshal_error") ?? 0) : 0;
    return {
      ...counts,
      failed: counts.failed - syncs,
      handed: this.#handed.get(key) ?? 0,
      counted: own !== undefined,
    };
  }

  #series(labels: string): Series {
    let series = this.#streams.get(labels);
    if (!series) {
      const { subscription = "" } = parseLabels(labels);
      series = { subscription, responses: 0, errors: 0, takenResponses: 0, takenErrors: 0 };
      this.#streams.set(labels, series);
    }
    return series;
  }

  #readOutputs(body: Buffer, metric: string): void {
    const known = OUTPUT_METRICS.get(metric);
    if (!known) return;
    const { type, label, total } = known;
    eachSeries(body, metric, (text, value) => {
      const { [label]: labelled = "", reason } = parseLabels(text);
      // An output starts its series at zero under its plain name.
      const name = value === 0 ? labelled : nameInSeries(type, labelled, reason);
      const counts = this.#outputs.get(`${type} ${name}`) ?? noCounts();
      this.#outputs.set(`${type} ${name}`, counts);
      counts[total] += value;
      if (total === "failed") add(counts.reasons, reason ?? "", value);
    });
  }
}

/** What {@link Counters.take} knows a stream by: its labels, as Prometheus writes them. */
export function streamId(target: string, subscription: string): string {
  const quoted = (text: string): string =>
    `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  return `subscription=${quoted(subscription)},target=${quoted(target)}`;
}

/** Visits the series of a metric, or those whose line has this longer start. They stand together. */
function eachSeries(
  body: Buffer,
  metric: string,
  visit: (labels: string, value: number) => void,
): void {
  const opening = Buffer.from(metric.includes("{") ? `\n${metric}` : `\n${metric}{`);
  for (let at = body.indexOf(opening); at >= 0;) {
    const end = body.indexOf(NEWLINE, at + 1);
    if (end < 0) return;
    const space = body.lastIndexOf(SPACE, end);
    const value = Number(body.toString("latin1", space + 1, end));
    if (value >= 0 && value < Infinity)
      visit(body.toString("utf8", at + opening.length, space - 1), value);
    const next = end + opening.length;
    const more =
      body[end + 1] !== HASH && next <= body.length && opening.compare(body, end, next) === 0;
    at = more ? end : -1;
  }
}

/** One pass over the body, where looking for each by name would make twenty. */
function* metricsIn(body: Buffer): Generator<string> {
  const opening = "# TYPE ";
  for (let at = body.indexOf(HASH); at >= 0; at = body.indexOf(HASH, at + 1)) {
    if (body.toString("latin1", at, at + opening.length) !== opening) continue;
    const start = at + opening.length;
    yield body.toString("latin1", start, body.indexOf(SPACE, start));
  }
}

function startTimeIn(body: Buffer): number | undefined {
  const opening = `\n${STARTED_AT} `;
  const at = body.lastIndexOf(opening);
  if (at < 0) return undefined;
  return Number(body.toString("latin1", at + opening.length, body.indexOf(NEWLINE, at + 1)));
}

function parseLabels(text: string): Record<string, string | undefined> {
  const plain = (value = ""): string =>
    value.replace(/\\(.)/g, (_, it: string) => (it === "n" ? "\n" : it));
  return Object.fromEntries(text.matchAll(LABEL).map(([, name, value]) => [name, plain(value)]));
}

function add(totals: Map<string, number>, key: string, value: number): void {
  totals.set(key, (totals.get(key) ?? 0) + value);
}

export function noCounts(): OutputCounts {
  return { handed: 0, counted: false, queued: 0, sent: 0, failed: 0, reasons: new Map() };
}
