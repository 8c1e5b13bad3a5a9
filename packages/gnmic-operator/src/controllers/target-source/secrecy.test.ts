import { Event, Secret } from "@gnmic-ts/controller-runtime";
import { API_VERSION, Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { expect, test } from "vitest";
import { devices, key, World } from "./source.fixture.ts";

const told = async (world: World) =>
  JSON.stringify([await world.status(), await world.client.list(Event)]);

test("credentials that were copied go from every Target, also from one that is only kept", async () => {
  const labels = { community: "65000-1" };
  const found = devices(3).map((device) => ({ ...device, labels }));
  const world = await World.with(found, { target: { labels: { ssh_key: "rack-a" } } });
  await world.operator?.stop();
  for (const name of await world.names()) {
    const { metadata, spec } = (await world.target(name))!;
    const old = {
      ...key(name),
      ownerReferences: metadata.ownerReferences,
      labels: { ...metadata.labels, tacacs_key: "hush", notes: "password-hush" },
      annotations: {
        ...metadata.annotations,
        "operator.gnmic.dev/label.notes": "{'password': 'hush'}",
        "operator.gnmic.dev/targetsource-hash": "older",
      },
    };
    const target = { apiVersion: API_VERSION, kind: "Target", metadata: old, spec };
    const fieldManager = "targetsource.operator.gnmic.dev/inv";
    await world.client.apply(Target, target as Target, { fieldManager });
  }
  world.answer = () => ({
    devices: [{ ...found[0]!, labels: { ...labels, tacacs_key: "hush" } }],
    skipped: [{ name: "d1", reason: "MissingAddress" }],
    incomplete: { reason: "Truncated", message: "cut short" },
  });
  await world.start();

  const { items } = await world.client.list(Target);
  expect(JSON.stringify(items)).not.toContain("hush");
  const kept = { metadata: { labels: { ...labels, ssh_key: "rack-a" } } };
  expect(items).toMatchObject([kept, kept, kept]);
  expect(await world.request()).toEqual([]);
});

test("a label that someone added stays, whatever its name", async () => {
  const world = await World.with(devices(1));
  await world.edit(Target, "inv-d0", { metadata: { labels: { ssh_key: "rack-a" } } });
  await world.start();
  await world.request();
  expect(await world.request()).toEqual([]);
  expect((await world.target("inv-d0"))?.metadata.labels).toHaveProperty("ssh_key", "rack-a");
});

test("a confidential list is not named, even once the source has another back end", async () => {
  const world = await World.with([]);
  await world.create(Target, "inv-hush2", { spec: { address: "a:1", profile: "default" } });
  const found = ["hush1", "hush2", "hush3"].map((name, at) => ({
    name,
    address: at < 2 ? "a" : "",
  }));
  await world.serve(found, { confidential: true, ignoredFields: ["hush4", "password"] });
  expect(await world.status()).toMatchObject({ invalid: 1, ignoredFields: ["****", "password"] });
  expect(await world.conditions()).toHaveProperty("Conflicted");
  const named = (await told(world)).match(/hush[134]|own: inv-hush2|"name":"inv-hush2","reason/);
  expect(named).toBeNull();

  world.answer = () => ({ devices: [] });
  await world.edit(TargetSource, "inv", { spec: { custom: { config: { other: true } } } });
  expect((await world.status()).heldDeletions).toMatchObject({ count: 1, targets: ["****"] });
});

test("what any back end read from a Secret is masked in what it reports", async () => {
  const world = await World.with([]);
  await world.create(Secret, "login", { data: { password: btoa("hush") } });
  world.answer = async (ctx) => {
    await ctx.get(Secret, "login");
    return { devices: [{ name: "hush", address: "" }], ignoredFields: ["hush"] };
  };
  await world.request();
  world.answer = async (ctx) => {
    throw new Error(`${atob((await ctx.get(Secret, "login"))!.data!.password!)} is wrong`);
  };
  await world.request();
  expect((await world.status()).lastError).toBe("**** is wrong");
  expect(await told(world)).not.toContain("hush");
});
