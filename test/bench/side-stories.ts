import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";
import { Lab } from "../e2e/support/lab.ts";
import { secret, stack, target } from "../e2e/support/manifests.ts";
import { rest, type FleetStory } from "./fleet-story.ts";
import type { Stage } from "./stage.ts";
import { median, type Measures } from "./table.ts";
import { peakMegabytes } from "./usage.ts";

const BIN = fileURLToPath(
  new URL("../../packages/gnmic-operator/bin/gnmic-operator.js", import.meta.url),
);
const SETTLE_MS = 5_000;

async function smallCluster(stage: Stage): Promise<void> {
  await stage.prepare(1);
  await stage.createTargets(10);
  await stage.start();
  await stage.until(() => stage.reported.size === 10);
  await sleep(SETTLE_MS);
}

export async function medianAdd(stage: Stage, adds: number): Promise<number> {
  const times: number[] = [];
  while (times.length < adds) {
    times.push(await stage.timeOneAdd());
    await sleep(300);
  }
  return median(times);
}

/** What its neighbours, each with a pod and 10 Targets in a namespace of its own, cost one Cluster. */
export async function neighboursStory(stage: Stage, story: FleetStory): Promise<Measures> {
  const { clusters, adds, restSeconds } = story;
  const measure = async (among: string): Promise<Measures> => {
    // Until the compiler and the collector of garbage are done with the start.
    await sleep(restSeconds * 1_000);
    const writes = stage.writesToPods;
    const found = {
      ...(await rest(stage, story)),
      "Add one Target, median, ms": await medianAdd(stage, adds),
      "Writes to pods per add": (stage.writesToPods - writes) / adds,
      "Peak resident memory, MB": peakMegabytes(stage.operator.pid!),
    };
    return Object.fromEntries(Object.entries(found).map(([what, it]) => [`${among}: ${what}`, it]));
  };
  await smallCluster(stage);
  const alone = await measure("Alone");
  for (let index = 1; index < clusters; index++) {
    const lab = await Lab.open(stage.sandbox, `neighbour-${index}`);
    const targets = Array.from({ length: 10 }, (_, n) =>
      target({ name: `neighbour-${index}-${n}`, address: `127.1.0.${n}:57400` }),
    );
    await lab.apply(...stack(), ...targets);
  }
  await stage.until(() => stage.reported.size === stage.targets + (clusters - 1) * 10, 100);
  return { ...alone, ...(await measure(`${clusters} Clusters`)) };
}

/** What 5,000 Secrets of 50 kB that nothing refers to cost a starting operator. */
export async function secretsStory(stage: Stage): Promise<Measures> {
  await smallCluster(stage);
  const peakAfterRestart = async (): Promise<number> => {
    await stage.start();
    await stage.operator.ready();
    await sleep(SETTLE_MS);
    return peakMegabytes(stage.operator.pid!);
  };
  await stage.operator.stop();
  const without = await peakAfterRestart();
  await stage.operator.stop();
  const blob = { blob: "x".repeat(50_000) };
  for (let start = 0; start < 5_000; start += 100) {
    await stage.lab.apply(
      ...Array.from({ length: 100 }, (_, n) => secret(blob, `unrelated-${start + n}`)),
    );
  }
  return {
    "Peak resident memory, MB": without,
    "Added by 5,000 unrelated Secrets of 50 kB, MB": (await peakAfterRestart()) - without,
  };
}

/** The whole `plan` command, on YAML. */
export function planStory(targets: number): Measures {
  const devices = Array.from({ length: targets }, (_, n) =>
    target({ name: `device-${n}`, address: `127.1.${n >> 8}.${n & 255}:57400` }),
  );
  const input = [...stack({ replicas: 10 }), ...devices]
    .map((it) => stringify(it, { version: "1.1" }))
    .join("---\n");
  const start = performance.now();
  execFileSync(process.execPath, [BIN, "plan", "-f", "-", "-o", "json"], {
    input,
    maxBuffer: 2 ** 30,
  });
  return { [`plan on ${targets} Targets, s`]: (performance.now() - start) / 1_000 };
}
