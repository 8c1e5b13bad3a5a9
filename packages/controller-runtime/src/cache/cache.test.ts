import { describe, expect, test } from "vitest";
import { ApiError } from "../client/api-error.ts";
import { Namespace } from "../resource/builtin.ts";
import { heard, scripted, Thing, thing } from "./cache.fixture.ts";
import type { Scope } from "./view.ts";

const expired = new ApiError(410, "Expired", "too old");
const x = { namespace: "a", name: "x" };

async function synced(items: Thing[], scope?: Scope<Thing>) {
  const server = scripted();
  const view = server.cache.view(Thing, scope);
  await server.page(items, 10);
  return { ...server, view, changes: heard(view) };
}

describe("an informer", () => {
  test("starts its list again when the continue token expires", async () => {
    const { cache, page, refuseList, lists } = scripted();
    const view = cache.view(Thing);
    await page([thing("gone", 1)], 5, "next");
    expect(cache.health()).toEqual([{ kind: "Thing", synced: false }]);
    await refuseList(expired);
    await page([thing("x", 2)], 9);
    await view.synced();
    expect(lists.map(({ options }) => options.continue)).toEqual([undefined, "next", undefined]);
    expect(view.list()).toEqual([thing("x", 2)]);
  });

  test("tells only real differences after a 410", async () => {
    const { failWatch, page, changes } = await synced([
      thing("same", 1),
      thing("edited", 2),
      thing("gone", 3),
      thing("reborn", 4),
    ]);
    await failWatch(expired);
    await page([thing("same", 1), thing("edited", 11), thing("reborn", 12, { uid: "2" })], 20);
    expect(changes).toEqual(["edited 2>11", "reborn 4>", "reborn >12", "gone 3>"]);
  });

  test("replaces a silent watch, from its last bookmark", async () => {
    const { send, clock, watches, page } = await synced([]);
    await clock.advance(60_000);
    await send("BOOKMARK", thing("", 30));
    await clock.advance(60_000);
    expect(watches).toHaveLength(1);
    await clock.advance(20_000);
    await page([], 30);
    expect(watches.map(({ options }) => options.resourceVersion)).toEqual(["10", "30"]);
  });

  test("lists again when the server is behind its position", async () => {
    const { clock, page, lists, watches, changes } = await synced([thing("lost", 9)]);
    await clock.advance(80_000);
    await page([], 7);
    await page([thing("back", 5)], 7);
    expect(lists.map(({ options }) => options.limit === 1)).toEqual([false, true, false]);
    expect(changes).toEqual(["back >5", "lost 9>"]);
    expect(watches.at(-1)!.options.resourceVersion).toBe("7");
  });

  test("has the server end an idle watch before it would count as dead", async () => {
    const { send, endWatch, clock, watches, page } = await synced([]);
    await clock.advance(60_000);
    await endWatch();
    await send("BOOKMARK", thing("", 30));
    await endWatch();
    await send("BOOKMARK", thing("", 40));
    await clock.advance(80_000);
    await page([], 40);
    const short = watches.map(({ options }) => options.timeoutSeconds! < 75);
    expect(short).toEqual([true, true, false, true]);
  });

  test("backs off from watches that end at once", async () => {
    const { endWatch, watches, cache } = await synced([]);
    await endWatch();
    await endWatch();
    expect(watches).toHaveLength(2);
    expect(cache.health()[0]?.error).toBe("the watch ended at once");
  });

  test("keeps trying every few seconds, and says why", async () => {
    const { cache, clock, refuseList, page, lists } = scripted();
    const failingSince = clock.now();
    cache.view(Thing);
    for (let failures = 0; failures < 30; failures++) {
      await refuseList(new ApiError(404, "NotFound", "not found"));
      await clock.advance(5000);
    }
    expect(lists).toHaveLength(31);
    expect(cache.health()).toMatchObject([
      { failingSince, error: expect.stringContaining("CustomResourceDefinition") },
    ]);
    await page([], 1);
    expect(cache.health()).toEqual([{ kind: "Thing", synced: true }]);
  });
});

describe("a streaming list", () => {
  const end = (version: number) =>
    thing("", version, { annotations: { "k8s.io/initial-events-end": "true" } });

  async function streaming() {
    const server = scripted(undefined, true);
    const view = server.cache.view(Thing);
    await server.clock.advance(0);
    await server.send("ADDED", thing("x", 5));
    return { ...server, view };
  }

  test("is complete at its bookmark, and the watch resumes from there", async () => {
    const { cache, send, endWatch, watches, lists } = await streaming();
    await send("ADDED", thing("y", 3));
    expect(cache.health()).toEqual([{ kind: "Thing", synced: false }]);
    await send("BOOKMARK", end(10));
    expect(cache.health()).toEqual([{ kind: "Thing", synced: true }]);
    await endWatch();
    expect([lists, watches.map(({ options }) => options.resourceVersion)]).toEqual([
      [],
      [undefined, "10"],
    ]);
  });

  type Server = Awaited<ReturnType<typeof streaming>>;
  test.each([
    ["ends early", (server: Server) => server.endWatch(), true],
    ["breaks", (server: Server) => server.failWatch(new Error("reset")), true],
    ["goes silent", (server: Server) => server.clock.advance(75_000), true],
    ["is a plain watch", (server: Server) => server.send("BOOKMARK", thing("", 9)), false],
  ])("that %s gives way to pages", async (_how, fault, streamsAgain) => {
    const server = await streaming();
    await fault(server);
    await server.page([thing("y", 7)], 10);
    expect(server.view.list()).toEqual([thing("y", 7)]);
    await server.failWatch(expired);
    expect(server.lists).toHaveLength(streamsAgain ? 1 : 2);
  });
});

