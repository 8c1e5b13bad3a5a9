import { describe, expect, it } from "vitest";
import { addressOf, type Intent } from "./intent.ts";
import type { World } from "./world.ts";
import { flowing, opened, range } from "./worlds.fixture.ts";

const dark = (world: World) => range(24).filter((it) => world.device(it).streams.length === 0);
const fleetOf = (intent: Partial<Intent> = {}) =>
  flowing(24, ["a"], { replicas: 4, intervals: { a: 10 }, ...intent });

describe("a container in back-off", () => {
  it("loses its devices within 3 s", async () => {
    const world = await fleetOf();
    world.pods.get(1)!.restart(40_000, { backsOff: true });
    await world.clock.advance(3_000);
    expect([dark(world), opened(world, 24), world.doubled]).toEqual([[], 6, []]);
  });

  it("keeps them for a failoverAfter that the user has set", async () => {
    const world = await fleetOf({ setsFailover: true });
    world.pods.get(1)!.restart(40_000, { backsOff: true });
    await world.clock.advance(14_000);
    expect(dark(world)).toHaveLength(6);
    await world.clock.advance(3_000);
    expect(dark(world)).toEqual([]);
  });
});

describe.each<[string, Partial<Intent>]>([
  ["by default", {}],
  ["with failoverAfter", { setsFailover: true }],
  ["with a capacity", { capacity: 9 }],
  ["balanced by load", { balancesLoad: true }],
])("a device that crashes its pod, %s,", (_mode, intent) => {
  it("crashes one other pod once, and the devices beside it stream when it is mended", async () => {
    const world = await fleetOf(intent);
    const home = Number(world.report(0)!.pod!.at(-1));
    world.poisonous.add(addressOf(0));
    world.pods.get(home)!.crash();
    await world.clock.advance(3_600_000);
    expect(world.poisoned.filter((pod) => pod !== home)).toHaveLength(1);
    expect(world.incidents.filter(({ type }) => type === "confinement")).toHaveLength(1);
    expect(dark(world).length).toBeLessThanOrEqual(2);
    for (const device of dark(world))
      expect(world.report(device)?.message).toContain("crashed too");

    world.poisonous.clear();
    await world.clock.advance(1_500_000);
    expect([dark(world), world.doubled]).toEqual([[], []]);
    expect([...world.fleet!.members.values()].map(({ standing }) => standing)).toEqual([
      "up",
      "up",
      "up",
      "up",
    ]);
  });
});
