import { RendezvousPlacement, RevisedMap } from "@gnmic-ts/gnmic-plan";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Detour } from "./detour.ts";

const strategy = new RendezvousPlacement();
const pods = [0, 1, 2];
const AWAY = 1;

function placedFleet(keys: string[], capacity?: number) {
  const targets = RevisedMap.of<object>(new Map(), new Map(keys.map((key) => [key, {}])));
  const request = { targets, pods, capacity, previous: new Map(), rebalance: false };
  return { ...request, previous: strategy.place(request).owners };
}

test("a pod that is away keeps what is still planned, and the rest is placed as if it had never been", () => {
  const key = fc.nat(11).map((n) => `t${n}`);
  const steps = fc.array(fc.array(fc.tuple(key, fc.boolean()), { maxLength: 3 }));
  const capacities = fc.constantFrom(undefined, 2);
  const property = fc.property(fc.uniqueArray(key), steps, capacities, (keys, edits, capacity) => {
    let request = placedFleet(keys, capacity);
    const detour = new Detour(strategy, [AWAY]);
    for (const edit of [...edits, []]) {
      const { previous } = request;
      const changes = new Map(edit.map(([name, kept]) => [name, kept ? {} : undefined]));
      const targets = RevisedMap.of(request.targets, changes);
      const waiting = [...previous].filter(([name, pod]) => pod === AWAY && targets.has(name));
      const others = new Set(targets.keys().filter((name) => previous.get(name) !== AWAY));
      const expected = strategy.place({ ...request, targets: others, pods: [0, 2] });

      const { owners, unassigned } = detour.place({ ...request, targets });
      expect(new Map(owners)).toEqual(new Map([...waiting, ...expected.owners]));
      expect(unassigned).toEqual(expected.unassigned);
      request = { ...request, targets, previous: owners };
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("one more target takes no pass over the others", () => {
  const request = placedFleet(Array.from({ length: 2_000 }, (_, n) => `t${n}`));
  const detour = new Detour(strategy, [AWAY]);
  const previous = detour.place(request).owners;
  const targets = RevisedMap.of(request.targets, new Map([["new", {}]]));

  const passes = [
    vi.spyOn(RevisedMap.prototype, "entries"),
    vi.spyOn(RevisedMap.prototype, "keys"),
  ];
  const { owners } = detour.place({ ...request, targets, previous });
  const count = passes.flatMap((spy) => spy.mock.calls).length;
  vi.restoreAllMocks();
  expect([count, RevisedMap.differences(previous, owners)]).toEqual([0, ["new"]]);
});
