import type { ExpectStatic } from "vitest";
import type { Device } from "../../sandbox/devices/index.ts";
import { cli } from "../cli.fixture.ts";
import {
  cluster,
  output,
  pipeline,
  profile,
  secret,
  subscription,
  type Lab,
  type Manifest,
} from "../support/index.ts";
import type { Sink } from "../support/sinks/index.ts";

export const COUNTERS = "/interfaces/interface/state/counters";

/** A Cluster whose Pipeline samples each second into these Outputs. `more` comes first, and wins. */
export async function deploy(
  lab: Lab,
  outputs: Record<string, Sink["output"]>,
  ...more: Manifest[]
) {
  const defaults = [
    secret(),
    profile(),
    subscription({ sampleInterval: "1s" }),
    ...Object.entries(outputs).map(([name, spec]) => output(spec, name)),
    pipeline({ outputs: { outputRefs: Object.keys(outputs) } }),
    cluster(),
  ];
  const all = [
    ...new Map([...defaults, ...more].map((it) => [`${it.kind}/${it.metadata.name}`, it])).values(),
  ];
  await lab.apply(...all.filter(({ kind }) => kind !== "Cluster"));
  await lab.apply(...all.filter(({ kind }) => kind === "Cluster"));
}

export const sourceOf = (lab: Lab, { name }: Device) => `${lab.namespace}/${name}`;

/** Waits until more values of each of these sources have arrived than had. */
export async function arrives(
  expect: ExpectStatic,
  sink: Sink,
  sources: readonly string[],
  more = 1,
) {
  const before = await sink.counts();
  const lacking = async () => {
    const counts = await sink.counts();
    return sources.filter((source) => (counts[source] ?? 0) < (before[source] ?? 0) + more);
  };
  await expect.poll(lacking, { interval: 500 }).toEqual([]);
}

export async function why(lab: Lab, name: string) {
  const { out, err } = await cli(["why", name, "-n", lab.namespace], {
    kubeconfig: lab.sandbox.plane.kubeconfigPath,
  });
  return out + err;
}

export const page = async (lab: Lab) =>
  (await fetch(`http://${lab.pod(0).ip}:9804/metrics`)).text();
