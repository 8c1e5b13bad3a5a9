import { Secret } from "@gnmic-ts/controller-runtime";
import { Cluster, Pipeline, Target, TargetProfile } from "@gnmic-ts/gnmic-api";
import { TargetController } from "@gnmic-ts/gnmic-operator";
import { expect, onTestFinished, test, vi } from "vitest";
import { stack, target } from "../e2e/support/manifests.ts";
import { conditionOf } from "../sandbox/conditions.ts";
import { device, key, running } from "./operator.fixture.ts";

test("a device that flaps every second costs two writes in ten at most", async () => {
  const { network, pass, writes, ready } = await running();
  for (let second = 0; second < 120; second++) {
    network.device(device(0).address).setBehaviour(second % 4 < 1 ? "down" : "up");
    await pass(1_000);
  }
  await pass(30_000);
  expect(writes("Target")).toBeGreaterThan(0);
  expect(writes("Target")).toBeLessThanOrEqual(26);
  expect(await ready(Target, "d0")).toMatchObject({ reason: "Streaming" });
});

test("a dead device costs no writes through its retries, or through a restart", async () => {
  const { client, network, create, pass, start, operator, ready } = await running();
  network.device(device(2).address).setBehaviour("down");
  await create(target(device(2)));
  await pass(15_000);
  expect(await ready(Target, "d2")).toMatchObject({ reason: "Unreachable" });

  client.requests.length = 0;
  await pass(60_000);
  await operator.stop();
  await start();
  await pass(60_000);
  expect(client.writes).toEqual([]);
});

test("adding a Target costs it one write, and Ready does not blink", async () => {
  const { client, create, pass, writes } = await running();
  await create(target(device(2)));
  client.requests.length = 0;
  await pass(30_000);
  expect([writes("Target"), writes("Cluster"), writes("Pipeline")]).toEqual([1, 1, 1]);
  expect((await client.get(Cluster, key("main")))?.status?.streamingTargets).toBe(3);
});

test("a pod that stops answering takes Ready from all that depends on it", async () => {
  const { pod, pass, ready } = await running();
  pod.cut();
  await pass(25_000);
  expect(await ready(Target, "d0")).toMatchObject({ status: "False", reason: "PodUnavailable" });
  expect(await ready(Cluster, "main")).toMatchObject({ status: "False" });
  expect(await ready(Pipeline, "main")).toMatchObject({ status: "False" });
});

test("the culprit's own status names the cause, until it is gone", async () => {
  const { client, create, pass, ready } = await running();
  await client.delete(Secret, key("credentials"));
  await pass(15_000);
  expect(await ready(TargetProfile, "default")).toMatchObject({ reason: "SecretNotFound" });
  await create(stack()[0]!);
  await pass(2_000);
  expect(await ready(TargetProfile, "default")).toMatchObject({ status: "True" });
  expect(await ready(Target, "d0")).toMatchObject({ status: "True" });
});

test("an unselected Target, and a Pipeline with no Cluster, say so", async () => {
  const { client, create, pass, ready } = await running();
  await create(target(device(2), {}, {}));
  await client.patch(Pipeline, key("main"), { spec: { clusterRef: "mian" } });
  await pass(5_000);
  expect(await ready(Target, "d2")).toMatchObject({ reason: "NotSelected" });
  expect(await ready(Target, "d0")).toMatchObject({ reason: "NotSelected" });
  expect(await ready(Pipeline, "main")).toMatchObject({ message: "Cluster mian not found" });
});

test("a Target with no room says so, until it has room or is no longer selected", async () => {
  const { client, create, pass, ready } = await running();
  await client.patch(Cluster, key("main"), { spec: { targetDistribution: { perPodCapacity: 2 } } });
  await create(target(device(2)));
  await pass(2_000);
  expect(await ready(Target, "d2")).toMatchObject({ reason: "InsufficientCapacity" });
  await client.patch(Cluster, key("main"), { spec: { replicas: 0 } });
  await pass(2_000);
  expect(await ready(Target, "d2")).toMatchObject({ reason: "NoPods" });
  await client.patch(Pipeline, key("main"), { spec: { enabled: false } });
  await pass(2_000);
  expect(await ready(Target, "d2")).toMatchObject({ reason: "NotSelected" });
});

