// Code that looks right, and what the framework makes of it.
import { describe, expect, test, vi } from "vitest";
import {
  ConfigMap,
  Controller,
  Finalizer,
  Lease,
  Logger,
  parseDuration,
  Retry,
  Secret,
  silentLogger,
  Triggers,
  type Context,
} from "../index.ts";
import { configMap, key, Site, site, World, worldWith } from "./site.fixture.ts";

describe("a child that is applied only while it is missing", () => {
  const password = { apiVersion: "v1", kind: "Secret", metadata: { name: "pw" } };

  test("is noticed, slowed, and reported with the cure", async () => {
    const world = await worldWith(site("a"));
    await world.run({ owns: [Secret] }, async (_site, ctx) => {
      if (!(await ctx.get(Secret, "pw"))) await ctx.apply(password);
    });
    expect(world.count("delete", "Secret")).toBe(5);
    expect(await world.condition("a")).toMatchObject({
      reason: "ApplyLoop",
      message: expect.stringMatching(/^Secret default\/pw .* \{ once: true \}/),
    });
    await world.pass(60_000);
    expect(world.count("delete", "Secret")).toBe(1);
  });

  test("is no loop when a user turns it on and off", async () => {
    const world = await worldWith(site("a"));
    await world.run({ owns: [Secret] }, async ({ spec }, ctx) => {
      if (spec.replicas % 2) await ctx.apply(password);
    });
    for (let replicas = 2; replicas <= 30; replicas++) {
      await world.edit(Site, "a", { spec: { replicas } });
      expect(await world.names(Secret)).toHaveLength(replicas % 2);
    }
  });
});

test("requeueAfter in a finalizer holds it, and runs it again", async () => {
  const left = ["volume", "snapshot"];
  @Controller(Site)
  class Cleaner {
    reconcile() {}

    @Finalizer("demo.dev/clean")
    clean(_site: Site, ctx: Context<Site>) {
      ctx.status.note = `Deleting the ${left.shift()}`;
      if (left.length > 0) ctx.requeueAfter("30s");
    }
  }
  const world = await worldWith(site("a"));
  await world.start([Cleaner]);
  await world.remove(Site, "a");
  await world.pass(29_000);
  expect(await world.status("a")).toMatchObject({ note: "Deleting the volume" });
  await world.pass(1000);
  expect([left, await world.names(Site)]).toEqual([[], []]);
});

describe("during a stop", () => {
  async function stopWhile(reconcile: (ctx: Context<Site>, world: World) => Promise<void>) {
    const world = await worldWith(site("a"));
    const options = { leaderElection: { namespace: "default" } };
    const operator = await world.run({}, (_site, ctx) => reconcile(ctx, world), options);
    await world.after(() => operator.stop());
    return world;
  }

  test("a reconcile that succeeds has its status written before the Lease is given up", async () => {
    const world = await stopWhile(async (ctx, { clock }) => {
      await clock.sleep(60_000, ctx.signal);
      ctx.status.url = "id-17";
    });
    expect(await world.status("a")).toMatchObject({ url: "id-17", observedGeneration: 1 });
    expect(world.client.writes.map(({ kind }) => kind)).toEqual(["Site", "Lease"]);
    expect((await world.client.list(Lease)).items[0]!.spec?.holderIdentity).toBeFalsy();
  });

  test("one that is broken off keeps its fields, and judges nothing", async () => {
    const world = await stopWhile(async (ctx, { clock }) => {
      ctx.status.url = "id-17";
      await clock.sleep(60_000, ctx.signal);
      ctx.signal.throwIfAborted();
    });
    expect(await world.status("a")).toEqual({ url: "id-17" });
  });
});

test("a Retry's wait wins over requeueAfter", async () => {
  const world = await worldWith(site("a"));
  await world.run({}, (_site, ctx) => {
    ctx.requeueAfter(20);
    throw new Retry("Busy", "", { afterMs: "10s" });
  });
  expect(await world.pass(9999)).toEqual([]);
  expect(await world.pass(1)).toEqual(["a"]);
});

describe("a token with no provider", () => {
  test("fails the start if it is wholly abstract", async () => {
    abstract class Chat {
      abstract open(): void;
    }
    @Controller(Site)
    class Opener {
      constructor(readonly chat: Chat) {}
      reconcile() {}
    }
    await expect(new World().start([Opener])).rejects.toThrow(
      "Opener needs Chat, and nothing provides it",
    );
  });

  test("is named by the reconcile's error if it is so in part", async () => {
    abstract class Chat {
      readonly limit = 3;
      abstract open(): void;
    }
    @Controller(Site)
    class Opener {
      constructor(readonly chat: Chat) {}
      reconcile() {
        this.chat.open();
      }
    }
    const world = await worldWith(site("a"));
    await world.start([Opener]);
    expect((await world.condition("a"))?.message).toContain("No provider stands for Chat");
  });
});

describe("a duration", () => {
  test("can be text wherever it is milliseconds", async () => {
    const world = await worldWith(site("a"));
    let hangs = false;
    const operator = await world.run({ timeoutMs: "5s" }, async (_site, ctx) => {
      ctx.requeueAfter("1m");
      if (hangs) await world.clock.sleep(3_600_000, ctx.signal);
    });
    expect([await world.pass(59_999), await world.pass(1)]).toEqual([[], ["a"]]);
    hangs = true;
    operator.resolve(Triggers).reconcile(Site, key("a"), "2s");
    expect([await world.pass(1999), await world.pass(1)]).toEqual([[], ["a"]]);
    await world.pass(5000);
    expect(await world.condition("a")).toMatchObject({ status: "False" });
  });

  test("in nanoseconds gets a warning", async () => {
    const warn = vi.fn();
    const logger = Object.assign(Object.create(silentLogger), { warn, child: () => logger });
    const world = await worldWith(site("a"));
    const providers = [{ provide: Logger, useValue: logger }];
    await world.run({}, (_site, ctx) => ctx.requeueAfter(parseDuration("1m")!), { providers });
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/694 days.*"1m"/));
  });

  test("that is none is refused", () => {
    expect(() => new Retry("Busy", "", { afterMs: "soon" })).toThrow('such as "1m"');
    expect(() => new World().run({ timeoutMs: "5" }, () => {})).toThrow("timeoutMs needs");
  });
});

test.each<[string, (site: Site, ctx: Context<Site>) => unknown]>([
  ["the reconciled object", ({ spec }) => (spec.replicas = 7)],
  ["one that was read", async (_site, ctx) => ((await ctx.get(ConfigMap, "c"))!.data!.new = "1")],
  ["one that was listed", async (_site, ctx) => delete (await ctx.list(Site))[0]!.metadata.uid],
])("changing %s throws", async (_name, change) => {
  const world = await worldWith(site("a"));
  await world.client.create(ConfigMap, configMap("c", { old: "1" }));
  await world.run({ reads: [ConfigMap, Site] }, change);
  expect((await world.condition("a"))?.message).toContain("change a structuredClone");
});
