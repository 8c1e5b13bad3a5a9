import {
  Cache,
  ConfigMap,
  defineKind,
  HttpClient,
  Namespace,
  silentLogger,
  SystemClock,
  type View,
} from "@gnmic-ts/controller-runtime";
import {
  type ControlPlane,
  FakeClock,
  FaultyProxy,
  startControlPlane,
} from "@gnmic-ts/controller-runtime/testing";
import { beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";

let plane: ControlPlane;
let admin: HttpClient;
let proxy: FaultyProxy;
let namespace: string;
let namespaces = 0;

beforeAll(async () => {
  plane = await startControlPlane({ controllerManager: false });
  admin = new HttpClient({ kubeconfigPath: plane.kubeconfigPath, qps: Infinity });
  return async () => {
    await admin.close();
    await plane.stop();
  };
});
beforeEach(async () => {
  namespace = `faults-${namespaces++}`;
  await admin.create(Namespace, {
    apiVersion: "v1",
    kind: "Namespace",
    metadata: { name: namespace },
  });
  proxy = await FaultyProxy.start(plane);
  return () => proxy.stop();
});

function startCache(clock: SystemClock | FakeClock = new SystemClock()) {
  const client = new HttpClient({ kubeconfigPath: proxy.kubeconfigPath });
  const cache = new Cache({ client, clock, logger: silentLogger, namespaces: [namespace] });
  onTestFinished(() => cache.stop().then(() => client.close()));
  return cache;
}

function put(name: string, value = "1", metadata = {}) {
  const object = {
    apiVersion: "v1",
    kind: "ConfigMap",
    metadata: { namespace, name, ...metadata },
    data: { value },
  };
  return admin.apply(ConfigMap, object, { fieldManager: "test" });
}

async function watching(view: View<ConfigMap>) {
  await view.synced();
  await expect.poll(() => proxy.watches()).toHaveLength(1);
  const changes: string[] = [];
  view.onChange(({ before, after }) => {
    changes.push(`${!before ? "+" : !after ? "-" : "~"}${(after ?? before)!.metadata.name}`);
  });
  return changes;
}

test("a paged list gets through throttling, errors and an expired token", async () => {
  await Promise.all(Array.from({ length: 510 }, (_, i) => put(`n${i}`)));
  proxy.inject({ with: 429, retryAfterSeconds: 0 });
  proxy.inject({ with: 500 });
  proxy.inject({ with: 410, on: ({ query }) => "continue" in query });
  const view = startCache().view(ConfigMap);
  await view.synced();
  expect(view.list()).toHaveLength(510);
  expect(proxy.requests({ verb: "list" }).map(({ status }) => status)).toEqual([
    429, 500, 200, 410, 200, 200,
  ]);
});

test("a 410 yields only what really changed", async () => {
  for (const name of ["same", "edited", "gone", "reborn"]) await put(name);
  const changes = await watching(startCache().view(ConfigMap));
  proxy.silenceWatches();
  await put("edited", "2");
  for (const name of ["gone", "reborn"]) await admin.delete(ConfigMap, { namespace, name });
  await put("reborn");
  proxy.expireWatches();
  await expect.poll(() => changes.toSorted()).toEqual(["+reborn", "-gone", "-reborn", "~edited"]);
  expect(changes.indexOf("-reborn")).toBeLessThan(changes.indexOf("+reborn"));
});

test("a dropped watch and a silent one resume after a list of one object", async () => {
  const clock = new FakeClock();
  const changes = await watching(startCache(clock).view(ConfigMap));
  await put("first");
  await expect.poll(() => changes).toEqual(["+first"]);
  proxy.silenceWatches();
  await put("unheard");
  await clock.advance(80_000);
  await expect.poll(() => changes).toEqual(["+first", "+unheard"]);
  proxy.dropWatches();
  await put("last");
  await expect
    .poll(() => clock.advance(1000).then(() => changes))
    .toEqual(["+first", "+unheard", "+last"]);
  const limits = proxy.requests({ verb: "list" }).map(({ query }) => query.limit);
  expect(limits.filter((limit) => limit !== "1")).toHaveLength(1);
});

test("an outage shows in health, and is caught up on", async () => {
  const cache = startCache();
  const changes = await watching(cache.view(ConfigMap));
  proxy.outage();
  await put("meanwhile");
  await expect.poll(() => cache.health()[0]?.error).toContain("watch ConfigMap");
  proxy.recover();
  await expect.poll(() => changes).toEqual(["+meanwhile"]);
  expect(cache.health()).toEqual([{ kind: "ConfigMap", namespace, synced: true }]);
});

test("a scoped, metadata-only view holds no data, and hears a write once", async () => {
  const labels = { on: "yes" };
  const annotations = { "kubectl.kubernetes.io/last-applied-configuration": "hunter2" };
  await put("listed", "hunter2", { labels, annotations });
  const view = startCache().view(ConfigMap, {
    metadataOnly: true,
    labels: { matchLabels: labels },
  });
  const changes = await watching(view);
  view.remember(await put("written", "hunter2", { labels, annotations }));
  view.remember(await put("leaves", "1", { labels }));
  view.remember(await put("leaves"));
  expect(view.list()).toHaveLength(2);
  await put("watched", "hunter2", { labels, annotations });
  await expect.poll(() => changes).toEqual(["+written", "+leaves", "-leaves", "+watched"]);
  expect(JSON.stringify(view.list())).not.toMatch(/hunter2|managedFields/);
  view.release();
  await expect.poll(() => proxy.watches()).toEqual([]);
});

test("a kind syncs once its CRD appears", async () => {
  const cache = startCache();
  const view = cache.view(
    defineKind({ apiVersion: "test.dev/v1", kind: "Late", plural: "lates", namespaced: true }),
  );
  await expect.poll(() => cache.health()[0]?.error).toContain("CustomResourceDefinition");
  const crd = {
    apiVersion: "apiextensions.k8s.io/v1",
    kind: "CustomResourceDefinition",
    metadata: { name: "lates.test.dev" },
    spec: {
      group: "test.dev",
      scope: "Namespaced",
      names: { kind: "Late", plural: "lates" },
      versions: [
        {
          name: "v1",
          served: true,
          storage: true,
          schema: { openAPIV3Schema: { type: "object" } },
        },
      ],
    },
  };
  await plane.kubectl(["create", "--validate=false", "-f", "-"], JSON.stringify(crd));
  await view.synced();
  expect(cache.health()).toEqual([{ kind: "Late", namespace, synced: true }]);
});
