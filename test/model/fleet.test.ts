import { describe, expect, it, onTestFinished, vi } from "vitest";
import { VirtualApi } from "./virtual-api.ts";
import { World, type WorldOptions } from "./world.ts";
import { opened, range } from "./worlds.fixture.ts";

function start(devices: number, replicas: number, options: WorldOptions = {}) {
  const world = new World({ latencyMs: 1, ...options });
  world.edit((intent) => {
    intent.replicas = replicas;
    for (const device of range(devices)) intent.devices.set(device, ["a"]);
  });
  world.startOperator();
  return world;
}

async function running(devices: number, replicas: number, options?: WorldOptions) {
  const world = start(devices, replicas, options);
  await world.clock.advance(10_000);
  expect(streaming(world, devices)).toBe(devices);
  for (const device of range(devices)) world.device(device).resetCounts();
  return world;
}

const streaming = (world: World, devices: number) =>
  range(devices).filter((device) => world.device(device).streams.length === 1).length;
const peak = (world: World, devices: number) =>
  Math.max(...range(devices).map((device) => world.device(device).peakStreams));

describe("delivery", () => {
  it("starts more devices than gNMIc's backlog holds, each once", async () => {
    const world = start(600, 2);
    await world.clock.advance(10_000);
    expect([streaming(world, 600), opened(world, 600)]).toEqual([600, 600]);
    expect(world.loads).toEqual([300, 300]);
  });

  it("refills a large pod without sending each target many times", async () => {
    const world = await running(2_000, 1);
    world.pods.get(0)!.restart(1_000);
    await world.clock.advance(12_000);
    const { collector } = world.pods.get(0)!;
    const { body } = await collector!.request({ method: "GET", path: "/api/v1/config" });
    expect([streaming(world, 2_000), opened(world, 2_000)]).toEqual([2_000, 2_000]);
    expect(collector!.counts.bytes / body.length).toBeLessThan(2);
  });

  it.for([
    [1, 18],
    [25, 70],
  ] as const)(
    "lists a pod's targets seldom in a fill, yet keeps it busy, at %i ms a round trip",
    async ([latencyMs, most]) => {
      const reads = vi.spyOn(VirtualApi.prototype, "runningTargets");
      onTestFinished(() => reads.mockRestore());
      const world = start(1_000, 1, { latencyMs });
      while (streaming(world, 1_000) === 0) await world.clock.advance(10);
      // A start takes two round trips.
      await world.clock.advance(1.05 * 800 * 2 * latencyMs);
      expect(streaming(world, 1_000)).toBeGreaterThanOrEqual(800);
      expect(reads.mock.calls.length).toBeLessThan(most);
    },
  );

  it("leaves no stream when all are removed", async () => {
    const world = await running(400, 1);
    world.edit(({ devices }) => devices.clear());
    await world.clock.advance(1_000);
    expect(range(400).flatMap((device) => world.device(device).streams)).toEqual([]);
    expect(world.fleet?.members.get(0)?.drained).toBe(true);
  });

  it("reconnects every device with a rotated password", async () => {
    const world = await running(400, 1);
    world.edit((intent) => (intent.password = "two"));
    await world.clock.advance(5_000);
    const passwords = range(400).flatMap((it) =>
      world.device(it).streams.map((s) => s.target.password),
    );
    expect(passwords).toEqual(Array(400).fill("two"));
  });

  it("adds a lone target with one small request", async () => {
    const world = await running(200, 1);
    const counts = world.pods.get(0)!.collector!.counts;
    const { writes, bytes } = counts;
    world.edit(({ devices }) => devices.set(200, ["a"]));
    await world.clock.advance(1_000);
    expect([streaming(world, 201), counts.writes - writes]).toEqual([201, 1]);
    expect(counts.bytes - bytes).toBeLessThan(400);
  });

  it("gathers targets that trickle in, but seldom delays one that waits for the last", async () => {
    const world = await running(10, 1);
    const before = world.writes;
    for (const device of range(200, 10)) {
      world.edit(({ devices }) => devices.set(device, ["a"]));
      await world.clock.advance(20);
    }
    await world.clock.advance(5_000);
    expect(streaming(world, 210)).toBe(210);
    expect(world.writes - before).toBeLessThan(25);

    let delayed = 0;
    for (const device of range(40, 210)) {
      world.edit(({ devices }) => devices.set(device, ["a"]));
      await world.clock.advance(10);
      if (world.device(device).opened === 0) delayed += 1;
      while (world.device(device).opened === 0) await world.clock.advance(10);
    }
    expect(delayed).toBeLessThanOrEqual(5);
  });

  it("adds a subscription without interrupting the others", async () => {
    const world = await running(3, 1);
    const [before] = world.device(0).streams;
    world.edit(({ devices }) => devices.set(0, ["a", "b"]));
    await world.clock.advance(1_000);
    expect(world.device(0).streams).toHaveLength(2);
    expect(world.device(0).streams[0]).toBe(before);
  });

  it("leaves the pods alone while their Cluster is invalid", async () => {
    const world = await running(6, 2);
    const { writes } = world;
    world.edit((intent) => (intent.invalid = true));
    await world.clock.advance(60_000);
    world.edit((intent) => (intent.invalid = false));
    await world.clock.advance(60_000);
    expect([world.writes, streaming(world, 6), opened(world, 6)]).toEqual([writes, 6, 0]);
  });

  it("writes nothing while nothing changes", async () => {
    const world = await running(20, 2);
    const { writes } = world;
    await world.clock.advance(600_000);
    expect([world.writes, opened(world, 20)]).toEqual([writes, 0]);
  });
});

