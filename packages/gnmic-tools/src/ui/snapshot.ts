import { Pod, StatefulSet } from "@gnmic-ts/controller-runtime/resource";
import {
  Input,
  Output,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";
import type { Followed } from "../live/live-copy.ts";
import type { Reader } from "../live/reader.ts";
import { readStatus, STATUS_KINDS, type ClusterReport } from "../status/report.ts";
import { readSurroundings } from "../why/report.ts";
import { isNamed } from "../why/route.ts";
import { devicesOf, type Judged } from "./devices.ts";
import { worseFirst, type ClusterFacts, type PodFacts, type Snapshot } from "./facts.ts";
import { findingsOf } from "./findings.ts";
import { Flow } from "./flow.ts";
import type { RateOf } from "./rates.ts";
import { verdictOf } from "./verdicts.ts";

const OURS = { labels: { matchLabels: { "app.kubernetes.io/managed-by": "gnmic-operator" } } };

/** All that the page is made from. No Secret is among them. */
export const PAGE_KINDS: readonly Followed[] = [
  ...STATUS_KINDS,
  ...[TargetProfile, Subscription, Processor, Output].map((kind) => ({ kind })),
  { kind: Input, optional: true },
  { kind: Pod, scope: OURS, optional: true },
  { kind: StatefulSet, scope: OURS, optional: true },
];

/** What `status` reports, in the page's terms. */
export async function readSnapshot(
  reader: Reader,
  place: string,
  rateOf: RateOf = () => undefined,
): Promise<Snapshot> {
  const report = await readStatus(reader, undefined);
  const targets = Map.groupBy(
    await reader.list(Target),
    ({ metadata }) => metadata.namespace ?? "",
  );
  const reports = Map.groupBy(report.clusters, ({ namespace }) => namespace);
  const parts = await Promise.all(
    [...new Set([...reports.keys(), ...targets.keys()])].map((it) =>
      readNamespace(reader.within(it), targets.get(it) ?? [], reports.get(it) ?? [], rateOf),
    ),
  );
  const judged = parts.flatMap((it) => it.judged);
  const devices = judged.map(({ device }) => device);
  const overview = {
    place,
    isPlan: false,
    stale: report.warnings,
    selected: devices.filter(({ state }) => state !== "idle").length,
    delivering: devices.filter(({ state }) => state === "ok").length,
    findings: findingsOf(report, judged),
    clusters: parts
      .flatMap(({ clusters }) => clusters)
      .sort((a, b) => worseFirst(worstIn(a), worstIn(b))),
  };
  return { overview, devices };
}

async function readNamespace(
  reader: Reader,
  targets: readonly Target[],
  reports: readonly ClusterReport[],
  rateOf: RateOf,
): Promise<{ judged: Judged[]; clusters: ClusterFacts[] }> {
  const around = { ...(await readSurroundings(reader)), inputs: await reader.list(Input) };
  const judged = devicesOf(targets, await reader.list(TunnelTargetPolicy), around);
  const devices = judged.map(({ device }) => device);
  const [pods, sets] = [await reader.list(Pod), await reader.list(StatefulSet)];
  const clusters = reports.map((report): ClusterFacts => {
    const { namespace, name, rollout } = report;
    const rateHere: RateOf = (metric, labels) =>
      rateOf(metric, { ...labels, namespace, cluster: name });
    const flow = new Flow(around, rateHere);
    for (const pipeline of around.pipelines.filter(({ spec }) => spec?.clusterRef === name)) {
      flow.add(
        pipeline,
        devices.filter(({ pipelines }) => pipelines.includes(pipeline.metadata.name)),
      );
    }
    const loads = report.pods.map(
      ({ name: pod = "", ready = false, targets: count = 0, streaming = 0 }) => ({
        name: pod,
        ready,
        targets: count,
        streaming,
        rate: rateHere("received_messages_total", { pod }),
        ...placeOf(pods.find(isNamed(pod)), sets),
      }),
    );
    return {
      namespace,
      name,
      ...verdictOf(report),
      nodes: flow.nodes,
      edges: flow.edges,
      pods: loads,
      rollout,
    };
  });
  return { judged, clusters };
}

function placeOf(
  pod: Pod | undefined,
  sets: readonly StatefulSet[],
): Pick<PodFacts, "node" | "outdated"> {
  const { labels, ownerReferences = [] } = pod?.metadata ?? {};
  const latest = sets.find(isNamed(ownerReferences[0]?.name ?? ""))?.status?.updateRevision;
  return {
    node: pod?.spec?.nodeName,
    outdated: latest ? labels?.["controller-revision-hash"] !== latest : undefined,
  };
}

function worstIn(cluster: ClusterFacts): Pick<ClusterFacts, "state"> {
  return [cluster, ...cluster.nodes].sort(worseFirst)[0] ?? cluster;
}
