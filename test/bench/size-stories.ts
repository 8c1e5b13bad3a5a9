// The stories of many Targets at once.
import { setTimeout as sleep } from "node:timers/promises";
import { Lease } from "@gnmic-ts/controller-runtime";
import type { FleetStory } from "./fleet-story.ts";
import { medianAdd } from "./side-stories.ts";
import type { Stage } from "./stage.ts";
import { median, type Measures } from "./table.ts";
import { apiWrites, peakMegabytes, TARGET_STATUS } from "./usage.ts";

const SMALL = 1_000;

/** Three cold starts, each on empty pods and before any status is written. */
export async function coldStory(stage: Stage, { targets, pods }: FleetStory): Promise<Measures> {
  await stage.prepare(pods);
  await stage.createTargets(targets);
  const [first, all]: [number[], number[]] = [[], []];
  let writes = 0;
  while (all.length < 3) {
    await Promise.all(stage.lab.pods().map((pod) => pod.loseConfig()));
    await sleep(3_000);
    writes = stage.writesToPods;
    const start = performance.now();
    await stage.start();
    await stage.until(() => stage.held > 0);
    first.push(performance.now() - start);
    await stage.until(() => stage.held === targets);
    all.push(performance.now() - start);
    await stage.operator.kill();
  }
  return {
    "Start until a pod has a target, median, s": median(first) / 1_000,
    "Start until every target is on a pod, median, s": median(all) / 1_000,
    "Writes to each pod in the last start": (stage.writesToPods - writes) / pods,
  };
}

/** New Targets under the chart's settings. */
export async function statusesStory(
  stage: Stage,
  { targets, pods }: FleetStory,
): Promise<Measures> {
  await stage.prepare(pods);
  await stage.start("--leader-elect", `--leader-election-namespace=${stage.lab.namespace}`);
  await stage.operator.ready();
  const start = performance.now();
  await stage.createTargets(targets);
  const created = performance.now() - start;
  await stage.until(() => stage.reported.size === targets);
  return {
    "Creating them takes, s": created / 1_000,
    "From the first create until every status says so, s": (performance.now() - start) / 1_000,
    "Status writes per target": (await apiWrites(stage.sandbox.plane, TARGET_STATUS)) / targets,
  };
}

/** An add among 1,000 Targets, and then a start, with an election, on all of them. */
export async function largeStory(
  stage: Stage,
  { targets, pods, pipelines, adds, restSeconds }: FleetStory,
): Promise<Measures> {
  const { lab } = stage;
  const elected = ["--leader-elect", `--leader-election-namespace=${lab.namespace}`];
  await stage.prepare(pods, pipelines);
  const few = Math.min(SMALL, Math.floor(targets / 2));
  await stage.createTargets(few);
  await stage.start(...elected);
  await stage.until(() => stage.reported.size === stage.targets);
  await sleep(restSeconds * 1_000);
  const small = await medianAdd(stage, adds);
  await stage.operator.stop();
  await stage.createTargets(targets - stage.targets);

  const start = performance.now();
  await stage.start(...elected);
  await stage.until(() => stage.held === targets, 200);
  const placed = performance.now() - start;
  const [lease] = await lab.list(Lease);
  await stage.until(() => stage.reported.size === targets, 200);
  const reported = performance.now() - start;
  await sleep(restSeconds * 1_000);
  const writes = stage.writesToPods;
  const large = await medianAdd(stage, adds);
  const [last] = await lab.list(Lease);
  return {
    "Start until every target is on a pod, s": placed / 1_000,
    "Start until every status says so, s": reported / 1_000,
    "Peak resident memory, MB": peakMegabytes(stage.operator.pid!),
    "Times that the Lease was lost": last!.spec!.leaseTransitions! - lease!.spec!.leaseTransitions!,
    [`Add one Target among ${few.toLocaleString("en")}, median, ms`]: small,
    "Add one Target among all, median, ms": large,
    "Writes to pods per add": (stage.writesToPods - writes) / adds,
  };
}
