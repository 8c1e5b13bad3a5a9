import fc from "fast-check";
import { expect, it } from "vitest";
import { DEVICES, enact, history, SERVER, type Happening, type Step } from "./history.ts";
import { keyOfDevice } from "./intent.ts";
import { BROKEN } from "./virtual-set.ts";
import { World } from "./world.ts";

// The longer mode: HISTORIES=100000 SEED=7 npm test -- histories
const HISTORIES = Number(process.env.HISTORIES ?? 2_000);
const SEED = Number(process.env.SEED ?? 1);
/** The longest probation, and then some. */
const RECOVERY_MS = 900_000;
const ALL = Array.from({ length: DEVICES }, (_, device) => device);

it(
  `ends each of ${HISTORIES} random histories at exactly once, doubling no device on the way`,
  { timeout: 60_000 + HISTORIES * 250 },
  () =>
    fc.assert(fc.asyncProperty(history, fc.boolean(), live), {
      seed: SEED,
      numRuns: HISTORIES,
      includeErrorInReport: true,
    }),
);

async function live(steps: Step[], unlucky: boolean) {
  let races = 0;
  const world = new World({
    latencyMs: 1,
    lingerMs: 15_000,
    unlucky: () => unlucky && races++ % 3 === 0,
  });
  world.edit((intent) => {
    intent.replicas = 2;
    intent.others = { remote: { type: "prometheus_write", url: SERVER } };
    for (const device of ALL.slice(2)) intent.devices.set(device, ["a"]);
  });
  world.startOperator();
  await world.clock.advance(2_500);
  for (const { happening, thenMs } of steps) {
    enact(world, happening);
    await world.clock.advance(thenMs);
  }

  // Silent devices and the server are left as they are, for status to be true of.
  heal(world);
  const happenings = steps.map(({ happening }) => happening);
  const faults = () => [...streamFaults(world, happenings), ...dataFaults(world, happenings)];
  for (let waited = 0; waited < RECOVERY_MS && faults().length > 0; waited += 4_000) {
    await world.clock.advance(4_000);
    for (const device of ALL) world.fleet?.release(keyOfDevice(device), world.clock.now());
  }
  const found = [
    ...faults(),
    ...falseAlarms(world, steps),
    ...world.doubled.map((it) => `doubled ${it}`),
  ];
  expect(found, found.join("; ")).toEqual([]);
  world.killOperator();
}

function heal(world: World) {
  if (world.intent.template === BROKEN) world.edit((intent) => (intent.template = "mended"));
  world.changesToLose = 0;
  for (const pod of world.pods.values()) pod.restore();
  for (const device of ALL) world.device(device).setBehaviour("up");
  world.startOperator();
}

/** How what the devices see, and what status says, differs from what was asked for. */
function streamFaults(world: World, happenings: Happening[]) {
  const { devices, password, intervals, replicas, capacity = Infinity } = world.intent;
  const found = [];
  const placed = ALL.filter((device) => isConnected(world, device));
  const room = replicas === 0 ? 0 : replicas * capacity;
  if (placed.length !== Math.min(devices.size, room)) found.push(`only ${placed.join()} stream`);
  for (const device of ALL.filter((it) => !diedWhileEmpty(world, happenings, it))) {
    const names = placed.includes(device) ? devices.get(device)! : [];
    const wanted = names.map((name) => `${name} ${(intervals[name] ?? 1) * 1e9} ${password}`);
    const seen = world.device(device).streams.map(({ target, request }) => {
      const { path, sampleInterval } = request.subscription![0]!;
      return `${path!.elem![0]!.name} ${sampleInterval} ${target.password}`;
    });
    if (seen.sort().join() !== wanted.join()) found.push(`d${device} has [${seen.join()}]`);
  }
  if (world.pods.size !== replicas) found.push(`${world.pods.size} pods`);
  if (
    world.pods
      .values()
      .some(
        ({ revision, terminating }) =>
          terminating || revision !== (world.intent.template ?? "first"),
      )
  )
    found.push("a pod is outdated");
  if (world.loads.some((load) => load > capacity)) found.push(`loads ${world.loads.join()}`);
  for (const { ordinal, standing } of world.fleet!.members.values()) {
    if (standing !== "up") found.push(`pod ${ordinal} is ${standing}`);
  }
  return found;
}

function isConnected(world: World, device: number) {
  return ["Streaming", "NoData"].includes(world.report(device)?.reason ?? "");
}

/** The subscriptions for which a device has nothing to send, after these happenings. */
function emptyAfter(world: World, happenings: Happening[], device: number) {
  return world.intent.devices.get(device)!.filter((name) => {
    const last = happenings.findLast(
      (it) => it.type === "path" && it.device === device && `/${name}`.startsWith(it.path),
    );
    return last?.type === "path" && last.behaviour === "empty";
  });
}

/** A device with nothing to send is left alone, so its connection can die unseen. Status must say NoData. */
function diedWhileEmpty(world: World, happenings: Happening[], device: number) {
  if (world.device(device).deadStreams === 0 || world.report(device)?.reason !== "NoData")
    return false;
  const { length } = world.intent.devices.get(device)!;
  return happenings.some(
    (it, at) =>
      it.type === "blackhole" &&
      it.device === device &&
      emptyAfter(world, happenings.slice(0, at), device).length === length,
  );
}

/** How what status says of data differs from what the devices and the server were made to do. */
function dataFaults(world: World, happenings: Happening[]) {
  const found = [];
  let sending = false;
  for (const device of ALL.filter((it) => isConnected(world, it))) {
    const names = world.intent.devices.get(device)!;
    const empty = diedWhileEmpty(world, happenings, device)
      ? names
      : emptyAfter(world, happenings, device);
    const { reason, silent = {} } = world.report(device)!;
    const said = [reason, ...Object.keys(silent).sort()].join();
    const truth = [
      empty.length === names.length ? "NoData" : "Streaming",
      ...empty.map((it) => `lab/p/${it}`),
    ].join();
    if (said !== truth) found.push(`d${device} reads ${said}, not ${truth}`);
    sending ||= empty.length < names.length;
  }
  const truth = world.server(SERVER).behaviour === "up" ? "Delivering" : "Failing";
  const said = world.delivery("remote")?.delivery;
  if (sending && said !== truth) found.push(`the output reads ${said}, not ${truth}`);
  return found;
}

/** Devices that were never silent, and yet were called so or had a stream opened again for it. */
function falseAlarms(world: World, steps: Step[]) {
  const silenced = steps.flatMap(({ happening: it }) =>
    it.type === "path" || it.type === "blackhole" ? keyOfDevice(it.device) : [],
  );
  const accused = [...world.everSilent].filter((key) => !silenced.includes(key));
  const restarted = [...world.reopened].filter((key) => !silenced.includes(key));
  return [
    ...accused.map((key) => `${key} was called silent`),
    ...restarted.map((key) => `${key} was reopened`),
  ];
}
