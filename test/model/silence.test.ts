import { describe, expect, it } from "vitest";
import { flowing, opened, range } from "./worlds.fixture.ts";

const SERVER = "127.0.0.1:4222";
const output = { type: "nats", address: SERVER };
const ON_CHANGE = { "stream-mode": "on-change", "sample-interval": undefined };

describe("a device whose streams are all silent", () => {
  it.for([1, 2, 5, 10, 30, 300])(
    "says NoData within three intervals of %i s, plus 30 s, whenever it starts",
    async (seconds) => {
      for (const offsetMs of range(8).map((n) => n * 3_100)) {
        const world = await flowing(2, ["a"], { intervals: { a: seconds } });
        await world.clock.advance(offsetMs);
        world.device(0).setPath("/", "empty");
        await world.clock.advance(3_000 * seconds + 29_000);
        expect([world.report(0)?.reason, world.report(1)?.reason]).toEqual(["NoData", "Streaming"]);
      }
    },
  );

  it("is opened again once, and left alone when it then syncs and stays silent", async () => {
    const world = await flowing(2, ["a"]);
    world.device(0).setPath("/", "empty");
    await world.clock.advance(7_200_000);
    expect([world.device(0).opened, world.device(1).opened]).toEqual([1, 0]);
    expect(world.report(0)).toMatchObject({ reason: "NoData", silent: { "lab/p/a": "Stopped" } });
  });

  it("is left alone if it never had data, whatever the syncs of its own reconnects", async () => {
    const world = await flowing(1, ["a"]);
    world.device(1).setPath("/", "empty");
    world.edit(({ devices }) => devices.set(1, ["a"]));
    for (const _ of range(10)) {
      await world.clock.advance(20_000);
      world.device(1).setBehaviour("down");
      world.device(1).setBehaviour("up");
    }
    await world.clock.advance(600_000);
    expect(world.report(1)).toMatchObject({ reason: "NoData", silent: { "lab/p/a": "NeverSent" } });
    expect(world.metered).not.toContain("repair stream");
  });

  it("goes on saying NoData if its connection dies while it is left alone", async () => {
    const world = await flowing(1, ["a"]);
    world.device(0).setPath("/", "empty");
    await world.clock.advance(120_000);
    world.device(0).blackHoleConnections();
    world.device(0).setPath("/", "data");
    await world.clock.advance(600_000);
    expect([world.device(0).deadStreams, world.report(0)?.reason]).toEqual([1, "NoData"]);
  });

  it.for([
    ["had nothing to send", "empty", 120_000],
    ["had only just begun", "data", 100],
  ] as const)(
    "is dialled again if an edit opens a stream that %s on a dead connection",
    async ([, behaviour, forMs]) => {
      const world = await flowing(1, ["a", "b"]);
      world.device(1).setPath("/", behaviour);
      world.edit(({ devices }) => devices.set(1, ["a"]));
      await world.clock.advance(forMs);
      world.edit(({ devices }) => devices.set(1, ["b"]));
      await world.clock.advance(10);
      world.device(1).blackHoleConnections();
      world.device(1).setPath("/", "data");
      world.edit(({ devices }) => devices.set(1, ["a"]));
      await world.clock.advance(120_000);
      expect([world.device(1).streams.length, world.report(1)?.reason]).toEqual([1, "Streaming"]);
    },
  );

  it.for([[["a"]], [["a", "b"]], [["a", "c"]]])(
    "delivers again after a firewall has dropped its connection: %s",
    async ([names]) => {
      const world = await flowing(200, names!, { output, modes: { c: ON_CHANGE } });
      for (const device of range(190)) world.device(device).blackHoleConnections();
      await world.clock.advance(90_000);
      const { received } = world.server(SERVER);
      received.clear();
      await world.clock.advance(15_000);
      expect(range(200).filter((it) => received.from(`lab/d${it}`) < 10)).toEqual([]);
      expect(range(200).filter((it) => world.report(it)?.silent)).toEqual([]);
      expect(range(10, 190).map((it) => world.device(it).opened)).toEqual(Array(10).fill(0));
    },
  );

  it("is tried ever less often if each new stream brings data only once", async () => {
    const world = await flowing(1, ["a"]);
    for (let seen = -1, waited = 0; waited < 3_600; waited += 2) {
      const device = world.device(0);
      if (device.opened !== seen) device.blackHoleConnections();
      seen = device.opened;
      await world.clock.advance(2_000);
    }
    expect(world.device(0).opened).toBeGreaterThan(3);
    expect(world.device(0).opened).toBeLessThan(10);
  });

  it("keeps its verdict when it moves", async () => {
    const world = await flowing(4, ["a"]);
    for (const device of range(4)) world.device(device).setPath("/", "empty");
    await world.clock.advance(60_000);
    world.edit((intent) => (intent.replicas = 2));
    await world.clock.advance(4_000);
    expect([world.loads, range(4).map((it) => world.report(it)?.reason)]).toEqual([
      [2, 2],
      Array(4).fill("NoData"),
    ]);
  });
});

