import { expect, test } from "vitest";
import { key, Site, site, worldWith, type World } from "../controller/site.fixture.ts";
import { ApiError, Controller, Lease, Lifetime } from "../index.ts";

async function replica(world: World, name: string) {
  @Controller(Site)
  class Recorder {
    reconcile() {
      world.runs.push(name);
    }
  }
  const operator = world.operator([Recorder], { leaderElection: { namespace: "default" } });
  const { signal } = operator.resolve(Lifetime);
  const ended = operator.run().then(
    () => "stopped",
    (error: Error) => error.message,
  );
  await world.settle();
  return { operator, ended, acting: () => !signal.aborted };
}

const touch = (world: World) => world.edit(Site, "a", { spec: { page: `${world.clock.now()}` } });

test("one replica acts, for as long as it renews", async () => {
  const world = await worldWith(site("a"));
  await replica(world, "first");
  await replica(world, "second");
  await world.pass(600_000);
  expect(await touch(world)).toEqual(["first"]);
});

test("a clean stop hands over with no wait", async () => {
  const world = await worldWith(site("a"));
  const first = await replica(world, "first");
  await replica(world, "second");
  expect(await world.after(() => first.operator.stop())).toEqual(["second"]);
  expect(await first.ended).toBe("stopped");
  expect((await world.client.get(Lease, key("demo")))?.spec?.leaseTransitions).toBe(1);
});

test("a leader that cannot renew stops before the next one starts", async () => {
  const world = await worldWith(site("a"));
  const first = await replica(world, "first");
  await replica(world, "second");
  world.client.intercept = ({ kind }) => {
    if (kind === "Lease") throw new ApiError(500, "InternalError", "away");
  };
  expect([await world.pass(10_000), first.acting()]).toEqual([[], false]);
  expect(await first.ended).toMatch(/could not be renewed/);
  world.client.intercept = undefined;
  expect([await world.pass(4_999), await world.pass(1)]).toEqual([[], ["second"]]);
});

test("a leader whose Lease is taken stops at once, and leaves it be", async () => {
  const world = await worldWith(site("a"));
  const first = await replica(world, "first");
  await world.edit(Lease, "demo", { spec: { holderIdentity: "other" } });
  expect([first.acting(), await first.ended]).toEqual([false, expect.stringMatching(/other took/)]);
  expect((await world.client.get(Lease, key("demo")))?.spec?.holderIdentity).toBe("other");
});

test.each([1, 2, 3])("a leader outlives %i renewals in a row that hang", async (count) => {
  const world = await worldWith(site("a"));
  const first = await replica(world, "first");
  await replica(world, "second");
  let left = count;
  world.client.intercept = ({ kind, verb }) =>
    kind === "Lease" && verb !== "get" && left-- > 0 ? new Promise(() => {}) : undefined;
  await world.pass(60_000);
  expect([first.acting(), await touch(world)]).toEqual([true, ["first"]]);
});

test("a leader outlives a server that takes 7 s over each call", async () => {
  const world = await worldWith(site("a"));
  const first = await replica(world, "first");
  await replica(world, "second");
  world.client.intercept = ({ kind }) => (kind === "Lease" ? world.clock.sleep(7_000) : undefined);
  await world.pass(60_000);
  world.client.intercept = undefined;
  expect([first.acting(), await touch(world)]).toEqual([true, ["first"]]);
});

test("at rest, the Lease costs only its renewals", async () => {
  const world = await worldWith(site("a"));
  await replica(world, "first");
  await replica(world, "second");
  await world.pass(20_000);
  expect(world.client.requests.map(({ verb }) => verb)).toEqual(Array(10).fill("patch"));
});

test("with no watch at all, a standby waits for a live leader and follows a dead one", async () => {
  const world = await worldWith(site("a"));
  const first = await replica(world, "first");
  let dead = false;
  world.client.intercept = ({ kind, verb }) => {
    const hangs = verb === "list" || verb === "watch" || (dead && verb === "patch");
    return kind === "Lease" && hangs ? new Promise(() => {}) : undefined;
  };
  await replica(world, "second");
  expect([await world.pass(60_000), first.acting()]).toEqual([[], true]);
  dead = true;
  expect([await world.pass(14_999), first.acting()]).toEqual([[], false]);
  expect(await world.pass(2_501)).toEqual(["second"]);
});

test("a claim that hangs is made again", async () => {
  const world = await worldWith(site("a"));
  let claims = 0;
  world.client.intercept = ({ kind, verb }) =>
    kind === "Lease" && verb === "create" && claims++ === 0 ? new Promise(() => {}) : undefined;
  await replica(world, "first");
  expect([await world.pass(1_999), await world.pass(1)]).toEqual([[], ["first"]]);
});
