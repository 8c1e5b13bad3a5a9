import {
  Client,
  Clock,
  Controller,
  Event,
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
import { conditionOf } from "@gnmic-ts/controller-runtime/internal";
import { Cluster } from "@gnmic-ts/gnmic-api";
import { reportLoads, type Fleet, type Incident } from "@gnmic-ts/gnmic-fleet";
import { Certificate, CLUSTER_LABEL, podName, statefulSetName } from "@gnmic-ts/gnmic-plan";
import { lackOfRoom, Planner } from "@gnmic-ts/gnmic-plan/internal";
import { Settings } from "../../settings.ts";
import { Fleets } from "../fleets.ts";
import { Patience } from "../patience.ts";
import { PLANNED_FROM } from "../planned-from.ts";
import { reportFault, reportWarnings } from "../problems.ts";
import type { Verdict } from "../verdict.ts";
import { reconcileCertificates } from "./certificates.ts";
import { deleteHopelessPods } from "./deletions.ts";
import { labelExtraPod } from "./extra-pod.ts";
import { readInputs } from "./inputs.ts";
import { Keyring } from "./keyring.ts";
import { ObjectWriter, OWNED } from "./objects.ts";
import { OwnCa } from "./own-ca.ts";
import { podFacts, podsOf } from "./pods.ts";
import { fleetRecord } from "./record.ts";
import { blameRefusals } from "./refusals.ts";
import { judgeRollout, ROLLED_OUT } from "./rollout-status.ts";
import { writeClusterStatus } from "./status.ts";
import { setFacts } from "./steering.ts";
import { readTls } from "./tls-sources.ts";
import { Troubles } from "./troubles.ts";

const OF_A_CLUSTER: Selector = { matchExpressions: [{ key: CLUSTER_LABEL, operator: "Exists" }] };
/** Most changes are delivered sooner than this, and Ready should not blink for each. */
const DELIVERY_PATIENCE_MS = 1_000;
/** Nothing tells when a policy or a quota has changed. */
const RETRY_REFUSED_MS = 15_000;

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
@Needs(Pod, ["delete", "patch"])
@Needs(Secret, ["create", "update", "delete"])
@Needs(Event, ["list"])
export class ClusterController {
  readonly #delivery: Patience;
  readonly #keyring: Keyring;
  readonly #ownCa: OwnCa;
  readonly #troubles: Troubles;

  constructor(
    private readonly fleets: Fleets,
    private readonly planner: Planner,
    private readonly client: Client,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {
    this.#delivery = new Patience(clock);
    this.#troubles = new Troubles(client, clock);
    this.#keyring = new Keyring(settings.clusterDomain);
    this.#ownCa = new OwnCa({ client, clock }, settings.clusterDomain);
  }

  async reconcile(cluster: Cluster, ctx: Context<Cluster>): Promise<void> {
    const { name } = cluster.metadata;
    // First, as on the rare day that it writes, what is read before it would grow stale.
    const { edition, fault: caFault } = await this.#ownCa.issue(cluster, ctx);
    const statefulSet = await ctx.get(StatefulSet, statefulSetName(name));
    const labelled = await ctx.list(Pod, { labels: { matchLabels: { [CLUSTER_LABEL]: name } } });
    const pods = podsOf(statefulSet, labelled);
    const server = { client: this.client, clock: this.clock };
    const inputs = await readInputs(cluster, ctx, this.settings.clusterDomain, server);
    const tls = await readTls(cluster, pods, ctx, this.settings.tlsFiles, edition);
    this.#keyring.update(cluster.metadata, pods, tls.credentials);

    const { secretSelector } = this.settings;
    const plan = this.planner.plan({ ...inputs, secretSelector, tls: tls.sources });
    const troubles = this.#troubles.known(cluster.metadata, statefulSet, pods);
    const noRoom = lackOfRoom(statefulSet, pods, troubles, plan);

    // The pods come first, so that no write to the API server ever delays them.
    const facts = {
      pods: podFacts(cluster, pods, statefulSet, this.#keyring),
      set: setFacts(statefulSet, noRoom),
    };
    const { fleet, incidents } = this.fleets.update(inputs, plan, facts, () => fleetRecord(inputs));
    for (const member of fleet.members.values())
      member.trouble = troubles.get(member.ordinal)?.message;
    for (const incident of incidents.splice(0)) ctx.event(...describeIncident(name, incident));
    await deleteHopelessPods(fleet, pods, this.client);
    const filesFault = await reconcileCertificates(cluster, plan, pods, ctx);
    const tlsFault = caFault ?? filesFault;
    const circumstances = {
      cluster,
      stored: statefulSet,
      pods,
      tlsPending: tlsFault !== undefined,
      noRoom,
    };
    const objects = new ObjectWriter(fleet, circumstances, this.client, ctx);
    await objects.write();
    const refused = blameRefusals(objects.refusals, plan);
    this.fleets.noteRefusals(cluster.metadata, refused.ofOutputs);
    if (objects.refusals.length > 0) ctx.requeueAfter(RETRY_REFUSED_MS);

    const fault = tlsFault ?? refused.ofCluster;
    const rollout = judgeRollout(cluster, fleet, {
      pods,
      troubles,
      noRoom,
      behind: objects.behind,
      blocked: fault,
      now: this.clock.now(),
    });
    this.#report(cluster, fleet, { fault, rollout }, ctx);
    // It only helps the scheduler, so nothing waits for it.
    await labelExtraPod(fleet, pods, this.client).catch((error: unknown) =>
      ctx.log.warn("Cannot label the extra pod", { error }),
    );
    if (objects.error) throw objects.error;
    await this.#ownCa.prune(
      { cluster, set: statefulSet, pods, edition: tls.sources.ownSecret },
      ctx,
    );
    await this.#troubles.inquire(cluster.metadata, statefulSet, pods, ctx);
  }

  /** The Go operator's. Garbage collection does all that it stood for. */
  @Finalizer("operator.gnmic.dev/cluster-finalizer", { add: false })
  release(): void {}

  forget(cluster: ObjectKey): void {
    this.fleets.close(cluster);
    this.#delivery.end(cluster);
    this.#keyring.forget(cluster);
    this.#troubles.forget(cluster);
  }

  #report(
    cluster: Cluster,
    fleet: Fleet,
    { fault, rollout }: { fault: Verdict | undefined; rollout: Verdict },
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
    const before = conditionOf(cluster, ROLLED_OUT);
    const rolloutNews = before !== undefined && before.reason !== rollout[1];
    if (pods.every(({ current }) => current)) this.#delivery.end(cluster.metadata);
    else if (!fault && !rolloutNews && this.#delivery.waits(cluster, ctx, DELIVERY_PATIENCE_MS))
      return;
    writeClusterStatus(cluster, fleet, pods, now, ctx);
    if (fault) reportFault(fault, cluster, ctx);
    ctx.conditions.set(ROLLED_OUT, ...rollout);
    if (rolloutNews)
      ctx.event(rollout[1].startsWith("Roll") ? "Normal" : "Warning", rollout[1], rollout[2]);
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
    case "confinement":
      return [
        "Warning",
        "FailoverUndone",
        `${podName(cluster, incident.crashed)} crashed too; the ${incident.targets} targets that it took go back to ${pod}`,
      ];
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
