import { Clock, Injectable, keyOf, Metrics, type ObjectKey } from "@gnmic-ts/controller-runtime";
import type { TargetSource } from "@gnmic-ts/gnmic-api";
import { gaugeOf, type Sample } from "../../metrics/gauges.ts";
import type { Standing } from "./session.ts";

const PREFIX = "gnmic_operator_targetsource_";
const LABELS = ["namespace", "name"] as const;
const RESULTS = ["success", "failure", "held"] as const;
const STATES = ["managed", "invalid", "conflicted"] as const;
const SYNC_BUCKETS = [0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120, 300, 600, 1800];

type Status = NonNullable<TargetSource["status"]>;

interface Measured {
  labels: { namespace: string; name: string };
  status: Status;
}

/** The metrics of every TargetSource. The gauges say what its status does. */
@Injectable()
export class SourceMetrics {
  readonly #sources = new Map<string, Measured>();
  readonly #counted = new WeakSet<Standing["reading"]>();
  readonly #syncs;
  readonly #durations;

  constructor(
    private readonly metrics: Metrics,
    private readonly clock: Clock,
  ) {
    this.#syncs = metrics.counter({
      name: `${PREFIX}sync_total`,
      help: "Syncs, by how they ended.",
      labelNames: [...LABELS, "result"],
    });
    this.#durations = metrics.histogram({
      name: `${PREFIX}sync_duration_seconds`,
      help: "From asking the inventory until the last Target is written.",
      labelNames: LABELS,
      buckets: SYNC_BUCKETS,
    });
    this.#gauge("targets", "The source's devices.", ["state"], (status) =>
      STATES.map((state) => [{ state }, status[state] ?? 0]),
    );
    this.#gauge("failing", "1 while the source's status is Error, else 0.", [], ({ status }) => [
      [{}, status === "Error" ? 1 : 0],
    ]);
    this.#gauge(
      "last_success_timestamp_seconds",
      "When the last sync that succeeded began.",
      [],
      ({ lastSuccessfulSyncTime: time }) => (time ? [[{}, Date.parse(time) / 1_000]] : []),
    );
  }

  /** Takes in the outcome of a reconcile. A sync can span many, and counts once, when it ends. */
  record({ namespace = "", name }: ObjectKey, status: Status, standing?: Standing): void {
    const labels = { namespace, name };
    if (!this.#sources.has(keyOf(labels))) {
      for (const result of RESULTS) this.#syncs.inc({ ...labels, result }, 0);
      this.#durations.zero(labels);
    }
    this.#sources.set(keyOf(labels), { labels, status });

    if (!standing || this.#counted.has(standing.reading)) return;
    const { reading, progress } = standing;
    if (!reading.failure && progress?.changes.length) return;
    this.#counted.add(reading);
    const setback = !reading.failure && progress?.hold ? "held" : "failure";
    this.#syncs.inc({ ...labels, result: status.status === "Synced" ? "success" : setback });
    this.#durations.observe(labels, (this.clock.now() - reading.at) / 1_000);
  }

  forget({ namespace = "", name }: ObjectKey): void {
    const labels = { namespace, name };
    this.#sources.delete(keyOf(labels));
    for (const result of RESULTS) this.#syncs.remove({ ...labels, result });
    this.#durations.remove(labels);
  }

  #gauge(
    name: string,
    help: string,
    labelNames: string[],
    read: (status: Status) => Sample[],
  ): void {
    const options = { name: PREFIX + name, help, labelNames: [...LABELS, ...labelNames] };
    gaugeOf(this.metrics, options, () =>
      this.#sources
        .values()
        .flatMap(({ labels, status }) =>
          read(status).map(([own, n]): Sample => [{ ...labels, ...own }, n]),
        ),
    );
  }
}
