// The stories that need real gNMIc, and devices that stream.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import * as make from "../e2e/support/manifests.ts";
import type { Device } from "../sandbox/devices/index.ts";
import type { FleetStory } from "./fleet-story.ts";
import type { Stage } from "./stage.ts";
import { median, type Measures } from "./table.ts";
import { cpuMs } from "./usage.ts";

const ROUNDS = 5;
const RESTART_MS = 1_000;
const NOWHERE = { type: "file", config: { filename: "/dev/null" } };

async function deploy(
  stage: Stage,
  devices: number,
  cluster: Record<string, unknown>,
): Promise<Device[]> {
  const all = await stage.lab.addDevices(devices);
  await stage.lab.apply(
    ...make.stack(cluster).filter(({ kind }) => kind !== "Output"),
    make.output(NOWHERE),
  );
  await stage.start();
  await stage.until(() => stage.reported.size === devices, 100);
  return all;
}

const allHave = (streams: number, devices: readonly Device[]) => (): boolean =>
  devices.every((device) => device.streams.length === streams);

/** One start of gNMIc, until every device streams. */
interface Start {
  ms: number;
  cpuMs: number;
}

/** By turns: gNMIc started with the devices in a file of its own, and a pod refilled after a crash. */
export async function refillStory(stage: Stage, { targets }: FleetStory): Promise<Measures> {
  const devices = await deploy(stage, targets, { replicas: 1 });
  const pod = stage.lab.pod(0);
  // In a file, a slash in a name means nesting.
  const config = JSON.stringify(await pod.read("/config")).replaceAll(/bench\/(main\/)?/g, "");
  const [ours, floor]: [Start[], Start[]] = [[], []];
  while (ours.length < ROUNDS) {
    await quiet(stage);
    // Or its reports of the outage would slow the floor.
    stage.operator.signal("SIGSTOP");
    await pod.stayDown();
    floor.push(await fromOwnFile(stage, JSON.parse(config) as object));
    stage.operator.signal("SIGCONT");
    await sleep(RESTART_MS);
    await pod.comeBack();
    await stage.until(allHave(1, devices));
    ours.push(since(pod.process!));
    console.error(JSON.stringify({ floor: floor.at(-1), ours: ours.at(-1) }));
  }
  const seconds = (starts: Start[], what: keyof Start): number =>
    median(starts.map((it) => it[what])) / 1_000;
  return {
    "Refill, s": seconds(ours, "ms"),
    "From its own file, s": seconds(floor, "ms"),
    "The ratio": seconds(ours, "ms") / seconds(floor, "ms"),
    "gNMIc's CPU for the refill, s": seconds(ours, "cpuMs"),
    "gNMIc's CPU from its own file, s": seconds(floor, "cpuMs"),
  };
}

function since({ pid, spawnedAt }: { pid: number; spawnedAt: number }): Start {
  return { ms: performance.now() - spawnedAt, cpuMs: cpuMs(pid) };
}

/** Left to itself, gNMIc now and then never gets every device going. Such a start is made again. */
async function fromOwnFile(stage: Stage, config: object): Promise<Start> {
  const { devices } = stage.lab;
  const { folder } = stage.sandbox.plane;
  const file = join(folder, "own.json");
  await writeFile(
    file,
    JSON.stringify({ ...config, "api-server": { address: `127.0.0.1:${await freePort()}` } }),
  );
  for (let attempt = 0; attempt < 3; attempt++) {
    await stage.until(allHave(0, devices));
    const spawnedAt = performance.now();
    const own = new TetheredProcess(process.env.GNMIC_BIN!, ["collector", "--config", file], {
      env: { HOME: folder },
    });
    const isLate = (): boolean => performance.now() - spawnedAt > 5_000 + 5 * devices.length;
    await stage.until(() => isLate() || allHave(1, devices)());
    const start = isLate() ? undefined : since({ pid: own.pid!, spawnedAt });
    if (!start)
      console.error(
        `From its own file, ${devices.filter((it) => it.streams.length !== 1).length} devices did not have one stream`,
      );
    await own.kill();
    await stage.until(allHave(0, devices));
    if (start) return start;
  }
  throw new Error("gNMIc does not start from its own file");
}

async function quiet({ operator }: Stage): Promise<void> {
  for (let before = -Infinity; cpuMs(operator.pid!) - before > 100; await sleep(1_500))
    before = cpuMs(operator.pid!);
}

/** From a container's exit into back-off until its devices stream elsewhere, and the same with `failoverAfter`. */
export async function failoverStory(stage: Stage): Promise<Measures> {
  const devices = await deploy(stage, 90, { replicas: 3 });
  const gapOf = async (ordinal: number): Promise<number> => {
    const start = performance.now();
    await stage.lab.pod(ordinal).stayDown();
    await stage.until(() => !allHave(1, devices)(), 1);
    await stage.until(allHave(1, devices));
    return (performance.now() - start) / 1_000;
  };
  const quick = await gapOf(2);
  await stage.lab.apply(
    make.cluster({ replicas: 3, targetDistribution: { failoverAfter: "15s" } }),
  );
  await quiet(stage);
  // This crash would count as the first one's doing.
  await stage.operator.stop();
  await stage.start();
  await stage.operator.ready();
  await quiet(stage);
  return {
    "Exit until its devices stream elsewhere, s": quick,
    "With failoverAfter: 15s, s": await gapOf(1),
  };
}

/** A tenth of the devices send 20 times as much. The rates are those that the collectors count. */
export async function balanceStory(stage: Stage): Promise<Measures> {
  const { lab } = stage;
  const spec = { replicas: 8 };
  const devices = await deploy(stage, 200, spec);
  await lab.apply(
    make.subscription({ sampleInterval: "4s" }),
    make.subscription({ sampleInterval: "200ms" }, "fast"),
    make.pipeline(
      { targetSelectors: [{ matchLabels: { pace: "fast" } }], subscriptionRefs: ["fast"] },
      "fast",
    ),
    ...devices.slice(0, 20).map((device) => make.target(device, {}, { pace: "fast" })),
  );
  await quiet(stage);
  const byCount = await busiest(stage);

  for (const device of devices) device.resetCounts();
  const moves = (): number => devices.filter(({ opened }) => opened > 0).length;
  const start = performance.now();
  await lab.apply(make.cluster({ ...spec, targetDistribution: { balanceBy: "Load" } }));
  await stage.until(() => moves() > 0, 500);
  const waited = performance.now() - start;
  await quiet(stage);
  return {
    "The busiest pod against the mean, by count": byCount,
    "The same, by load": await busiest(stage),
    "Devices moved, of 200": moves(),
    "From turning it on until they move, s": waited / 1_000,
  };
}

async function busiest({ lab }: Stage): Promise<number> {
  const totals = (): Promise<number[]> =>
    Promise.all(
      lab.pods().map(async ({ ip }) => {
        const text = await (await fetch(`http://${ip}:7890/metrics`)).text();
        const counts =
          text.match(/(?<=^gnmic_targets_subscribe_response_received_count.* )\S+$/gm) ?? [];
        return counts.reduce((sum, count) => sum + Number(count), 0);
      }),
    );
  const before = await totals();
  await sleep(20_000);
  const loads = (await totals()).map((total, at) => total - before[at]!);
  return (loads.length * Math.max(...loads)) / loads.reduce((sum, load) => sum + load, 0);
}
