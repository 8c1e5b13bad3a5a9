import { setTimeout as sleep } from "node:timers/promises";
import type { Stage } from "./stage.ts";
import { median, type Measures } from "./table.ts";
import { apiWrites, cpuMs, peakMegabytes, TARGET_STATUS } from "./usage.ts";

/** Long enough for all that an add sets off, its status writes included. */
const BETWEEN_ADDS_MS = 1_000;
const QUIET_MS = 5_000;
const REHEARSAL = { targets: 3_000, pods: 3 };

export interface FleetStory {
  targets: number;
  pods: number;
  pipelines: number;
  clusters: number;
  adds: number;
  restSeconds: number;
}

/** One Cluster's life: a cold start, a rest, single adds, a burst, one more pod, and a restart. */
export async function fleetStory(stage: Stage, story: FleetStory): Promise<Measures> {
  await stage.prepare(story.pods, story.pipelines);
  await stage.createTargets(story.targets);
  const measures: Measures = {};
  const acts = [coldStart, rest, singleAdds, burst, scaleUp, peakMemory, restart];
  for (const act of acts) {
    const found = await act(stage, story);
    console.error(
      act.name,
      JSON.stringify(found, (_, it: unknown) => (typeof it === "number" ? +it.toFixed(2) : it)),
    );
    Object.assign(measures, found);
  }
  return measures;
}

/**
 * The simulated collectors are JavaScript in this process. Without an unmeasured start, whichever
 * operator came first would pay for their warming up, and the second would not.
 */
export async function rehearsal(stage: Stage): Promise<void> {
  await stage.prepare(REHEARSAL.pods);
  await stage.createTargets(REHEARSAL.targets);
  await stage.start();
  await stage.until(() => stage.reported.size === stage.targets);
}

async function coldStart(stage: Stage): Promise<Measures> {
  const { plane } = stage.sandbox;
  const writes = await apiWrites(plane, TARGET_STATUS);
  const start = performance.now();
  await stage.start();
  const probing = new AbortController();
  const slowestProbe = probe(stage, probing.signal);
  await stage.until(() => stage.held === stage.targets);
  const placed = performance.now() - start;
  await stage.until(() => stage.reported.size === stage.targets);
  const reported = performance.now() - start;
  probing.abort();
  await sleep(QUIET_MS);
  return {
    "Start until every target is on a pod, s": placed / 1_000,
    "Start until every status says so, s": reported / 1_000,
    "Status writes per target": ((await apiWrites(plane, TARGET_STATUS)) - writes) / stage.targets,
    "Slowest liveness probe during the start, ms": await slowestProbe,
  };
}

async function probe({ operator }: Stage, signal: AbortSignal): Promise<number> {
  let slowest = 0;
  while (!signal.aborted) {
    const start = performance.now();
    if (await operator.probe("/healthz")) slowest = Math.max(slowest, performance.now() - start);
    await sleep(200);
  }
  return slowest;
}

export async function rest(stage: Stage, { restSeconds }: FleetStory): Promise<Measures> {
  const { plane } = stage.sandbox;
  const [writes, cpu] = [await apiWrites(plane), cpuMs(stage.operator.pid!)];
  await sleep(restSeconds * 1_000);
  return {
    "CPU at rest, s per minute": ((cpuMs(stage.operator.pid!) - cpu) / 1_000) * (60 / restSeconds),
    [`API writes at rest, in ${restSeconds} s`]: (await apiWrites(plane)) - writes,
  };
}

async function singleAdds(stage: Stage, { adds }: FleetStory): Promise<Measures> {
  const [cpu, bytes] = [cpuMs(stage.operator.pid!), stage.bytesSentToPods];
  const times: number[] = [];
  while (times.length < adds) {
    times.push(await stage.timeOneAdd());
    await sleep(BETWEEN_ADDS_MS);
  }
  return {
    "Add one Target, median, ms": median(times),
    "CPU per add, ms": (cpuMs(stage.operator.pid!) - cpu) / adds,
    "Request bytes to pods per add": (stage.bytesSentToPods - bytes) / adds,
  };
}

async function burst(stage: Stage, { targets }: FleetStory): Promise<Measures> {
  const [before, size] = [stage.writesToPods, Math.ceil(targets / 10)];
  await stage.createTargets(Math.min(size, 1_000));
  const created = performance.now();
  await stage.until(() => stage.held === stage.targets);
  const lag = performance.now() - created;
  const sent = stage.writesToPods - before;
  await stage.until(() => stage.reported.size === stage.targets);
  return {
    [`Burst of ${Math.min(size, 1_000)}: requests to pods`]: sent,
    "Burst: last create until all are on pods, ms": lag,
  };
}

async function scaleUp(stage: Stage, { pods }: FleetStory): Promise<Measures> {
  const before = stage.placement();
  await stage.lab.kubectl("scale", "cluster/main", `--replicas=${pods + 1}`);
  await stage.until(() => (stage.lab.pods()[pods]?.simulated.size ?? 0) > 0);
  const after = await settledPlacement(stage);
  return {
    [`Targets moved by scaling ${pods} → ${pods + 1}`]: moved(before, after),
    "The least that evens the load": Math.floor(stage.targets / (pods + 1)),
  };
}

function peakMemory(stage: Stage): Promise<Measures> {
  return Promise.resolve({ "Peak resident memory, MB": peakMegabytes(stage.operator.pid!) });
}

async function restart(stage: Stage): Promise<Measures> {
  const { plane } = stage.sandbox;
  const before = stage.placement();
  await stage.until(
    () => before.entries().every(([key, pod]) => stage.reported.get(key.split("/")[1]!) === pod),
    250,
  );
  await stage.operator.stop();
  const writes = await apiWrites(plane, TARGET_STATUS);
  await stage.start();
  await stage.operator.ready();
  await sleep(2 * QUIET_MS);
  return {
    "Targets moved by a restart": moved(before, await settledPlacement(stage)),
    "Statuses rewritten by a restart": (await apiWrites(plane, TARGET_STATUS)) - writes,
    "Peak resident memory after a restart, MB": peakMegabytes(stage.operator.pid!),
  };
}

async function settledPlacement(stage: Stage): Promise<Map<string, string>> {
  for (;;) {
    const placement = stage.placement();
    await sleep(QUIET_MS);
    const complete = placement.size === stage.targets && stage.held === stage.targets;
    if (complete && moved(placement, stage.placement()) === 0) return placement;
  }
}

function moved(before: Map<string, string>, after: Map<string, string>): number {
  return [...before].filter(([key, pod]) => after.get(key) !== pod).length;
}
