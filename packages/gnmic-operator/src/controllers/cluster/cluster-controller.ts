import {
  Client,
  Clock,
  Controller,
  Finalizer,
  Needs,
  Pod,
  Secret,
  specOrLabelsChanged,
  StatefulSet,
  type Context,
  type ObjectKey,
  type Selector,
} from "@gnmic-ts/controller-runtime";
import { Cluster } from "@gnmic-ts/gnmic-api";
import { reportLoads, type Fleet, type Incident } from "@gnmic-ts/gnmic-fleet";
import { Certificate, CLUSTER_LABEL, podName, statefulSetName } from "@gnmic-ts/gnmic-plan";
import { Planner } from "@gnmic-ts/gnmic-plan/internal";
import { Settings } from "../../settings.ts";
import { Fleets } from "../fleets.ts";
import { Patience } from "../patience.ts";
import { PLANNED_FROM } from "../planned-from.ts";
import { reportFault, reportWarnings } from "../problems.ts";
import type { Verdict } from "../verdict.ts";
import { reconcileCertificates } from "./certificates.ts";
import { readInputs } from "./inputs.ts";
import { Keyring } from "./keyring.ts";
import { applyObjects, OWNED } from "./objects.ts";
import { podFacts } from "./pods.ts";
import { fleetRecord } from "./record.ts";
import { writeClusterStatus } from "./status.ts";
import { readTls } from "./tls-sources.ts";

const OF_A_CLUSTER: Selector = { matchExpressions: [{ key: CLUSTER_LABEL, operator: "Exists" }] };
/** Most changes are delivered sooner than this, and Ready should not blink for each. */
const DELIVERY_PATIENCE_MS = 1_000;

/** Plans a Cluster, hands the plan to its pods, keeps its objects, and reports what really runs. */
@Controller(Cluster, {
  owns: [...OWNED, { kind: Certificate, labels: OF_A_CLUSTER, lazy: true }],
  reads: [
    ...PLANNED_FROM.keys().map((kind) => ({ kind, when: specOrLabelsChanged })),
    Secret,
    { kind: Pod, labels: OF_A_CLUSTER },
  ],
  concurrency: 8,
  // The plan reports an invalid Cluster, whose pods must go on being served.
  validate: false,
})
@Needs(Pod, ["delete"])
export class ClusterController {
  readonly #delivery: Patience;
  readonly #keyring: Keyring;

  constructor(
    private readonly fleets: Fleets,
    private readonly planner: Planner,
    private readonly client: Client,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {
    this.#delivery = new Patience(clock);
    this.#keyring = new Keyring(settings.clusterDomain);
  }

  async reconcile(cluster: Cluster, ctx: Context<Cluster>): Promise<void> {
    const { name } = cluster.metadata;
    const statefulSet = await ctx.get(StatefulSet, statefulSetName(name));
    const pods = await ctx.list(Pod, { labels: { matchLabels: { [CLUSTER_LABEL]: name } } });
    const inputs = await readInputs(cluster, ctx, this.settings.clusterDomain);
    const tls = await readTls(cluster, pods, ctx, this.settings.tlsFiles);
    this.#keyring.update(cluster.metadata, pods, tls.credentials);

    // The pods come first, so that no write to the API server ever delays them.
    const { fleet, incidents } = this.fleets.update(
      inputs,
      this.planner.plan({ ...inputs, tls: tls.sources }),
      podFacts(cluster, pods, statefulSet, this.#keyring),
      () => fleetRecord(inputs),
    );
    for (const incident of incidents.splice(0)) ctx.event(...describeIncident(name, incident));
    await this.#deleteWedgedPods(cluster, fleet);
    const tlsFault = await reconcileCertificates(cluster, fleet.plan, pods, ctx);
    await applyObjects(fleet, { stored: statefulSet, tlsPending: tlsFault !== undefined }, ctx);
    this.#report(cluster, fleet, tlsFault, ctx);
  }

  /** The Go operator's. Garbage collection does all that it stood for. */
  @Finalizer("operator.gnmic.dev/cluster-finalizer", { add: false })
  release(): void {}

  forget(cluster: ObjectKey): void {
    this.fleets.close(cluster);
    this.#delivery.end(cluster);
    this.#keyring.forget(cluster);
  }

  async #deleteWedgedPods({ metadata }: Cluster, fleet: Fleet): Promise<void> {
    for (const [ordinal, uid] of fleet.wedged) {
      const pod = { namespace: metadata.namespace, name: podName(metadata.name, ordinal) };
      if (!fleet.members.get(ordinal)?.pod?.terminating)
        await this.client.delete(Pod, pod, { uid });
    }
  }

  #report(
    cluster: Cluster,
    fleet: Fleet,
    tlsFault: Verdict | undefined,
    ctx: Context<Cluster>,
  ): void {
    if (!fleet.recovered) return ctx.skipStatus();
    const { invalid } = fleet.plan;
    if (invalid) return reportFault([false, invalid.reason, invalid.message], cluster, ctx);
    // Whatever it asks for and cannot have is left out, and the rest runs.
    const own = fleet.plan.problems.filter(({ kind }) => kind === "Cluster");
    reportWarnings(
      own.map((problem) => ({ ...problem, severity: "warning" })),
      cluster,
      ctx,
    );
    const now = this.clock.now();
    const pods = reportLoads(fleet, cluster.metadata.name, now);
    if (pods.every(({ current }) => current)) this.#delivery.end(cluster.metadata);
    else if (!tlsFault && this.#delivery.waits(cluster, ctx, DELIVERY_PATIENCE_MS)) return;
    writeClusterStatus(cluster, fleet, pods, now, ctx);
    if (tlsFault) reportFault(tlsFault, cluster, ctx);
  }
}

function describeIncident(
  cluster: string,
  incident: Incident,
): Parameters<Context<Cluster>["event"]> {
  const pod = podName(cluster, incident.ordinal);
  switch (incident.type) {
    case "failover":
      return ["Warning", "Failover", `${pod} is unavailable; its ${incident.targets} targets move`];
    case "return":
      return ["Normal", "PodReturned", `${pod} takes targets again`];
    case "hungClose":
      return [
        "Warning",
        "PodWedged",
        `${pod} hangs in closing output ${incident.output}, which stops all of its outputs, and is deleted`,
      ];
    case "wedge": {
      const blame = incident.culprit ? `; ${incident.culprit} blocked it and is held back` : "";
      return ["Warning", "PodWedged", `${pod} takes no changes and is deleted${blame}`];
    }
  }
}
