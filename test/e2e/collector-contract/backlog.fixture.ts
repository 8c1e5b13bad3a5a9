import { expect, test } from "vitest";
import { type CollectorClient, poll } from "./client.fixture.ts";
import type { Launch } from "./launch.fixture.ts";
import { device, pathsAt, subscription, target } from "./world.fixture.ts";

const BACKLOG = 128;
const subscriptions = { s: subscription("s", { "sample-interval": "1h" }) };

function many(count: number, config: object) {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`t${i}`, config]));
}

/** Applies the targets while a mute device holds up the queue, so that the outcome is exact. */
async function applyWhileWedged(collector: CollectorClient, targets: object) {
  const mute = await device({ behaviour: "mute" });
  const blocker = target(mute, { tags: [mute.address] });
  await collector.post("targets", "blocker", blocker);
  await poll(async () => (await collector.targets()).blocker).toMatchObject({
    config: { address: mute.address },
    state: { state: "running", "connection-state": "READY" },
  });
  await collector.apply({
    subscriptions,
    targets: { ...targets, blocker: { ...blocker, name: "blocker" } },
  });
  await mute.setBehaviour("down");
}

export function backlogContract(launch: Launch) {
  async function streaming(count: number) {
    const [collector, leaf] = [await launch(), await device()];
    await collector.start({ subscriptions });
    for (let sent = 100; sent <= count; sent += 100) {
      await collector.apply({ subscriptions, targets: many(sent, target(leaf)) });
      await poll(() => leaf.streams.length).toBe(sent);
    }
    return { collector, leaf };
  }

  test("batches of 100, each confirmed, lose nothing", async () => {
    const { collector, leaf } = await streaming(300);
    for (const left of [200, 100, 0]) {
      await collector.apply({ subscriptions, targets: many(left, target(leaf)) });
      await poll(() => leaf.streams.length).toBe(left);
    }
    expect(leaf.opened).toBe(300);
  });

  test("additions past the backlog are stored and never started, until they change", async () => {
    const { collector, leaf } = await streaming(0);
    const targets = many(200, target(leaf));
    await applyWhileWedged(collector, targets);
    await poll(() => leaf.streams.length).toBe(BACKLOG);
    await collector.apply({ subscriptions, targets });
    await collector.settle();
    const running = await collector.targets();
    expect(Object.keys(running)).toHaveLength(BACKLOG);
    expect(Object.keys(await collector.get("/config/targets"))).toHaveLength(200);

    for (const name in targets)
      if (!running[name]) targets[name] = target(leaf, { tags: ["again"] });
    await collector.apply({ subscriptions, targets });
    await poll(() => leaf.streams.length).toBe(200);
  });

  test("removals past the backlog leave orphans, until they are added and removed again", async () => {
    const { collector, leaf } = await streaming(200);
    await applyWhileWedged(collector, {});
    await poll(() => leaf.streams.length).toBe(200 - BACKLOG);
    await collector.apply({ subscriptions });
    await collector.settle();
    const orphans = Object.keys(await collector.targets());
    expect(orphans).toHaveLength(200 - BACKLOG);
    expect(await collector.get("/config/targets")).toEqual({});

    await collector.apply({
      subscriptions,
      targets: Object.fromEntries(orphans.map((name) => [name, target(leaf)])),
    });
    await collector.settle();
    await collector.apply({ subscriptions });
    await poll(() => leaf.streams.length).toBe(0);
    expect(leaf.opened).toBe(200);
  });

  test("edits past the backlog are lost, and the tags show which", async () => {
    const { collector, leaf } = await streaming(200);
    await applyWhileWedged(collector, many(200, target(leaf, { password: "new", tags: ["new"] })));
    // The old streams are counted, as a reconnect can now and then lose the new one.
    await poll(() => leaf.streams.filter(({ password }) => !password).length).toBe(200 - BACKLOG);
    await collector.settle();
    const shown = Object.values(await collector.targets());
    expect(shown.filter(({ config }) => config.tags?.[0] === "new")).toHaveLength(BACKLOG);
  });

  test("streams that a subscription edit drops read as stopped, and a reconnect repairs them", async () => {
    const { collector, leaf } = await streaming(100);
    const edited = subscription("s", { paths: ["/edited"], "sample-interval": "1h" });
    await collector.post("subscriptions", "s", edited);
    await poll(() => pathsAt(leaf)).not.toContain("/s");
    // Which ones, if any, is a race: usually one or two.
    const running = async () =>
      Object.values(await collector.targets()).filter(
        ({ state }) => state.subscriptions.s === "running",
      );
    await poll(async () => (await running()).length - leaf.streams.length).toBe(0);
    const targets = many(100, target(leaf, { password: "new" }));
    await collector.apply({ subscriptions: { s: edited }, targets });
    await poll(() => leaf.streams.filter(({ password }) => password === "new").length).toBe(100);
  });

  test("a mute device blocks every change, even its own removal, until it hangs up", async () => {
    const { collector, leaf } = await streaming(0);
    const mute = await device({ behaviour: "mute" });
    await collector.apply({ subscriptions, targets: { mute: target(mute, { timeout: "1s" }) } });
    await poll(() => collector.state("mute")).toMatchObject({
      state: "running",
      "connection-state": "READY",
    });
    await collector.apply({ subscriptions, targets: { t: target(leaf) } });
    expect(await collector.get("/healthz")).toEqual({ status: "healthy" });
    expect(await collector.state("mute")).not.toHaveProperty("subscriptions");
    expect(Object.keys(await collector.targets())).toEqual(["mute"]);
    await mute.setBehaviour("down");
    await poll(() => leaf.streams.length).toBe(1);
    expect(Object.keys(await collector.targets())).toEqual(["t"]);
  });

  test("a silent device holds up the queue until gRPC gives up on the handshake", async () => {
    const { collector, leaf } = await streaming(0);
    const silent = await device({ behaviour: "silent" });
    await collector.post("targets", "silent", target(silent, { timeout: "2s" }));
    await collector.post("targets", "t", target(leaf));
    await poll(() => collector.state("silent")).toMatchObject({
      state: "running",
      "connection-state": "CONNECTING",
    });
    await poll(() => leaf.streams.length).toBe(1);
    expect(await collector.state("silent")).toMatchObject({
      state: "failed",
      "connection-state": "TRANSIENT_FAILURE",
      "failed-reason": expect.stringMatching(
        /error reading server preface: .* use of closed network connection/,
      ),
    });
  });
}
