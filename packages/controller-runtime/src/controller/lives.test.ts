// Children that are not simply kept as applied.
import { describe, expect, test } from "vitest";
import { ConfigMap, type Context } from "../index.ts";
import { configMap, key, Site, site, worldWith } from "./site.fixture.ts";

const owns = [ConfigMap];

test("with once, a child is never updated, and is made anew when it has gone", async () => {
  const world = await worldWith(site("a"));
  await world.run({ owns }, async ({ spec }, ctx) => {
    const stored = await ctx.apply(configMap("pw", { pw: `${spec.replicas}` }), { once: true });
    ctx.status.note = stored.data?.pw;
  });
  await world.edit(Site, "a", { spec: { replicas: 2 } });
  expect([world.count("apply", "ConfigMap"), (await world.status("a"))?.note]).toEqual([0, "1"]);
  await world.remove(ConfigMap, "pw");
  expect((await world.status("a"))?.note).toBe("2");
});

test("without prune, a child stays, through a restart too", async () => {
  const world = await worldWith(site("a"));
  const reconcile = async ({ spec }: Site, ctx: Context<Site>) => {
    await ctx.apply(configMap(`run-${spec.replicas}`), { prune: false });
    await ctx.apply(configMap(`now-${spec.replicas}`));
  };
  await (await world.run({ owns }, reconcile)).stop();
  await world.edit(Site, "a", { spec: { replicas: 2 } });
  await world.run({ owns }, reconcile);
  expect((await world.names(ConfigMap)).sort()).toEqual(["now-2", "run-1", "run-2"]);
});

test("without adopt, a user's object is left alone until it goes", async () => {
  const world = await worldWith(site("a"));
  const theirs = await world.client.create(ConfigMap, configMap("c", { by: "user" }));
  await world.run({ owns }, (_site, ctx) =>
    ctx.apply(configMap("c", { by: "us" }), { adopt: false }),
  );
  expect(await world.condition("a")).toMatchObject({ reason: "NotOwned" });
  expect(await world.client.get(ConfigMap, key("c"))).toEqual(theirs);
  await world.remove(ConfigMap, "c");
  expect((await world.client.get(ConfigMap, key("c")))?.data).toEqual({ by: "us" });
});

describe("a child in another namespace", () => {
  const anywhere = { owns: [{ kind: ConfigMap, anyNamespace: true }] };
  const copy = ({ spec }: Site, ctx: Context<Site>) =>
    ctx.apply(configMap("copy", { page: "1" }, { namespace: spec.page }));
  const places = async ({ client }: Awaited<ReturnType<typeof worldWith>>) =>
    (await client.list(ConfigMap)).items.map(({ metadata }) => metadata.namespace);

  test("has no owner reference, is mended and pruned, and goes with its owner", async () => {
    const world = await worldWith(site("a", { page: "east" }));
    await world.run(anywhere, copy);
    const east = key("copy", "east");
    await world.after(() => world.client.patch(ConfigMap, east, { data: { page: "edited" } }));
    const mended = await world.client.get(ConfigMap, east);
    expect([mended?.data, mended?.metadata.ownerReferences]).toEqual([{ page: "1" }, undefined]);
    await world.edit(Site, "a", { spec: { page: "west" } });
    expect(await places(world)).toEqual(["west"]);
    await world.remove(Site, "a");
    expect(await places(world)).toEqual([]);
  });

  test("goes when its owner went while no operator ran", async () => {
    const world = await worldWith(site("a", { page: "east" }));
    await (await world.run(anywhere, copy)).stop();
    await world.remove(Site, "a");
    expect(await places(world)).toEqual(["east"]);
    await world.run(anywhere, copy);
    expect(await places(world)).toEqual([]);
  });

  test("stays when its owner is only outside the controller's labels", async () => {
    const world = await worldWith(site("a", { page: "east" }));
    await (await world.run(anywhere, copy)).stop();
    await world.run({ ...anywhere, labels: { matchLabels: { shard: "2" } } }, copy);
    expect(await places(world)).toEqual(["east"]);
  });

  test("is not taken by a namesake of its owner", async () => {
    const world = await worldWith(site("a", { page: "east" }));
    await world.run(anywhere, copy);
    await world.create(Site, site("a", { page: "east" }, { namespace: "other" }));
    const other = await world.client.get(Site, key("a", "other"));
    expect(other?.status?.conditions?.[0]?.message).toContain("belongs to Site default/a");
  });
});
