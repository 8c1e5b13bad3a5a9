import fc from "fast-check";
import { expect, test } from "vitest";
import { editPlan, type PlanEditor } from "./editor.ts";
import { RendezvousPlacement } from "./placement/rendezvous.ts";
import { planCluster } from "./plan-cluster.ts";
import { referencedSecrets } from "./references.ts";
import { inputsWith, LEAF, pipeline, profile, secret, target } from "./resources.fixture.ts";
import { unchanging } from "./util/list-changes.ts";
import { RevisedMap } from "./util/revised-map.ts";

const editor: PlanEditor = {
  editTarget: (config, { metadata }) => void (config["event-tags"] = { ...metadata.labels }),
};
const name = fc.constantFrom("a", "b", "c", "d", "e");
const edit = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      set: name,
      profile: fc.constantFrom("lab", "vault", "absent"),
      role: fc.constantFrom("leaf", "spine", "none"),
    }),
  },
  fc.record({ remove: name }),
  fc.record({ status: name }),
  fc.record({ relabel: name, site: fc.constantFrom("north", "south") }),
  fc.record({ password: fc.constantFrom("one", "two", undefined) }),
);

test("a plan that is revised step by step equals one that is made afresh, and so do its edits and its placement", () => {
  const property = fc.property(
    fc.array(edit, { maxLength: 14, size: "max" }),
    fc.constantFrom(undefined, 1),
    fc.boolean(),
    (edits, capacity, reusesList) => {
      const spines = pipeline("p2", { targetSelectors: [{ matchLabels: { role: "spine" } }] });
      const base = inputsWith(spines, profile("vault", { credentialsRef: "vault" }));
      const targets = new Map<string, any>();
      const list: any[] = [];
      let { secrets } = base;
      let previous: ReadonlyMap<string, number> = new Map();
      for (const it of edits) {
        if ("set" in it)
          targets.set(it.set, target(it.set, { profile: it.profile }, { role: it.role }));
        else if ("remove" in it) targets.delete(it.remove);
        else if ("password" in it)
          secrets = new Map(it.password ? [["vault", secret("vault", it as any)]] : []);
        else if ("relabel" in it) {
          const old = targets.get(it.relabel);
          const labels = { ...old?.metadata.labels, site: it.site };
          if (old) targets.set(it.relabel, { ...old, metadata: { ...old.metadata, labels } });
        } else if (targets.has(it.status))
          targets.set(it.status, { ...targets.get(it.status), status: {} });

        list.splice(0, Infinity, ...targets.values());
        const inputs = { ...base, secrets, targets: reusesList ? list : unchanging([...list]) };
        const unseen = structuredClone(inputs);
        expect(referencedSecrets(inputs)).toEqual(referencedSecrets(unseen));
        const plan = planCluster(inputs);
        expect(plan).toEqual(planCluster(unseen));
        expect(new Map(editPlan(plan, inputs, editor).targets)).toEqual(
          new Map(editPlan(planCluster(unseen), unseen, editor).targets),
        );

        const request = {
          targets: plan.targets,
          pods: [0, 1],
          capacity,
          previous,
          rebalance: false,
        };
        const placed = new RendezvousPlacement().place(request);
        const plain = { ...request, targets: new Map(plan.targets), previous: new Map(previous) };
        expect(placed).toEqual(new RendezvousPlacement().place(plain));
        previous = placed.owners;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a list of Targets that never changes is read once for a whole plan", () => {
  let reads = 0;
  const watched = (list: any[]) =>
    unchanging(new Proxy(list, { get: (_, at) => (at === "500" && reads++, list[at as any]) }));
  const targets = Array.from({ length: 1_000 }, (_, n) => target(`leaf-${n}`, {}, LEAF));
  const inputs = { ...inputsWith(), targets: unchanging(targets) };
  editPlan(planCluster(inputs), inputs, editor);

  const grown = { ...inputs, targets: watched([...targets, target("new", {}, LEAF)]) };
  referencedSecrets(grown);
  expect(editPlan(planCluster(grown), grown, editor).targets.size).toBe(1_001);
  expect(reads).toBe(1);
});

test.each([
  ["", {}],
  [", even with a PlanEditor", editor],
])("after one Target is added, no other is looked at%s", (_, edits) => {
  let looks = 0;
  const watched = (n: number) =>
    new Proxy(target(`leaf-${n}`, {}, { ...LEAF }), {
      get: (object, field) => (looks++, object[field]),
    });
  const inputs = { ...inputsWith(), targets: Array.from({ length: 1_000 }, (_, n) => watched(n)) };
  const before = editPlan(planCluster(inputs), inputs, edits);

  looks = 0;
  const grown = { ...inputs, targets: [...inputs.targets, target("new", {}, LEAF)] };
  referencedSecrets(grown);
  const after = editPlan(planCluster(grown), grown, edits);
  expect([looks, RevisedMap.differences(before.targets, after.targets)]).toEqual([
    0,
    ["default/new"],
  ]);
  expect(after.shared).toBe(before.shared);
});
