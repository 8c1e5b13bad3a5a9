import { ConfigMap, Secret, Stalled } from "@gnmic-ts/controller-runtime";
import { Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { expect, test } from "vitest";
import { discoveryBackend } from "../../index.ts";
import { devices, MINUTE, World } from "./source.fixture.ts";

test("the inventory is read each interval, with up to a tenth of jitter", async () => {
  const world = await World.with(devices(1), { interval: "10m" });

  await world.pass(10 * MINUTE - 1);
  expect(world.calls).toHaveLength(1);

  expect(await world.pass(MINUTE + 1)).toEqual([]);
  expect([world.calls.length, world.statusWrites]).toEqual([2, 1]);
});

test("requested-at and a spec edit have it read at once, and other metadata does not", async () => {
  const world = await World.with(devices(1));

  await world.annotate("note", "hello");
  expect([world.calls.length, world.statusWrites]).toEqual([1, 0]);

  await world.request();
  expect(world.calls).toHaveLength(2);

  expect(await world.edit(TargetSource, "inv", { spec: { target: { port: 6030 } } })).toEqual([
    "apply inv-d0",
  ]);
  expect(world.calls).toHaveLength(3);
});

test("a source that is no longer suspended syncs at once", async () => {
  const world = await World.with(devices(1), { suspend: true });
  expect(await world.status()).toMatchObject({ status: "Pending", targetsCount: 0 });

  expect(await world.edit(TargetSource, "inv", { spec: { suspend: false } })).toEqual([
    "apply inv-d0",
  ]);
});

test("what a back end read stays watched through turns that do not call it", async () => {
  const world = new World();
  world.answer = async (ctx) => {
    if (!(await ctx.get(Secret, "token"))) throw new Stalled("SecretNotFound", "No token");
    return { devices: devices(Number((await ctx.get(ConfigMap, "size"))?.data?.count ?? 1)) };
  };
  await world.start();
  await world.addSource();
  expect(await world.conditions()).toEqual({
    Ready: "False SecretNotFound",
    Stalled: "True SecretNotFound",
  });

  await world.annotate("note", "a turn without discovery");
  expect(await world.create(Secret, "token", {})).toEqual(["apply inv-d0"]);
  expect(await world.conditions()).not.toHaveProperty("Stalled");

  await world.remove(Target, "inv-d0");
  expect(await world.create(ConfigMap, "size", { data: { count: "2" } })).toEqual(["apply inv-d1"]);
  expect(world.calls).toHaveLength(3);
});

test("a follower has the inventory read again, and nothing is written if there is no news", async () => {
  const world = await World.with(devices(2));
  const changed = () => world.followers.at(-1)?.changed();
  await world.pass(MINUTE);

  world.answer = () => ({ devices: devices(2).reverse() });
  await world.after(changed);
  expect([world.calls.length, world.client.writes.length]).toEqual([2, 0]);

  world.answer = () => ({ devices: devices(3) });
  expect(await world.after(changed)).toEqual(["apply inv-d2"]);
});

test("one follower runs at a time, through a failure but not a stall or a stop", async () => {
  const world = await World.with(devices(1));
  const running = () => world.followers.map(({ signal }) => !signal.aborted);
  const failWith = (error: Error) => {
    world.answer = () => Promise.reject(error);
    return world.request();
  };

  await world.request();
  await failWith(new Error("HTTP 500"));
  expect(running()).toEqual([false, true]);

  await failWith(new Stalled("SecretNotFound", "No token"));
  await world.serve(devices(1));
  expect(running()).toEqual([false, false, true]);

  await world.operator?.stop();
  expect(running()).toEqual([false, false, false]);
});

test("a back end that hangs holds up no other source, and is given up at the timeout", async () => {
  const world = new World();
  world.answer = (_, { hang }) => (hang ? new Promise(() => {}) : { devices: devices(1) });
  await world.start();
  await world.addSource({
    custom: { type: "test", config: { hang: true } },
    interval: "1h",
    timeout: "10m",
  });

  expect(await world.addSource({}, "other")).toEqual(["apply other-d0"]);

  await world.pass(10 * MINUTE);
  expect(world.calls[0]?.signal.aborted).toBe(true);
  expect(await world.conditions()).toEqual({
    Ready: "False FetchFailed",
    Reconciling: "True RetryScheduled",
  });
  expect((await world.status()).lastError).toContain("timeout of 600s");
});

test("few sources start reading at once, and hung ones make way for the others", async () => {
  const world = new World();
  world.answer = ({ source }) =>
    source.metadata.name === "z" ? { devices: devices(1) } : new Promise(() => {});
  for (const name of ["a", "b", "z"]) await world.addSource({}, name);

  await world.start({ settings: { targetSourceConcurrency: 2 } });
  expect(world.calls).toHaveLength(2);
  expect(await world.pass(1000)).toEqual(["apply z-d0"]);

  // Once known to hang, they take no place at all.
  await world.pass(MINUTE);
  await world.pass(6000);
  expect(world.calls.filter(({ signal }) => !signal.aborted)).toHaveLength(3);
  world.answer = () => ({ devices: devices(1) });
  expect(await world.addSource({}, "new")).toEqual(["apply new-d0"]);
});

test("the timeout is for each page, and the interval for them all", async () => {
  const world = new World();
  world.answer = async (ctx: any, { pages }) => {
    for (let page = 0; page < pages; page++) {
      await world.clock.sleep(50_000, ctx.signal);
      ctx.progressed?.();
    }
    return { devices: devices(1) };
  };
  await world.start();
  await world.addSource({ custom: { type: "test", config: { pages: 5 } } });
  await world.addSource({ custom: { type: "test", config: { pages: 7 } } }, "endless");
  for (let page = 0; page < 6; page++) await world.pass(50_000);

  expect(await world.names()).toEqual(["inv-d0"]);
  expect((await world.status("endless")).lastError).toContain("within the interval of 300s");
});

test("a source that skips every entry is in error, and a limit is named", async () => {
  const labels = Object.fromEntries(Array.from({ length: 129 }, (_, at) => [`l${at}`, "x"]));
  const world = await World.with([{ name: "a", address: "a", labels }]);

  expect((await world.conditions()).Ready).toBe("False NoUsableDevices");
  expect((await world.status()).failedDevices).toEqual([
    { name: "a", reason: "InvalidLabels", message: "it has 129 labels, and the limit is 128" },
  ]);
});

test("while the inventory fails, edits are undone from its last answer, and hurry no retry", async () => {
  const world = await World.with(devices(1));
  world.answer = () => Promise.reject(new Error("HTTP 500"));
  await world.request();

  expect(await world.remove(Target, "inv-d0")).toEqual(["apply inv-d0"]);
  expect([world.calls.length, world.statusWrites]).toEqual([2, 0]);
  expect(await world.status()).toMatchObject({ lastError: "HTTP 500", consecutiveFailures: 1 });
});

test("a provider replaces a built-in back end", async () => {
  const world = new World();
  const discover = async ({ url }: { url: string }) => ({
    devices: [{ name: "a", address: new URL(url).host }],
  });
  await world.start({ providers: [{ provide: discoveryBackend("http"), useValue: { discover } }] });

  await world.addSource({ custom: undefined, http: { url: "http://localhost:830" } });

  expect((await world.target("inv-a"))?.spec.address).toBe("localhost:830");
});
