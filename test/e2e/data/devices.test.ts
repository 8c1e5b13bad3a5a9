import { Cluster, Pipeline, Target, TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";
import { dialIn } from "../../sandbox/devices/index.ts";
import {
  cluster,
  pipeline,
  resource,
  sandboxTest,
  subscription,
  timed,
  type Lab,
} from "../support/index.ts";
import { startTcpSink } from "../support/sinks/index.ts";
import { arrives, COUNTERS, deploy, sourceOf, why } from "./data.fixture.ts";

const test = sandboxTest({ operator: { args: ["--wedge-timeout=30s"] } }).concurrent;
const selecting = (subscriptionRefs: string[]) =>
  pipeline({ subscriptionRefs, outputs: { outputRefs: ["sink"] } });

test("a silent device says NoData, and recovers by itself", async ({
  lab,
  until,
  expect,
  onTestFinished,
}) => {
  const sink = await startTcpSink(onTestFinished);
  const [silent, healthy, never] = await lab.addDevices(3);
  never!.setPath("/", "empty");
  await deploy(lab, { sink: sink.output });
  await until.reason(Target, never!.name, "NoData", /counters \(never sent\)/);

  silent!.setPath("/", "empty");
  await timed("until a silent device says NoData", () =>
    until.reason(Target, silent!.name, "NoData", /counters \(stopped\)/),
  );
  const before = await sink.counts();
  await arrives(expect, sink, [sourceOf(lab, healthy!)]);
  const after = await sink.counts();
  expect([silent!, never!].map((it) => after[sourceOf(lab, it)])).toEqual([
    before[sourceOf(lab, silent!)],
    undefined,
  ]);
  await until.clusterStatus({ streamingTargets: 1, failingTargets: 2 });
  expect(await why(lab, silent!.name)).toMatch(/is not streaming: NoData[^]*To do: +If a stream/);

  for (const device of lab.devices) device.setPath("/", "data");
  await arrives(
    expect,
    sink,
    lab.devices.map((it) => sourceOf(lab, it)),
  );
  await until.targetsReady(3);
  expect(lab.devices.map(({ opened }) => opened)).toEqual([2, 1, 1]);
});

test("one silent subscription is named, and quiet ones raise no alarm", async ({
  lab,
  until,
  expect,
  onTestFinished,
}) => {
  const sink = await startTcpSink(onTestFinished);
  const [device] = await lab.addDevices(1);
  const modes = {
    absent: { sampleInterval: "1s" },
    emptied: { sampleInterval: "1s" },
    changes: { mode: "STREAM/ON_CHANGE", sampleInterval: undefined },
    suppressed: { sampleInterval: "1s", suppressRedundant: true },
    once: { mode: "ONCE", sampleInterval: undefined },
    chosen: { sampleInterval: undefined },
  };
  for (const name of ["absent", "chosen"]) device!.setPath(`/${name}`, "empty");
  const more = Object.entries(modes).map(([name, spec]) =>
    subscription({ paths: [`/${name}`], ...spec }, name),
  );
  await deploy(lab, { sink: sink.output }, ...more, selecting(["counters", ...Object.keys(modes)]));
  const silences = async () =>
    (await lab.condition(Target, device!.name, "HasSilentSubscriptions"))?.message;
  const key = `${lab.namespace}/main`;
  await expect.poll(silences).toBe(`No data from ${key}/absent (never sent)`);

  const counters = device!.streams.find(({ paths }) => paths.includes(COUNTERS));
  device!.resetCounts();
  device!.setPath("/emptied", "empty");
  await expect
    .poll(silences)
    .toBe(`No data from ${key}/absent (never sent), ${key}/emptied (stopped)`);
  await expect.poll(() => device!.opened).toBe(1);
  await arrives(expect, sink, [sourceOf(lab, device!)]);
  await until.reason(Target, device!.name, "Streaming");
  expect(device!.streams).toContain(counters);
  expect(await why(lab, device!.name)).toMatch(
    /absent \(running, never sent data\), emptied \(running, its data has stopped\)/,
  );
});

test("data arrives again after a firewall has dropped the connection", async ({
  lab,
  until,
  expect,
  onTestFinished,
}) => {
  const sink = await startTcpSink(onTestFinished);
  const [cut, healthy] = await lab.addDevices(2);
  await deploy(
    lab,
    { sink: sink.output },
    subscription({ paths: ["/state"], mode: "STREAM/ON_CHANGE" }, "state"),
    selecting(["counters", "state"]),
  );
  await arrives(expect, sink, [sourceOf(lab, cut!)], 5);
  cut!.blackHoleConnections();
  await timed("until a dropped connection is replaced", () => until.streams(2));
  await arrives(expect, sink, [sourceOf(lab, cut!)]);
  await until.targetsReady(2);
  await expect.poll(() => cut!.deadStreams).toBe(0);
  expect(healthy!.opened).toBe(2);
});

async function tunnelled(lab: Lab, output: { type: string; config: Record<string, unknown> }) {
  const edge = resource("TunnelTargetPolicy", "edge", { profile: "default" });
  const flow = pipeline({ tunnelTargetPolicyRefs: ["edge"], outputs: { outputRefs: ["sink"] } });
  await deploy(lab, { sink: output }, edge, flow, cluster({ grpcTunnel: { port: 57_401 } }));
}
const devicesOf = async (lab: Lab) =>
  (await lab.get(TunnelTargetPolicy, "edge"))?.status?.devices?.map(
    ({ id, reason }) => `${id} ${reason}`,
  );

test("devices that dial in are judged, repaired and counted", async ({
  lab,
  until,
  expect,
  onTestFinished,
}) => {
  const sink = await startTcpSink(onTestFinished);
  await tunnelled(lab, sink.output);
  await until.reason(Cluster, "main", "ClusterReady");
  const ids = Array.from({ length: 20 }, (_, n) => `Edge-${n}`);
  for (const name of ids) await dialIn(await lab.startDevice({ name }), `${lab.pod(0).ip}:57401`);
  await arrives(expect, sink, ids);
  await until.clusterStatus({ targetsCount: 20, streamingTargets: 20 });
  await expect
    .poll(() => lab.get(Pipeline, "main"))
    .toMatchObject({ status: { targetsCount: 20 } });

  for (const seconds of [2, 3, 1]) {
    for (const device of lab.devices) device.resetCounts();
    await lab.apply(subscription({ sampleInterval: `${seconds}s` }));
    await expect.poll(() => lab.devices.map(({ opened }) => opened)).toEqual(ids.map(() => 1));
    await arrives(expect, sink, ids);
  }

  const [cancelled, silent] = lab.devices;
  cancelled!.cancelStreams();
  silent!.setPath("/", "empty");
  await expect
    .poll(async () => (await devicesOf(lab))?.slice(0, 2))
    .toEqual(["Edge-1 NoData", "Edge-0 Streaming"]);
  await arrives(expect, sink, ["Edge-0"]);
  await until.clusterStatus({ streamingTargets: 19, failingTargets: 1 });
  expect(await why(lab, "Edge-1")).toMatch(
    /Device \S+Edge-1 is not streaming: NoData[^]*Pipeline main selects it by its policy/,
  );
  silent!.setPath("/", "data");
  await arrives(expect, sink, ids);
  await until.clusterStatus({ streamingTargets: 20, failingTargets: 0 });
});

test("one that dials in and never answers is held back, so that the next can start", async ({
  lab,
  until,
  expect,
  onTestFinished,
}) => {
  const sink = await startTcpSink(onTestFinished);
  await tunnelled(lab, sink.output);
  await until.reason(Cluster, "main", "ClusterReady");
  const [mute, next] = [
    await lab.startDevice({ name: "mute" }),
    await lab.startDevice({ name: "next" }),
  ];
  await mute.setBehaviour("mute");
  const first = lab.pod(0).ip;
  await dialIn(mute, `${first}:57401`);
  await expect.poll(() => devicesOf(lab)).toEqual(["mute Starting"]);
  await dialIn(next, `${first}:57401`);

  await expect.poll(() => lab.pod(0).ready && lab.pod(0).ip !== first).toBe(true);
  for (const device of [mute, next]) await dialIn(device, `${lab.pod(0).ip}:57401`);
  await arrives(expect, sink, ["next"]);
  await expect.poll(() => devicesOf(lab)).toEqual(["mute HeldBack", "next Streaming"]);
});
