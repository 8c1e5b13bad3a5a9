import { describe, expect, it } from "vitest";
import type { Intent } from "./intent.ts";
import { BROKEN } from "./virtual-set.ts";
import type { World } from "./world.ts";
import { flowing, opened, range } from "./worlds.fixture.ts";

const DEVICES = 30;
const LOOK_MS = 50;

const running = (intent: Partial<Intent>) => flowing(DEVICES, ["a"], intent, { lingerMs: 15_000 });
const placement = (world: World) => range(DEVICES).map((device) => world.report(device)?.pod);
const revisions = (world: World) => [...world.pods.values()].map(({ revision }) => revision);
const mostMoves = (world: World) =>
  Math.max(...range(DEVICES).map((device) => world.device(device).opened));

/** Lets time pass, and returns the longest that any device was without a stream, to within a look. */
async function longestGap(world: World, ms: number, each = (_at: number) => {}) {
  const dark = range(DEVICES).fill(0);
  let longest = 0;
  for (let at = 0; at < ms; at += LOOK_MS) {
    await world.clock.advance(LOOK_MS);
    each(at);
    for (const device of range(DEVICES)) {
      dark[device] = world.device(device).streams.length === 0 ? dark[device]! + LOOK_MS : 0;
      longest = Math.max(longest, dark[device]!);
    }
  }
  expect(world.doubled).toEqual([]);
  return longest;
}

describe("a rollout", () => {
  it.for([
    { replicas: 1 },
    { replicas: 3 },
    { replicas: 3, capacity: 10 },
    { replicas: 3, noRoom: true },
  ])("darkens no device, moves each twice, and leaves each where it was: %o", async (intent) => {
    const world = await running(intent);
    const before = placement(world);
    world.edit((it) => (it.template = "second"));
    expect(await longestGap(world, 120_000)).toBeLessThanOrEqual(100);
    expect(revisions(world)).toEqual(Array(intent.replicas).fill("second"));
    expect([placement(world), opened(world, DEVICES), mostMoves(world), world.incidents]).toEqual([
      before,
      2 * DEVICES,
      2,
      [],
    ]);
  });

  it.for([700, 1_300, 2_900, 7_000])(
    "resumes, though the operator restarts every %i ms",
    async (everyMs) => {
      const world = await running({ replicas: 3 });
      world.edit((it) => (it.template = "second"));
      const gap = await longestGap(world, 200_000, (at) => {
        // It needs a few seconds in a row to trust a pod.
        if (at % everyMs !== 0 || at % 15_000 > 10_000) return;
        world.killOperator();
        world.startOperator();
      });
      expect(gap).toBeLessThanOrEqual(150);
      expect([revisions(world), world.loads, mostMoves(world)]).toEqual([
        Array(3).fill("second"),
        [10, 10, 10],
        2,
      ]);
    },
  );

  it("waits for a slow pod for as long as it takes", async () => {
    const world = await running({ replicas: 2 });
    world.edit((it) => (it.template = "second"));
    while (world.pods.get(1)?.revision !== "second") await world.clock.advance(LOOK_MS);
    world.replacePod(1, 400_000);
    expect(await longestGap(world, 480_000)).toBeLessThanOrEqual(100);
    expect([revisions(world), mostMoves(world)]).toEqual([["second", "second"], 2]);
  });

  it("gives the extra pod none of the overflow", async () => {
    const world = await running({ replicas: 3, capacity: 10 });
    world.edit((it) => {
      it.devices.set(DEVICES, ["a"]);
      it.template = "second";
    });
    await longestGap(world, 120_000);
    expect([world.device(DEVICES).opened, revisions(world)]).toEqual([0, Array(3).fill("second")]);
  });

  it("with no room and one pod, keeps it streaming until it is replaced", async () => {
    const world = await running({ replicas: 1, noRoom: true });
    world.edit((it) => (it.template = "second"));
    expect(await longestGap(world, 60_000)).toBeLessThan(2_000);
    expect([revisions(world), mostMoves(world)]).toEqual([["second"], 1]);
  });
});

