import type { ClusterReport, StatusReport } from "../status/report.ts";
import type { Judged } from "./devices.ts";
import { worseFirst, type Finding, type Verdict } from "./facts.ts";
import { verdictOf } from "./verdicts.ts";

/** What `status` finds wrong, with the devices grouped by reason. */
export function findingsOf(report: StatusReport, devices: readonly Judged[]): Finding[] {
  const troubled = devices.filter(({ device }) => isTrouble(device));
  const ofDevices = Map.groupBy(troubled, ({ device }) => device.reason)
    .values()
    .map((group): Finding => {
      const { device, message } = group[0]!;
      return {
        state: device.state,
        reason: device.reason,
        message,
        subject: device.name,
        devices: group.length,
      };
    });
  const ofObjects = [
    ...report.clusters.flatMap(ofCluster),
    ...report.problems.map((it) => about(`${it.kind} ${it.namespace}/${it.name}`, verdictOf(it))),
  ];
  return worstFirst([...ofDevices, ...ofObjects.filter(isTrouble)]);
}

export function worstFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => worseFirst(a, b) || b.devices - a.devices);
}

function ofCluster(cluster: ClusterReport): Finding[] {
  const { namespace, name, pipelines, rollout, warnings } = cluster;
  const subject = `Cluster ${namespace}/${name}`;
  return [
    about(subject, verdictOf(cluster)),
    ...(rollout ? [about(subject, verdictOf({ ready: false, ...rollout }))] : []),
    ...pipelines
      .filter(({ enabled }) => enabled)
      .map((it) => about(`Pipeline ${namespace}/${it.name}`, verdictOf(it))),
    ...warnings.map((message) => about("", { state: "warning", reason: "Warning", message })),
  ];
}

function about(subject: string, verdict: Verdict): Finding {
  return { ...verdict, subject, devices: 0 };
}

function isTrouble({ state }: Pick<Verdict, "state">): boolean {
  return state !== "ok" && state !== "idle";
}