test("a burst of Targets is delivered in batches", async () => {
  const { create, pass, pod } = await running();
  const { counts, running: held } = pod.collector!;
  const before = counts.writes;
  await Promise.all(Array.from({ length: 1_000 }, (_, n) => create(target(device(2 + n)))));
  await pass(3_000);
  expect(held.size).toBe(1_002);
  expect(counts.writes - before).toBeLessThanOrEqual(20);
});

test("a backlog of status writes delays no config change", async () => {
  const { client, create, pass, pod } = await running();
  const { promise, resolve } = Promise.withResolvers<void>();
  client.intercept = ({ kind, subresource }) =>
    kind === "Target" && subresource ? promise : undefined;
  for (let n = 2; n < 100; n++) await create(target(device(n)));
  await pass(3_000);
  await create(target(device(100)));
  await pass(100);
  expect(pod.collector!.running.has("lab/d100")).toBe(true);
  expect((await client.get(Target, key("d2")))?.status).toBeUndefined();
  resolve();
});

test("at a start, each Target of a large fleet has one turn, once it streams", async () => {
  const { client, create, operator, pass, start } = await running();
  await operator.stop();
  for (let n = 2; n < 602; n++) await create(target(device(n)));
  const turns = vi.spyOn(TargetController.prototype, "reconcile");
  onTestFinished(() => turns.mockRestore());
  await start();
  const streaming = async () =>
    (await client.list(Target)).items.filter((it) => conditionOf(it, "Ready")?.status === "True");
  while ((await streaming()).length < 602) await pass(100);
  await pass(30_000);
  // The 16 workers wait with a Target each, and those are woken once more.
  expect(turns.mock.calls.length).toBeLessThanOrEqual(602 + 16);
});

/** A pod of 2,000 streaming devices, each of which takes 4 ms to start. */
async function largePod() {
  const world = await running([], {}, 2);
  await Promise.all(Array.from({ length: 1_998 }, (_, n) => world.create(target(device(2 + n)))));
  world.client.requests.length = 0;
  while (world.writes("Target") < 1_998) await world.pass(1_000);
  world.client.requests.length = 0;
  return world;
}

test("a refill that is quicker than its statuses would be costs none, and a stalled one is told", async () => {
  const { network, pod, pass, writes, ready } = await largePod();
  pod.restart(1_000);
  await pass(9_000);
  expect(pod.collector!.running.size).toBeLessThan(2_000);
  expect(await ready(Cluster, "main")).toMatchObject({ status: "False" });
  await pass(5_000);
  expect(pod.collector!.running.size).toBe(2_000);
  expect(writes("Target")).toBe(0);

  network.device(device(0).address).setBehaviour("silent");
  pod.restart(1_000);
  await pass(22_000);
  expect(await ready(Target, "d999")).toMatchObject({ status: "False", reason: "Pending" });
});

test("the status of a lone change passes those of a bulk change", async () => {
  const { client, create, pass, network } = await running();
  const gate = Promise.withResolvers<void>();
  const written: string[] = [];
  client.intercept = ({ kind, subresource, key: name }) => {
    if (kind !== "Target" || !subresource) return undefined;
    written.push(name);
    return gate.promise;
  };
  await Promise.all(Array.from({ length: 300 }, (_, n) => create(target(device(2 + n)))));
  await pass(3_000);
  network.device(device(302).address).setBehaviour("down");
  await create(target(device(302)));
  await pass(5_000);
  gate.resolve();
  while (written.length < 301) await pass(100);
  expect(written.indexOf("lab/d302")).toBeGreaterThan(0);
  expect(written.indexOf("lab/d302")).toBeLessThan(50);
});
