import { expect, test } from "vitest";
import { ConfigMap, Controller, Finalizer, type Context } from "../index.ts";
import { configMap, key, Site, site, worldWith } from "./site.fixture.ts";

test("lists and lookups reach all namespaces, and are woken from any", async () => {
  const world = await worldWith(site("a"));
  const byName = ({ metadata }: ConfigMap) => [metadata.name];
  await world.run({ reads: [ConfigMap] }, async (_site, ctx) => {
    const all = await ctx.list(ConfigMap, { allNamespaces: true });
    const named = await ctx.lookup(ConfigMap, byName, "c", { allNamespaces: true });
    ctx.status.note = [all.length, named.length, (await ctx.list(ConfigMap)).length].join();
  });
  await world.create(ConfigMap, configMap("c", {}, { namespace: "east" }));
  await world.create(ConfigMap, configMap("d", {}, { namespace: "west" }));
  expect((await world.status("a"))?.note).toBe("2,1,0");
});

test("a filter decides who is reconciled and who has the finalizer", async () => {
  const cleaned: string[] = [];
  @Controller(Site, { owns: [ConfigMap], filter: ({ spec }) => spec.page === "ours" })
  class Picky {
    async reconcile({ metadata }: Site, ctx: Context<Site>) {
      await ctx.apply(configMap(metadata.name));
    }

    @Finalizer("demo.dev/clean")
    clean({ metadata }: Site) {
      cleaned.push(metadata.name);
    }
  }
  const world = await worldWith(site("a", { page: "ours" }), site("b"));
  const held = async () =>
    (await world.client.list(Site)).items
      .filter((it) => it.metadata.finalizers?.length)
      .map((it) => it.metadata.name);
  await world.start([Picky]);
  expect([await held(), await world.names(ConfigMap)]).toEqual([["a"], ["a"]]);
  expect((await world.client.get(Site, key("b")))?.status).toBeUndefined();

  await world.edit(Site, "a", { spec: { page: "theirs" } });
  await world.edit(Site, "b", { spec: { page: "ours" } });
  expect([await held(), await world.names(ConfigMap), cleaned]).toEqual([["b"], ["b"], ["a"]]);
});

test("a controller has a backoff of its own", async () => {
  const world = await worldWith(site("a"));
  await world.run({ backoff: { first: "10s", max: "20s" } }, () => Promise.reject(new Error("no")));
  expect(await world.pass(4000)).toEqual([]);
  let runs = 0;
  for (let second = 4; second < 200; second += 4) runs += (await world.pass(4000)).length;
  expect(runs).toBeGreaterThanOrEqual(8);
  expect(runs).toBeLessThanOrEqual(21);
});

test("a rate limit lets a burst through, and spaces the rest", async () => {
  const world = await worldWith(...["a", "b", "c", "d", "e"].map((name) => site(name)));
  await world.run({ rateLimit: { perSecond: 2, burst: 2 } }, () => {});
  expect(world.runs).toEqual(["a", "b"]);
  expect([await world.pass(499), await world.pass(1), await world.pass(1000)]).toEqual([
    [],
    ["c"],
    ["d", "e"],
  ]);
});
