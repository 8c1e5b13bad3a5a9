import { Pod, Service } from "@gnmic-ts/controller-runtime";
import { expect, test, vi } from "vitest";
import { key, World } from "./source.fixture.ts";

const labels = { app: "router" };
const selecting = (field: string) => ({
  custom: undefined,
  [field]: { matchLabels: labels },
  target: { port: 6030 },
});
const addressOf = async (world: World, name: string) =>
  (await world.target(`inv-${name}`))?.spec.address;
const setStatus = (world: World, name: string, status: object) =>
  world.after(() => world.client.patch(Pod, key(name), { status }, { subresource: "status" }));

test("a Pod is a device from when it has an IP until it ends, and the last one goes too", async () => {
  const world = await World.with([], selecting("podSelector"));
  const sidecar = { name: "gnmi", ports: [{ name: "gnmi", containerPort: 9339 }] };
  const web = { name: "web", ports: [{ name: "http", containerPort: 80 }] };
  await world.create(Pod, "a", {
    metadata: { labels },
    spec: { containers: [web], initContainers: [sidecar] },
  });
  await world.create(Pod, "b", { metadata: { labels }, spec: { containers: [web] } });
  await world.create(Pod, "other", { spec: { containers: [sidecar] } });
  await setStatus(world, "other", { podIP: "192.0.2.9" });
  expect(await world.names()).toEqual([]);

  await setStatus(world, "a", { podIP: "192.0.2.1" });
  await setStatus(world, "b", { podIP: "2001:db8::1" });
  expect(await addressOf(world, "a")).toBe("192.0.2.1:9339");
  expect(await addressOf(world, "b")).toBe("[2001:db8::1]:6030");
  expect((await world.target("inv-a"))?.metadata.labels).toMatchObject(labels);

  await setStatus(world, "a", {
    phase: "Running",
    conditions: [{ type: "Ready", status: "False" }],
  });
  expect(world.client.writes).toEqual([]);

  expect(await setStatus(world, "a", { phase: "Failed" })).toEqual(["delete inv-a"]);
  expect(await world.remove(Pod, "b")).toEqual(["delete inv-b"]);
  expect(await world.status()).toMatchObject({
    status: "Synced",
    type: "podSelector",
    targetsCount: 0,
  });
});

test("all Pods are watched only once a source needs them", async () => {
  const world = new World();
  const watch = vi.spyOn(world.client, "watch");
  const watchesAll = () => watch.mock.calls.some(([kind, query]) => kind === Pod && !query?.labels);
  await world.start();
  await world.addSource(selecting("serviceSelector"));
  expect(watchesAll()).toBe(false);

  await world.addSource(selecting("podSelector"), "pods");
  expect(watchesAll()).toBe(true);
});

test("a Service is a device at its full name, for as long as it matches", async () => {
  const world = new World();
  await world.start({ settings: { clusterDomain: "corp.test" } });
  await world.addSource(selecting("serviceSelector"));
  const ports = [{ name: "gnmi", port: 9339, targetPort: 57400 }];
  await world.create(Service, "a", { metadata: { labels }, spec: { ports } });
  await world.create(Service, "b", { metadata: { labels }, spec: { ports: [{ port: 80 }] } });
  await world.create(Service, "c", { metadata: { labels }, spec: { ports, clusterIP: "None" } });

  expect(await addressOf(world, "a")).toBe("a.lab.svc.corp.test:9339");
  expect(await addressOf(world, "b")).toBe("b.lab.svc.corp.test:6030");
  expect(await addressOf(world, "c")).toBe("c.lab.svc.corp.test:57400");
  expect(await world.edit(Service, "a", { metadata: { labels: null } })).toEqual(["delete inv-a"]);
});

test("an invalid selector stalls the source", async () => {
  const podSelector = { matchExpressions: [{ key: "app", operator: "Near" }] };
  const world = await World.with([], { custom: undefined, podSelector });

  expect(await world.conditions()).toMatchObject({ Stalled: "True InvalidSpec" });
  expect((await world.status()).lastError).toContain('"Near"');
});