describe("repair", () => {
  it("picks up a device that was down for long when added", async () => {
    const world = start(3, 1);
    world.device(1).setBehaviour("down");
    await world.clock.advance(900_000);
    expect(world.report(1)).toMatchObject({ outcome: "failing", reason: "Unreachable" });
    world.device(1).setBehaviour("up");
    await world.clock.advance(30_000);
    expect(world.report(1)?.outcome).toBe("streaming");
  });

  it("restarts streams that the device cancelled", async () => {
    const world = await running(3, 1);
    world.device(1).cancelStreams();
    await world.clock.advance(15_000);
    expect([streaming(world, 3), opened(world, 3)]).toEqual([3, 1]);
  });

  it("restarts streams that a subscription edit cancelled", async () => {
    const world = await running(5, 1, { unlucky: () => true });
    world.edit(({ intervals }) => (intervals.a = 7));
    await world.clock.advance(6_000);
    expect(streaming(world, 5)).toBe(5);
  });

  it("does not crash a pod by editing a subscription of a target that lacks its CA file", async () => {
    const world = start(3, 1);
    world.missingFiles.add(world.device(1).address);
    await world.clock.advance(10_000);
    const { collector } = world.pods.get(0)!;
    world.edit(({ intervals }) => (intervals.a = 7));
    await world.clock.advance(10_000);
    expect([collector?.alive, world.report(1)?.reason, streaming(world, 3)]).toEqual([
      true,
      "StartFailed",
      2,
    ]);
  });

  it("refills a pod whose config was wiped, and ends the streams that gNMIc forgot", async () => {
    const world = await running(300, 1);
    world.pods.get(0)!.wipe();
    await world.clock.advance(10);
    world.edit(({ devices }) => range(150).forEach((it) => devices.delete(150 + it)));
    await world.clock.advance(30_000);
    expect([streaming(world, 150), streaming(world, 300)]).toEqual([150, 150]);
    expect(world.fleet?.members.get(0)?.link?.targets.tracks.size).toBe(150);
  });

  it("starts known-good devices ahead of silent ones", async () => {
    const world = start(200, 1);
    for (const device of range(5, 195)) world.device(device).setBehaviour("silent");
    await world.clock.advance(130_000);
    world.pods.get(0)!.restart(500);
    await world.clock.advance(3_000);
    expect(streaming(world, 195)).toBe(195);
  });

  it("holds back a device that wedges its pod, also across an operator restart", async () => {
    const world = await running(4, 1);
    world.device(4).setBehaviour("mute");
    world.edit(({ devices }) => devices.set(4, ["a"]));
    await world.clock.advance(200_000);
    expect(world.incidents).toEqual([{ type: "wedge", ordinal: 0, culprit: "lab/d4" }]);

    world.killOperator();
    world.startOperator();
    world.edit(({ devices }) => devices.set(5, ["a"]));
    await world.clock.advance(600_000);
    expect([world.report(4)?.reason, streaming(world, 6)]).toEqual(["HeldBack", 5]);

    world.device(4).setBehaviour("up");
    world.fleet?.release("lab/d4", world.clock.now());
    await world.clock.advance(1_000);
    expect(streaming(world, 6)).toBe(6);
  });
});