describe("a template that never starts", () => {
  it.for(["mended", "first"])(
    "touches no device, and the rollout goes on when it is %s",
    async (template) => {
      const world = await running({ replicas: 2 });
      world.edit((it) => (it.template = BROKEN));
      await world.clock.advance(3_600_000);
      expect([opened(world, DEVICES), revisions(world)]).toEqual([0, ["first", "first", BROKEN]]);
      world.edit((it) => (it.template = template));
      expect(await longestGap(world, 120_000)).toBeLessThanOrEqual(100);
      expect(revisions(world)).toEqual([template, template]);
    },
  );

  it.for([1, 2])(
    "is not given to an old pod that is evicted meanwhile, of %i",
    async (replicas) => {
      const world = await running({ replicas });
      world.edit((it) => (it.template = BROKEN));
      await world.clock.advance(60_000);
      world.set.evict(replicas - 1);
      await world.clock.advance(120_000);
      expect(world.pods.get(replicas - 1)?.revision).toBe("first");
      expect(await longestGap(world, 1_000)).toBe(0);
    },
  );

  it("and one that crashes under load gives the devices back", async () => {
    const world = await running({ replicas: 1 });
    world.edit((it) => (it.template = "second"));
    await longestGap(world, 300_000, () => {
      const spare = world.pods.get(1);
      if (spare?.collector?.running.size) spare.restart(1_000);
    });
    expect([world.pods.get(0)?.revision, await longestGap(world, 1_000)]).toEqual(["first", 0]);
    expect(mostMoves(world)).toBeLessThanOrEqual(6);
  });
});

describe("an evicted pod", () => {
  it("lends its devices to the others, and gets them back", async () => {
    const world = await running({ replicas: 3 });
    const before = placement(world);
    world.set.evict(1);
    expect(await longestGap(world, 60_000)).toBeLessThanOrEqual(100);
    expect([placement(world), opened(world, DEVICES), world.incidents]).toEqual([before, 20, []]);
  });

  it.for([0, 1_000, 30_000])(
    "gets its share from an operator that starts %i ms after the last one went with it",
    async (awayMs) => {
      const world = await running({ replicas: 3 });
      world.statusLags = true;
      world.set.evict(1);
      await world.clock.advance(1_000);
      expect(world.loads).toEqual([15, 0, 15]);
      world.killOperator();
      world.statusLags = false;
      await world.clock.advance(awayMs);
      world.startOperator();
      await world.clock.advance(120_000);
      expect([world.loads, world.doubled]).toEqual([[10, 10, 10], []]);
    },
  );

  it("keeps those for which no other has room", async () => {
    const world = await running({ replicas: 3, capacity: 12 });
    world.set.evict(1);
    expect(await longestGap(world, 14_000)).toBeLessThanOrEqual(100);
    expect([world.loads, world.fleet?.stranded]).toEqual([[12, 6, 12], []]);
  });

  it("is not to be waited for if they all have nowhere to go", async () => {
    const world = await running({ replicas: 1 });
    world.set.evict(0);
    const old = world.pods.get(0)!;
    await world.clock.advance(5_000);
    expect(old.collector).toBeDefined();
    expect(world.pods.get(0)).not.toBe(old);
    expect([world.loads, world.doubled]).toEqual([[30], []]);
  });

  it.for([
    { busyMs: 1_000, tells: true },
    { busyMs: 20_000, tells: true },
    { busyMs: 2_000, tells: false },
  ])("streams until a busy kubelet has begun its sleep, and then flushes: %o", async (kubelet) => {
    const world = await running({ replicas: 1 });
    world.set.kubelet = kubelet;
    world.set.evict(0);
    const old = world.pods.get(0)!;
    expect(await longestGap(world, kubelet.busyMs - 100)).toBe(0);

    await world.clock.advance(2_000);
    expect(world.pods.get(0)).not.toBe(old);
    await world.clock.advance(10_000);
    expect(old.collector).toBeDefined();
    expect([world.loads, world.doubled]).toEqual([[30], []]);
  });

  it("is replaced in the end if its kubelet is dead", async () => {
    const world = await running({ replicas: 1 });
    world.set.kubelet = { busyMs: 3_600_000, tells: true };
    world.set.evict(0);
    const old = world.pods.get(0)!;
    await world.clock.advance(40_000);
    expect(world.pods.get(0)).not.toBe(old);
    expect([world.loads, world.doubled]).toEqual([[30], []]);
  });
});

it("a large pod lets go of its devices no faster than the next one starts them", async () => {
  const world = await flowing(1_000, ["a"], { intervals: { a: 60 } }, { lingerMs: 15_000 });
  world.edit((it) => (it.template = "second"));
  let mostDark = 0;
  while (opened(world, 1_000) < 1_000) {
    await world.clock.advance(20);
    mostDark = Math.max(
      mostDark,
      range(1_000).filter((it) => world.device(it).streams.length === 0).length,
    );
  }
  expect(mostDark).toBeLessThanOrEqual(50);
});
