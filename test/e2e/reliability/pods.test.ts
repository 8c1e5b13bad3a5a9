import { Event, Pod } from "@gnmic-ts/controller-runtime";
import { Cluster, Target } from "@gnmic-ts/gnmic-api";
import { sandboxTest, timed } from "../support/index.ts";

const test = sandboxTest().concurrent;

const failover = (failoverAfter: string, more = {}) => ({
  replicas: 3,
  targetDistribution: { failoverAfter, ...more },
});

test.for([
  ["crashes", (pod) => pod.crash()],
  ["restarts unseen", (pod) => pod.loseConfig("restart")],
  ["loses its config with no sign", (pod) => pod.loseConfig("wipe")],
] satisfies [string, (pod: any) => unknown][])(
  "a pod that %s is refilled, and nothing moves",
  async ([what, befall], { lab, until, expect }) => {
    await until.running(12, failover("5m"));
    const before = await lab.placement();
    await befall(lab.pod(1));
    await timed(`refilling a pod that ${what}`, () => expect.poll(() => until.opened()).toBe(4));
    await until.streams(1);
    expect([await lab.placement(), until.doubled()]).toEqual([before, []]);
  },
);

test("a deleted pod's successor gets its devices", async ({ lab, until, expect }) => {
  await until.running(12, failover("5m"));
  const before = await lab.placement();
  await lab.delete(Pod, "gnmic-main-1");
  await expect.poll(() => until.opened()).toBeGreaterThanOrEqual(4);
  await expect.poll(() => lab.placement()).toEqual(before);
  await until.streams(1);
  expect(until.opened()).toBeLessThanOrEqual(8);
  expect(until.doubled()).toEqual([]);
});

test("while a pod hangs, the others take changes", async ({ lab, until, expect }) => {
  await until.running(6, failover("10m"));
  const [waiting] = await until.devicesOn(1);
  const [leaving] = await until.devicesOn(0);
  lab.pod(1).hang();
  await lab.delete(Target, leaving!.name);
  await until.streams(0, [leaving!]);
  await until.reason(Target, waiting!.name, "PodUnavailable", /gnmic-main-1/);
  await until.streams(1, await lab.addDevices(4));
  expect(await lab.condition(Cluster, "main")).toMatchObject({ status: "False" });
  lab.pod(1).resume();
});

test("a container in back-off loses its devices, and they go back if their next pod crashes too", async ({
  lab,
  until,
  expect,
}) => {
  await until.running(12, { replicas: 3 });
  await lab.pod(1).stayDown();
  await timed("failover from back-off", () => until.loads(6, 6));
  await lab.pod(2).crash();
  await expect
    .poll(() => lab.list(Event))
    .toContainEqual(expect.objectContaining({ reason: "FailoverUndone" }));
  await until.loads(6, 4);
  const dark = () => lab.devices.filter(({ streams }) => streams.length === 0);
  await expect.poll(dark).toHaveLength(2);
  for (const { name } of dark()) await until.reason(Target, name, "PodUnavailable", /crashed too/);

  await lab.pod(1).comeBack();
  await until.streams(1);
  expect(until.doubled()).toEqual([]);
});

test("a pod that stays down loses its devices, within capacity", async ({ lab, until, expect }) => {
  await until.running(12, failover("5s", { perPodCapacity: 5 }));
  await lab.pod(1).stayDown();
  await timed("failover after 5 s", () => until.loads(5, 5));
  await until.clusterStatus({ streamingTargets: 10, unassignedTargets: 2, readyReplicas: 2 });
  expect(await lab.condition(Cluster, "main", "CapacityExhausted")).toMatchObject({
    status: "True",
  });
  expect(await lab.condition(Cluster, "main")).toMatchObject({ status: "False" });
  for (const { name } of lab.devices.filter(({ streams }) => streams.length === 0)) {
    await until.reason(Target, name, "InsufficientCapacity");
  }
  await expect
    .poll(() => lab.list(Event))
    .toContainEqual(expect.objectContaining({ reason: "Failover" }));

  await lab.pod(1).comeBack();
  await until.streams(1);
  expect(until.doubled()).toEqual([]);
});

test.for(["hangs", "is cut off"])(
  "a pod that %s and returns still streaming is stripped, and then shares the load",
  async (what, { lab, until, expect }) => {
    await until.running(12, failover("5s"));
    const pod = lab.pod(1);
    const stranded = await until.devicesOn(1);
    if (what === "hangs") pod.hang();
    else pod.cutOff();
    await until.streams(2, stranded);
    await until.reason(Cluster, "main", "ClusterPartiallyReady");

    if (what === "hangs") pod.resume();
    else pod.reconnect();
    await until.streams(1);
    for (const device of lab.devices) device.resetCounts();
    await until.reason(Cluster, "main", "ClusterReady");
    await until.loads(4, 4, 4);
    await until.streams(1);
    expect(until.doubled()).toEqual([]);
  },
);

test("an unready pod that still answers is drained before its devices move", async ({
  lab,
  until,
  expect,
}) => {
  await until.running(12, failover("5s"));
  await lab.pod(1).setReady(false);
  await until.loads(6, 6);
  await until.streams(1);
  expect(until.doubled()).toEqual([]);
});

test("a crash-looping pod does not make devices flap", async ({ lab, until, expect }) => {
  await until.running(12, failover("1m"));
  const crash = async () => {
    await lab.pod(1).crash();
    await expect.poll(() => lab.pod(1).ready).toBe(true);
    await expect.poll(() => lab.pod(1).read("/config/outputs")).not.toEqual({});
  };
  for (let i = 0; i < 3; i++) await crash();
  await until.loads(6, 6);
  await until.streams(1);
  const before = until.opened();
  for (let i = 0; i < 3; i++) await crash();
  await until.reason(Cluster, "main", "ClusterPartiallyReady");
  expect([until.opened(), until.doubled()]).toEqual([before, []]);
});