describe("placement", () => {
  it("scales 3, 2, 4 by the fewest moves, never doubling a device", async () => {
    const world = await running(120, 3);
    world.edit((intent) => (intent.replicas = 2));
    expect(world.pods.size).toBe(3);
    await world.clock.advance(5_000);
    expect([world.pods.size, opened(world, 120)]).toEqual([2, 40]);
    world.edit((intent) => (intent.replicas = 4));
    await world.clock.advance(10_000);
    expect(world.loads).toEqual([30, 30, 30, 30]);
    expect([streaming(world, 120), opened(world, 120), peak(world, 120)]).toEqual([120, 100, 1]);
  });

  it("moves nothing for a pod that is soon back", async () => {
    const world = await running(30, 3);
    world.pods.get(1)!.restart(10_000);
    await world.clock.advance(60_000);
    expect([streaming(world, 30), opened(world, 30), world.incidents]).toEqual([30, 10, []]);
  });

  it("gives a newcomer to a pod that is up, not to one that is away", async () => {
    const world = await running(3, 3);
    world.pods.get(1)!.restart(10_000);
    await world.clock.advance(1_000);
    world.edit(({ devices }) => range(6, 3).forEach((it) => devices.set(it, ["a"])));
    await world.clock.advance(1_000);
    expect(streaming(world, 9)).toBe(8);
  });

  it("fails over within capacity, and reports the overflow", async () => {
    const world = await running(30, 3);
    world.edit((intent) => (intent.capacity = 12));
    world.pods.get(1)!.restart(1e9);
    await world.clock.advance(20_000);
    expect([world.loads, streaming(world, 30)]).toEqual([[12, 0, 12], 24]);
    expect(
      range(30).filter((it) => world.report(it)?.reason === "InsufficientCapacity"),
    ).toHaveLength(6);
  });

  it("strips a pod that returns still streaming, and only then evens the load", async () => {
    const world = await running(30, 3);
    world.pods.get(1)!.cut();
    await world.clock.advance(40_000);
    expect([world.loads, streaming(world, 30)]).toEqual([[15, 0, 15], 20]);
    world.pods.get(1)!.restore();
    await world.clock.advance(12_000);
    expect([world.loads, streaming(world, 30)]).toEqual([[15, 0, 15], 30]);
    await world.clock.advance(20_000);
    expect([world.loads, streaming(world, 30)]).toEqual([[10, 10, 10], 30]);
  });

  it("keeps devices off a pod that crashes again and again", async () => {
    const world = await running(30, 3);
    const crash = async (times: number) => {
      for (const _ of range(times)) {
        world.pods.get(1)!.restart(2_000);
        await world.clock.advance(25_000);
      }
    };
    await crash(3);
    const before = opened(world, 30);
    await crash(20);
    expect([streaming(world, 30), opened(world, 30)]).toEqual([30, before]);
  });

  it("changes nothing when the operator restarts, however uneven the load", async () => {
    const world = await running(30, 3);
    const onFirstPod = range(30).filter((it) => world.report(it)?.pod === "gnmic-c-0");
    world.edit(({ devices }) => onFirstPod.forEach((it) => devices.delete(it)));
    await world.clock.advance(5_000);
    const { writes } = world;
    world.killOperator();
    world.startOperator();
    await world.clock.advance(200_000);
    expect([world.loads, world.writes, opened(world, 30)]).toEqual([[0, 10, 10], writes, 0]);
  });
});

describe("what is counted", () => {
  const counted = (world: World) =>
    Object.fromEntries(
      Map.groupBy(world.metered.splice(0), String)
        .entries()
        .map(([what, all]) => [what, all.length]),
    );

  it("is each start, and nothing for a restart of the operator", async () => {
    const world = await running(300, 2);
    expect(counted(world)).toEqual({ start: 300 });
    world.killOperator();
    world.startOperator();
    await world.clock.advance(60_000);
    expect(counted(world)).toEqual({});
    world.edit(({ devices }) => devices.set(0, ["a", "b"]).delete(1));
    await world.clock.advance(5_000);
    expect(counted(world)).toEqual({ start: 1 });
  });

  it("is each move, and the start that ends it", async () => {
    const world = await running(6, 2);
    counted(world);
    world.edit((intent) => (intent.replicas = 3));
    await world.clock.advance(30_000);
    expect(counted(world)).toEqual({ move: 2, start: 2 });
  });

  it("is each repair", async () => {
    const world = await running(3, 1);
    counted(world);
    world.device(1).cancelStreams();
    await world.clock.advance(30_000);
    expect(counted(world)).toEqual({ "repair target": 1 });
    world.changesToLose = 1;
    world.edit(({ devices }) => devices.set(3, ["a"]));
    await world.clock.advance(30_000);
    expect(counted(world)).toEqual({ "repair change": 1, start: 1 });
  });

  it("is not the outage of a device that was down when added", async () => {
    const world = start(2, 1);
    world.device(1).setBehaviour("down");
    await world.clock.advance(60_000);
    world.device(1).setBehaviour("up");
    await world.clock.advance(60_000);
    expect([streaming(world, 2), counted(world).start]).toEqual([2, 1]);
  });
});