describe("a view", () => {
  test("shares a watch with equal scopes, until the last is released", async () => {
    const { cache, view, lists, watches, clock } = await synced([], {
      labels: { matchLabels: { a: "1", b: "2" } },
    });
    const other = cache.view(Thing, { labels: { matchLabels: { b: "2", a: "1" } } });
    view.release();
    view.release();
    expect([lists.length, watches[0]?.options.signal?.aborted]).toEqual([1, false]);
    other.release();
    await clock.advance(0);
    expect([watches[0]?.options.signal?.aborted, clock.pending, cache.health()]).toEqual([
      true,
      0,
      [],
    ]);
  });

  test("watches listed namespaces apart, and cluster-scoped kinds whole", async () => {
    const { cache, lists, page, clock } = scripted(["a", "b"]);
    const view = cache.view(Thing);
    await page([thing("y", 1, { namespace: "b" })], 5);
    lists[0]!.resolve({ items: [thing("x", 2)], resourceVersion: "5" });
    await view.synced();
    cache.view(Namespace);
    expect(lists.map(({ options }) => options.namespace)).toEqual(["a", "b", undefined]);
    expect([view.list().length, view.list("a").length, cache.covers("c")]).toEqual([2, 1, false]);
    await cache.stop();
    expect(clock.pending).toBe(0);
  });

  test("keeps the identity of what did not change", async () => {
    const metadata = () => ({ labels: { a: "1" }, annotations: { b: "2" } });
    const { view, send } = await synced([thing("x", 1, metadata())]);
    const before = view.get(x)!;
    await send("MODIFIED", thing("x", 11, metadata()));
    expect(view.get(x)).not.toBe(before);
    expect(view.get(x)!.spec).toBe(before.spec);
    expect(view.get(x)!.metadata.labels).toBe(before.metadata.labels);
    expect(view.get(x)!.metadata.annotations).toBe(before.metadata.annotations);
  });

  test("keeps indexes and listeners going when one of them throws", async () => {
    const { view, send } = await synced([thing("x", 1, { labels: { site: "ams" } })]);
    const bySite = (object: Thing) => [object.metadata.labels!.site!];
    view.onChange(() => {
      throw new Error("broken");
    });
    const changes = heard(view);
    expect(view.lookup(bySite, "ams")).toHaveLength(1);
    await send("ADDED", thing("unlabelled", 11));
    await send("MODIFIED", thing("x", 12, { labels: { site: "fra" } }));
    expect([view.lookup(bySite, "ams"), view.lookup(bySite, "fra")]).toEqual([[], [view.get(x)]]);
    expect(changes).toEqual(["unlabelled >11", "x 1>12"]);
  });

  test("stores what its transform returns", async () => {
    const { view } = await synced([thing("x", 1)], {
      transform: (object) => ({ ...object, spec: {} }),
    });
    expect(view.get(x)?.spec).toEqual({});
  });
});

describe("a remembered write", () => {
  test("is heard once, whatever the order of replies and events", async () => {
    const { view, send, changes } = await synced([thing("x", 1)]);
    view.remember(thing("x", 100));
    view.remember(thing("x", 99));
    for (const version of [99, 100, 101]) await send("MODIFIED", thing("x", version));
    expect(changes).toEqual(["x 1>100", "x 100>101"]);
  });

  test("does not bring back what was deleted before the reply", async () => {
    const { view, send } = await synced([thing("x", 1)]);
    await send("DELETED", thing("x", 12));
    view.remember(thing("x", 11));
    expect(view.list()).toEqual([]);
  });

  test("can take an object out of the scope", async () => {
    const labels = { on: "yes" };
    const { view, send, changes } = await synced([thing("x", 1, { labels })], {
      labels: { matchLabels: labels },
    });
    view.remember(thing("x", 12));
    view.remember(thing("x", 11, { labels }));
    await send("MODIFIED", thing("x", 11, { labels }));
    await send("DELETED", thing("x", 12, { labels }));
    expect(changes).toEqual(["x 1>"]);
  });

  test("outlives an older list in flight, but not a newer one", async () => {
    const { view, failWatch, page } = await synced([thing("x", 1)]);
    await failWatch(expired);
    for (const written of [thing("deleted", 15), thing("x", 21), thing("new", 22)])
      view.remember(written);
    await page([thing("x", 12)], 20);
    expect(view.list()).toEqual([thing("x", 21), thing("new", 22)]);
  });

  test("is cut down to metadata, and apart from the writer's copy", async () => {
    const { view } = await synced([], { metadataOnly: true });
    const written = thing("x", 11, { labels: { a: "1" } });
    view.remember(written);
    written.metadata.labels!.a = "2";
    expect(view.get(x)).toEqual({ ...thing("x", 11, { labels: { a: "1" } }), spec: undefined });
  });

  test("shows that the last finalizer is gone", async () => {
    const deletionTimestamp = "2030-01-01T00:00:00Z";
    const { view } = await synced([thing("x", 1, { deletionTimestamp, finalizers: ["f"] })]);
    view.remember(thing("x", 1, { deletionTimestamp }));
    expect(view.get(x)).toEqual(thing("x", 1, { deletionTimestamp }));
  });
});
