import { expect, it } from "vitest";
import type { Intent } from "./intent.ts";
import type { World } from "./world.ts";
import { flowing, opened, range } from "./worlds.fixture.ts";

const MINUTE = 60_000;
const ALL = range(60);
const podOf = (world: World, device: number) => world.report(device)?.pod;

/** The devices of the first pod that are among the first `count` send 20 times as much. */
async function skewed(intent: Partial<Intent> = {}, count = 6) {
  const world = await flowing(60, ["slow"], {
    replicas: 3,
    balancesLoad: true,
    intervals: { slow: 5, fast: 0.25 },
    ...intent,
  });
  const heavy = ALL.filter((it) => podOf(world, it) === "gnmic-c-0").slice(0, count);
  world.edit(({ devices }) => heavy.forEach((it) => devices.set(it, ["fast"])));
  await world.clock.advance(5_000);
  for (const device of ALL) world.device(device).resetCounts();
  const busiest = () => {
    const loads = [...Map.groupBy(ALL, (it) => podOf(world, it)).values()].map((own) =>
      own.reduce((sum, it) => sum + (heavy.includes(it) ? 20 : 1), 0),
    );
    return Math.max(...loads) / ((60 + 19 * count) / world.intent.replicas);
  };
  return { world, heavy, busiest };
}

it("evens the rates by few moves, and keeps them through a restart", async () => {
  const { world, busiest } = await skewed();
  expect(busiest()).toBeGreaterThan(2);
  await world.clock.advance(7 * MINUTE);
  expect(busiest()).toBeLessThanOrEqual(1.15);
  const moved = opened(world, 60);
  expect(moved).toBeLessThanOrEqual(8);

  world.killOperator();
  world.startOperator();
  await world.clock.advance(15 * MINUTE);
  expect([opened(world, 60), world.doubled]).toEqual([moved, []]);
});

it("keeps to the capacity, by trading", async () => {
  const { world, busiest } = await skewed({ capacity: 20 });
  await world.clock.advance(7 * MINUTE);
  expect([busiest() <= 1.15, world.loads]).toEqual([true, [20, 20, 20]]);
});

it("gives a new pod its share of the rate", async () => {
  const { world, busiest } = await skewed({}, 8);
  await world.clock.advance(7 * MINUTE);
  world.edit((intent) => (intent.replicas = 4));
  await world.clock.advance(MINUTE);
  expect(busiest()).toBeLessThanOrEqual(1.15);
});

it("moves nothing for a burst, or for reconnects", async () => {
  const { world, heavy } = await skewed();
  const before = ALL.map((it) => podOf(world, it));
  await world.clock.advance(40_000);
  world.edit(({ devices }) => heavy.forEach((it) => devices.set(it, ["slow"])));
  for (const _ of range(10)) {
    await world.clock.advance(MINUTE);
    for (const device of heavy) world.device(device).cancelStreams();
  }
  expect(ALL.map((it) => podOf(world, it))).toEqual(before);
});

it("is opt-in", async () => {
  const { world } = await skewed({ balancesLoad: false });
  await world.clock.advance(7 * MINUTE);
  expect(opened(world, 60)).toBe(0);
});
