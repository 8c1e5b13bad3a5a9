import type { Lab } from "./lab.ts";
import type { Release } from "./release.ts";
import type { Witness } from "./witness.ts";

const SHOWN_LINES = 60;

/** The longest gap at any device, and at any that dials in. It is measured, and never judged. */
export function gaps({ witnesses, setUp }: Lab): string {
  const describe = (kind: string, group: Witness[]): string[] => {
    if (group.length === 0) return [];
    const gap = Math.max(...group.map((witness) => witness.longestGap(setUp))) / 1000;
    const reopened = Math.max(...group.map((witness) => witness.openedSince(setUp).length));
    return [`${gap.toFixed(2)} s at ${group.length} ${kind}, reopened at most ${reopened}×`];
  };
  return [
    ...describe(
      "devices",
      witnesses.filter(({ tunnelled }) => !tunnelled),
    ),
    ...describe(
      "tunnel devices",
      witnesses.filter(({ tunnelled }) => tunnelled),
    ),
  ].join("; ");
}

/** What helps to explain a failure. */
export async function postMortem(lab: Lab, release: Release): Promise<string> {
  const last = (lines: string[]): string => lines.slice(-SHOWN_LINES).join("\n");
  const log = (await release.log()).split("\n");
  const mentionsLab = new RegExp(`\\b${lab.namespace}\\b`);
  return [
    `State of ${lab.namespace}, in seconds since the test's setting up ended:`,
    last(podChanges(lab)),
    last(lab.witnesses.map((witness) => streamsOf(lab, witness))),
    JSON.stringify(lab.history.clusters.current[0]?.status),
    last((await lab.kubectl("events", "--types=Warning")).split("\n")),
    last(log.filter((line) => mentionsLab.test(line))),
  ].join("\n\n");
}

function seconds({ setUp }: Lab, time: number): string {
  return ((time - (Number.isFinite(setUp) ? setUp : 0)) / 1000).toFixed(2);
}

function streamsOf(lab: Lab, { device, spans }: Witness): string {
  const shown = spans.map(
    ({ from, start, end }) => `${from} ${seconds(lab, start)}…${end ? seconds(lab, end) : ""}`,
  );
  return `${device.name}: ${shown.join(", ")}`;
}

function podChanges(lab: Lab): string[] {
  const latest = new Map<string, string>();
  return lab.history.pods.since(0).flatMap(({ at, object, deleted }) => {
    const { metadata, spec, status } = object;
    const container = status?.containerStatuses?.[0];
    const life = metadata.deletionTimestamp && `to end by ${metadata.deletionTimestamp}`;
    const readiness = container?.ready ? "ready" : container?.state?.waiting?.reason;
    const state = deleted ? "gone" : [spec?.nodeName, status?.podIP, readiness, life].join(" ");
    if (latest.get(metadata.name) === state) return [];
    latest.set(metadata.name, state);
    return `${seconds(lab, at)} ${metadata.name} ${state}`;
  });
}
