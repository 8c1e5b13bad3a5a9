// The series that tell of a Cluster's data. None names a Target.
import { reportOutputs, reportTraffic, type Fleet } from "@gnmic-ts/gnmic-fleet";
import { podName } from "@gnmic-ts/gnmic-plan";
import { pipelinesOf, partsOfKey } from "@gnmic-ts/gnmic-plan/internal";
import type { Sample } from "./gauges.ts";

/** One sample for each subscription, which the counter adds up by Pipeline. */
export function received(fleet: Fleet, cluster: string): Sample[] {
  return reportTraffic(fleet).flatMap(({ ordinal, received }) =>
    [...received].flatMap(([key, count]) =>
      pipelinesOf(fleet.plan, key).map((pipeline): Sample => [
        { pod: podName(cluster, ordinal), pipeline },
        count,
      ]),
    ),
  );
}

/** An output that does not count its own writes has only `handed`. */
export function written(
  fleet: Fleet,
  cluster: string,
  total: "handed" | "sent" | "failed",
): Sample[] {
  return reportTraffic(fleet).flatMap(({ ordinal, outputs }) =>
    [...outputs]
      .filter(([, { counted }]) => counted || total === "handed")
      .map(([key, counts]): Sample => [
        { pod: podName(cluster, ordinal), ...labelsOf(key) },
        counts[total],
      ]),
  );
}

export function failingOutputs(fleet: Fleet, cluster: string, now: number): Sample[] {
  return reportOutputs(fleet, cluster, now).map(({ key, delivery }) => [
    labelsOf(key),
    Number(delivery === "Failing"),
  ]);
}

function labelsOf(key: string): Record<string, string> {
  const { pipeline, name } = partsOfKey(key);
  return { pipeline, output: name };
}
