import { Clock, Injectable, keyOf, Metrics, type ObjectKey } from "@gnmic-ts/controller-runtime";
import {
  componentFailures,
  REPAIRS,
  reportLoads,
  type Fleet,
  type FleetMeter,
} from "@gnmic-ts/gnmic-fleet";
import { podName } from "@gnmic-ts/gnmic-plan";
import { failingOutputs, received, written } from "./data-samples.ts";
import { counterOf, gaugeOf, type Sample } from "./gauges.ts";

const PREFIX = "gnmic_operator_cluster_";
const LABELS = ["namespace", "cluster"] as const;
const START_BUCKETS = [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 20, 30, 60, 120, 300, 600];
const OUTPUT_TOTALS = [
  ["output_messages_total", "Messages given to an output, before its Processors.", "handed"],
  ["output_sent_total", "What an output has written, in its own unit.", "sent"],
  ["output_failed_total", "Its failed writes, in its own unit.", "failed"],
] as const;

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
    this.#derived("targets", "Selected targets.", ["pod", "state"], (fleet, cluster) =>
      targets(fleet, cluster, clock.now()),
    );
    this.#derived("pods", "The pods that the Cluster asks for.", ["state"], pods);
    this.#derived(
      "failing_components",
      "Outputs and inputs that do not start.",
      ["kind"],
      (fleet) => failures(fleet, clock.now()),
    );
    this.#derived(
      "silent_targets",
      "Connected devices from which no data arrives.",
      ["pod"],
      (fleet, cluster) =>
        reportLoads(fleet, cluster, clock.now()).map(({ ordinal, silent }) => [
          { pod: podName(cluster, ordinal) },
          silent,
        ]),
    );
    this.#derived(
      "output_failing",
      "1 while an Output's writes fail.",
      ["pipeline", "output"],
      (fleet, cluster) => failingOutputs(fleet, cluster, clock.now()),
    );
    this.#derived(
      "received_messages_total",
      "Responses from devices.",
      ["pod", "pipeline"],
      received,
    );
    for (const [name, help, total] of OUTPUT_TOTALS) {
      this.#derived(name, help, ["pod", "pipeline", "output"], (fleet, cluster) =>
        written(fleet, cluster, total),
      );
    }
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

  /** A metric that is read from the fleets at each scrape. */
  #derived(
    name: string,
    help: string,
    labelNames: string[],
    read: (fleet: Fleet, cluster: string) => Sample[],
  ): void {
    const options = { name: PREFIX + name, help, labelNames: [...LABELS, ...labelNames] };
    const derive = name.endsWith("_total") ? counterOf : gaugeOf;
    derive(this.metrics, options, () =>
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
  const placed = reportLoads(fleet, cluster, now).flatMap((report): Sample[] => {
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

function failures(fleet: Fleet, now: number): Sample[] {
  const all = componentFailures(fleet, now);
  const outputs = all.filter(({ kind }) => kind === "outputs").length;
  return [
    [{ kind: "output" }, outputs],
    [{ kind: "input" }, all.length - outputs],
  ];
}