describe("one silent stream among others", () => {
  it.for([{}, ON_CHANGE])("is opened again alone, and its device stays Ready: %o", async (b) => {
    const world = await flowing(1, ["a", "b"], { modes: { b } });
    const [, sibling] = world.device(0).streams;
    world.device(0).setPath("/a", "empty");
    await world.clock.advance(15_000);
    world.device(0).setValue("/b", 2);
    await world.clock.advance(600_000);
    expect(world.report(0)).toMatchObject({
      reason: "Streaming",
      silent: { "lab/p/a": "Stopped" },
    });
    expect([world.device(0).opened, world.device(0).streams.includes(sibling!)]).toEqual([1, true]);
  });

  it("that never sent does not fail a device whose other stream reports only changes", async () => {
    const world = await flowing(1, ["a", "b"], { modes: { b: ON_CHANGE } });
    world.device(1).setPath("/a", "empty");
    world.edit(({ devices }) => devices.set(1, ["a", "b"]));
    await world.clock.advance(600_000);
    expect(world.report(1)).toMatchObject({
      reason: "Streaming",
      silent: { "lab/p/a": "NeverSent" },
    });
  });
});

describe("no false alarm", () => {
  it.for([
    ON_CHANGE,
    { "suppress-redundant": true },
    { mode: "once", "stream-mode": undefined },
    { "sample-interval": 0 },
    { "stream-mode": "target-defined" },
    // gNMIc does not send this heartbeat.
    { "sample-interval": undefined, "heartbeat-interval": 1e9 },
  ])("for %o", async (a) => {
    const world = await flowing(1, ["a"], { modes: { a } });
    world.device(0).setPath("/", "empty");
    await world.clock.advance(3_600_000);
    expect([world.everSilent.size, world.report(0)?.reason, opened(world, 1)]).toEqual([
      0,
      "Streaming",
      0,
    ]);
  });

  it.for([
    { ...ON_CHANGE, "heartbeat-interval": 20e9 },
    { "suppress-redundant": true, "heartbeat-interval": 20e9 },
  ])("for a heartbeat, until that fails: %o", async (a) => {
    const world = await flowing(1, ["a"], { modes: { a } });
    await world.clock.advance(600_000);
    expect(world.everSilent.size).toBe(0);
    world.device(0).setPath("/", "empty");
    await world.clock.advance(89_000);
    expect(world.report(0)?.reason).toBe("NoData");
  });

  it("for a device that goes down between two reads of a large pod, whenever it does", async () => {
    const world = await flowing(800, ["a"], { intervals: { a: 2 } });
    for (const device of range(10)) {
      world.device(device).setBehaviour("down");
      await world.clock.advance(60_000);
      expect(world.report(device)?.reason).toBe("Unreachable");
      world.device(device).setBehaviour("up");
      await world.clock.advance(10_000 + 1_300 * device);
    }
    expect([...world.everSilent]).toEqual([]);
  });

  it("for a device that went down while its pod paused", async () => {
    const world = await flowing(3, ["a"]);
    world.killOperator();
    world.startOperator();
    await world.clock.advance(0);
    world.pods.get(0)!.hang();
    world.edit(({ devices }) => devices.set(3, ["b"]));
    world.device(0).setBehaviour("mute");
    await world.clock.advance(8_000);
    world.pods.get(0)!.restore();
    world.device(0).setBehaviour("up");
    await world.clock.advance(60_000);
    expect([[...world.everSilent], world.report(0)?.reason]).toEqual([[], "Streaming"]);
  });

  it("for the devices of a pod that hung", async () => {
    const world = await flowing(3, ["a"]);
    world.pods.get(0)!.hang();
    await world.clock.advance(120_000);
    world.pods.get(0)!.restore();
    await world.clock.advance(120_000);
    expect([world.everSilent.size, opened(world, 3)]).toEqual([0, 0]);
  });
});
