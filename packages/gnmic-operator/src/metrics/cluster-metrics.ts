import { Clock, Injectable, keyOf, Metrics, type ObjectKey } from "@gnmic-ts/controller-runtime";
import {
  componentFailures,
  REPAIRS,
  reportPods,
  type Fleet,
  type FleetMeter,
} from "@gnmic-ts/gnmic-fleet";
import { podName } from "@gnmic-ts/gnmic-plan";
import { gaugeOf, type Sample } from "./gauges.ts";

const PREFIX = "gnmic_operator_cluster_";
const LABELS = ["namespace", "cluster"] as const;
const START_BUCKETS = [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 20, 30, 60, 120, 300, 600];

interface Measured {
  labels: { namespace: string; cluster: string };
  fleet(): Fleet;
}

/** The metrics of every Cluster that this replica serves. No label names a Target. */
@Injectable()
export class ClusterMetrics {
  readonly #clusters = new Map<string, Measured>();
  readonly #moves;
  readonly #failovers;
  readonly #repairs;
  readonly #starts;

  constructor(
    private readonly metrics: Metrics,
    clock: Clock,
  ) {
    this.#moves = metrics.counter({
      name: `${PREFIX}target_moves_total`,
      help: "Targets that were given to another pod.",
      labelNames: LABELS,
    });
    this.#failovers = metrics.counter({
      name: `${PREFIX}failovers_total`,
      help: "Times that a pod lost its targets to the others.",
      labelNames: LABELS,
    });
    this.#repairs = metrics.counter({
      name: `${PREFIX}repairs_total`,
      help: "Attempts to put right what gNMIc would not.",
      labelNames: [...LABELS, "kind"],
    });
    this.#starts = metrics.histogram({
      name: `${PREFIX}time_to_streaming_seconds`,
      help: "From adding, editing or moving a target until it is seen to stream.",
      labelNames: LABELS,
      buckets: START_BUCKETS,
    });
    this.#gauge("targets", "Selected targets.", ["pod", "state"], (fleet, cluster) =>
      targets(fleet, cluster, clock.now()),
    );
    this.#gauge("pods", "The pods that the Cluster asks for.", ["state"], pods);
    this.#gauge("failing_components", "Outputs and inputs that do not start.", ["kind"], failures);
  }

  /** Starts a Cluster's series at zero, so that a rate sees the first event. */
  open({ namespace = "", name }: ObjectKey, fleet: () => Fleet): FleetMeter {
    const key = keyOf({ namespace, name });
    const labels = { namespace, cluster: name };
    const measured = { labels, fleet };
    this.#clusters.set(key, measured);
    this.#moves.inc(labels, 0);
    this.#failovers.inc(labels, 0);
    for (const kind of REPAIRS) this.#repairs.inc({ ...labels, kind }, 0);
    this.#starts.zero(labels);
    // A request that was under way must not bring a deleted Cluster's series back.
    const isOpen = (): boolean => this.#clusters.get(key) === measured;
    return {
      moved: () => isOpen() && this.#moves.inc(labels),
      failedOver: () => isOpen() && this.#failovers.inc(labels),
      repaired: (kind) => isOpen() && this.#repairs.inc({ ...labels, kind }),
      started: (afterMs) => isOpen() && this.#starts.observe(labels, afterMs / 1_000),
    };
  }

  close(cluster: ObjectKey): void {
    const labels = this.#clusters.get(keyOf(cluster))?.labels;
    if (!labels) return;
    this.#clusters.delete(keyOf(cluster));
    for (const metric of [this.#moves, this.#failovers, this.#starts]) metric.remove(labels);
    for (const kind of REPAIRS) this.#repairs.remove({ ...labels, kind });
  }

  #gauge(
    name: string,
    help: string,
    labelNames: string[],
    read: (fleet: Fleet, cluster: string) => Sample[],
  ): void {
    const options = { name: PREFIX + name, help, labelNames: [...LABELS, ...labelNames] };
    gaugeOf(this.metrics, options, () =>
      this.#clusters.values().flatMap((measured) => {
        const { labels } = measured;
        const fleet = measured.fleet();
        // Zeros would be untrue, and an autoscaler would act on them.
        if (!fleet.recovered || fleet.plan.invalid) return [];
        return read(fleet, labels.cluster).map(([own, n]): Sample => [{ ...labels, ...own }, n]);
      }),
    );
  }
}

function targets(fleet: Fleet, cluster: string, now: number): Sample[] {
  const placed = reportPods(fleet, now).flatMap((report): Sample[] => {
    const { ordinal, streaming, failing } = report;
    const pod = podName(cluster, ordinal);
    return [
      [{ pod, state: "streaming" }, streaming],
      [{ pod, state: "failing" }, failing],
      [{ pod, state: "pending" }, report.targets - streaming - failing],
    ];
  });
  // An empty `pod` keeps Prometheus from filling in the operator's own.
  return [
    ...placed,
    [{ pod: "", state: "unassigned" }, fleet.assignment.unassigned.length],
    [{ pod: "", state: "excluded" }, fleet.plan.excluded.size],
  ];
}

function pods({ members, plan: { replicas } }: Fleet): Sample[] {
  const ready = [...members.values()].filter((it) => it.ordinal < replicas && it.standing === "up");
  return [
    [{ state: "ready" }, ready.length],
    [{ state: "unready" }, replicas - ready.length],
  ];
}

function failures(fleet: Fleet): Sample[] {
  const all = componentFailures(fleet);
  const outputs = all.filter(({ kind }) => kind === "outputs").length;
  return [
    [{ kind: "output" }, outputs],
    [{ kind: "input" }, all.length - outputs],
  ];
}
