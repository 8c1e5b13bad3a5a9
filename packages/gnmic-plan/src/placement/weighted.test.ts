import fc from "fast-check";
import { expect, test } from "vitest";
import { RendezvousPlacement } from "./rendezvous.ts";
import type { PlacementRequest } from "./strategy.ts";

const place = (request: PlacementRequest) => new RendezvousPlacement().place(request);
const RUNS = { seed: 1, numRuns: 300 };
const pod = fc.nat(5);

const requests = fc
  .record({
    devices: fc.array(
      fc.record({
        was: fc.option(pod),
        weight: fc.option(fc.constantFrom(0, 1, 3, 20, 500)),
        stays: fc.constantFrom(true, true, true, false),
      }),
      { maxLength: 80, size: "max" },
    ),
    pods: fc.uniqueArray(pod),
    capacity: fc.constantFrom(undefined, 3, 15),
    rebalance: fc.boolean(),
  })
  .map(({ devices, ...rest }) => {
    const column = (field: "was" | "weight") =>
      new Map(
        devices.flatMap((it, at) => (it[field] === null ? [] : [[`d${at}`, it[field]] as const])),
      );
    const targets = new Set(devices.flatMap(({ stays }, at) => (stays ? `d${at}` : [])));
    return { ...rest, targets, previous: column("was"), weights: column("weight").set("other", 1) };
  });

function loadsOf(
  owners: ReadonlyMap<string, number>,
  pods: readonly number[],
  weigh = (_key: string) => 1,
) {
  return pods.map((it) =>
    [...owners].reduce((sum, [key, at]) => sum + (at === it ? weigh(key) : 0), 0),
  );
}

test("every target has one pod within capacity, unless all are full", () => {
  fc.assert(
    fc.property(requests, (request) => {
      const { targets, pods, capacity = Infinity } = request;
      const { owners, unassigned } = place(request);
      expect([...owners.keys(), ...unassigned].sort()).toEqual([...targets].sort());
      const counts = loadsOf(owners, pods);
      expect(counts.reduce((sum, it) => sum + it, 0)).toBe(owners.size);
      expect(counts.every((it) => (unassigned.length > 0 ? it === capacity : it <= capacity))).toBe(
        true,
      );
    }),
    RUNS,
  );
});

test("the order of the input does not matter", () => {
  fc.assert(
    fc.property(requests, (request) => {
      const reversed = {
        ...request,
        targets: new Set([...request.targets].reverse()),
        pods: request.pods.toReversed(),
      };
      expect(new Map(place(reversed).owners)).toEqual(new Map(place(request).owners));
    }),
    RUNS,
  );
});

test("with no rebalance, nothing moves that can stay", () => {
  fc.assert(
    fc.property(requests, (request) => {
      const { owners } = place({ ...request, capacity: undefined, rebalance: false });
      const staying = [...request.previous].filter(
        ([key, at]) => request.targets.has(key) && request.pods.includes(at),
      );
      expect(staying.filter(([key, at]) => owners.get(key) !== at)).toEqual([]);
    }),
    RUNS,
  );
});

test("a tenth that sends 20 times as much is spread within 1.1 of the mean, by few moves, and then stays", () => {
  const fleets = fc.record({
    size: fc.integer({ min: 2, max: 8 }),
    first: fc.nat(1000),
    crowded: fc.boolean(),
    isFull: fc.boolean(),
  });
  fc.assert(
    fc.property(fleets, ({ size, first, crowded, isFull }) => {
      const pods = Array.from({ length: size }, (_, at) => at);
      const keys = Array.from({ length: 100 * size }, (_, at) => `d${first + at}`);
      const request = {
        targets: new Set(keys),
        pods,
        capacity: isFull ? 100 : undefined,
        rebalance: true,
      };
      const previous = place({ ...request, previous: new Map() }).owners;
      if (crowded) keys.sort((a, b) => previous.get(a)! - previous.get(b)!);
      const weights = new Map(keys.map((key, at) => [key, at < 10 * size ? 20 : 1]));
      const { owners } = place({ ...request, previous, weights });
      expect(Math.max(...loadsOf(owners, pods, (key) => weights.get(key)!))).toBeLessThanOrEqual(
        1.1 * 290,
      );
      expect(
        keys.filter((key) => owners.get(key) !== previous.get(key)).length,
      ).toBeLessThanOrEqual(20 * size);
      expect(place({ ...request, previous: owners, weights }).owners).toBe(owners);
    }),
    { ...RUNS, numRuns: 60 },
  );
});
