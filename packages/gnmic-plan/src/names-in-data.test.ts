import { describe, expect, it } from "vitest";
import { editPlan } from "./editor.ts";
import { maskSettings } from "./mask.ts";
import { planCluster } from "./plan-cluster.ts";
import { podConfig } from "./pod-config.ts";
import {
  faults,
  inputsWith,
  LEAF,
  output,
  pipeline,
  planWith,
  processor,
  subscription,
  target,
} from "./resources.fixture.ts";

const born = (resource, day) => ({
  ...resource,
  metadata: { ...resource.metadata, creationTimestamp: `2026-01-0${day}T00:00:00Z` },
});
const SPINE = { role: "spine" };
const spines = (spec = {}) =>
  born(pipeline("p2", { targetSelectors: [{ matchLabels: SPINE }], ...spec }), 2);
const named = subscription("ports", { name: "if_Stats" });
const shared = output("prom", { shared: true, config: { listen: ":9273" } });
const servicesOf = ({ objects }) =>
  objects.filter(({ kind }) => kind === "Service").map(({ metadata }) => metadata.name);

describe("a Target's source", () => {
  it.each(["Leaf_1", "10.0.0.1:57400", 'a "b"/ü'])(
    "is its key and its name on the pod: %s",
    (source) => {
      const plan = planWith(target("leaf1", { source }, LEAF));
      expect(podConfig(plan, plan.targets.keys()).targets).toEqual({
        [source]: expect.objectContaining({ name: source }),
      });
      expect(plan.targets.get(source).resource).toBe("default/leaf1");
    },
  );

  it.each(["__proto__", "two\nlines"])("cannot be %j", (source) => {
    expect(faults(planWith(target("leaf1", { source }, LEAF)))).toEqual([
      "error Target/leaf1 InvalidSpec",
    ]);
  });

  it("stays with the older of two, and passes on when that goes", () => {
    const inputs = inputsWith();
    const [old, young] = [
      born(target("z", { source: "r1" }, LEAF), 1),
      born(target("a", { source: "r1" }, LEAF), 2),
    ];
    const planOf = (...targets) => planCluster({ ...inputs, targets });
    for (const before of [[], [old], [young]]) {
      planOf(...before);
      const plan = planOf(young, old);
      expect(plan.targets.get("r1").resource).toBe("default/z");
      expect(faults(plan)).toEqual(["error Target/a NameClash"]);
      expect(plan.excluded.get("default/a").message).toContain('which Target "z" is');
    }
    const after = planOf(young);
    expect([after.targets.get("r1").resource, after.excluded.size]).toEqual(["default/a", 0]);
  });

  it("never takes another Target's default name", () => {
    const plan = planWith(target("a", { source: "default/leaf1", address: "127.0.0.9:1" }, LEAF));
    expect(plan.targets.get("default/leaf1").config.address).toBe("127.0.0.1:57400");
    expect(faults(plan)).toEqual(["error Target/a NameClash"]);
  });

  it("is not freed by a namesake that was never selected", () => {
    const inputs = inputsWith();
    const [selected, other] = [target("a", { source: "r1" }, LEAF), target("b", { source: "r1" })];
    planCluster({ ...inputs, targets: [selected, other] });
    expect([...planCluster({ ...inputs, targets: [selected] }).targets.keys()]).toEqual(["r1"]);
  });

  it("is not taken for the name of a secret setting", () => {
    const plan = planWith(target("leaf1", { source: "token" }, LEAF));
    expect(maskSettings(podConfig(plan, ["token"])).targets.token.address).toBe("127.0.0.1:57400");
  });

  it("reaches a PlanEditor", () => {
    const inputs = inputsWith(target("leaf1", { source: "r1" }, LEAF));
    const editTarget = (config, { metadata }) => void (config.metadata = { of: metadata.name });
    expect(
      editPlan(planCluster(inputs), inputs, { editTarget }).targets.get("r1").config.metadata,
    ).toEqual({ of: "leaf1" });
  });
});

describe("a shared Output", () => {
  it.each([shared, output("prom", { shared: true })])("is one output, port and Service", (prom) => {
    const plan = planWith(prom, spines(), target("spine1", {}, SPINE));
    expect(faults(plan)).toEqual([]);
    expect(Object.keys(plan.shared.outputs)).toEqual(["default/_shared/prom"]);
    expect(servicesOf(plan)).toEqual(["gnmic-c1", "gnmic-c1-prom-shared-prom"]);
    expect(plan.shared.subscriptions["default/p2/ports"].outputs).toEqual(["default/_shared/prom"]);
  });

  it.each([
    { outputs: { outputRefs: ["prom"], processorRefs: ["merge"] } },
    { labels: { team: "core" } },
  ])("is refused to a newer Pipeline that treats its data otherwise: %j", (spec) => {
    const plan = planWith(shared, processor("merge"), spines(spec), target("spine1", {}, SPINE));
    expect(faults(plan)).toContain("error Pipeline/p2 SharedOutputClash");
    expect([...plan.targets.keys()]).toEqual(["default/leaf1"]);
    expect(plan.shared.outputs["default/_shared/prom"]["event-processors"]).toBeUndefined();
  });
});

describe("a Subscription's name", () => {
  it("is one subscription for all Pipelines that share their outputs", () => {
    const plan = planWith(named, shared, spines(), target("spine1", {}, SPINE));
    expect(faults(plan)).toEqual([]);
    expect(plan.shared.subscriptions).toEqual({
      if_Stats: expect.objectContaining({ name: "if_Stats", outputs: ["default/_shared/prom"] }),
    });
    expect(plan.targets.get("default/spine1")).toMatchObject({
      pipelines: ["p2"],
      config: { subscriptions: ["if_Stats"] },
    });
    expect(plan.targets.get("default/leaf1").pipelines).toEqual(["p1"]);
  });

  it("goes to the outputs of all Pipelines that have the same devices", () => {
    const plan = planWith(
      named,
      output("other"),
      pipeline("p2", { outputs: { outputRefs: ["other"] } }),
    );
    expect(faults(plan)).toEqual([]);
    expect(plan.shared.subscriptions.if_Stats.outputs).toEqual([
      "default/p1/prom",
      "default/p2/other",
    ]);
  });

  it("never carries one Pipeline's devices to another's outputs", () => {
    const plan = planWith(named, spines(), target("spine1", {}, SPINE));
    expect(faults(plan)).toContain("error Pipeline/p2 NameClash");
    expect(plan.shared.subscriptions.if_Stats.outputs).toEqual(["default/p1/prom"]);
    expect([...plan.targets.keys()]).toEqual(["default/leaf1"]);
  });

  it.each([
    ["one Pipeline", pipeline("p1", { subscriptionRefs: ["a", "ports"] })],
    ["two", pipeline("p0", { subscriptionRefs: ["a"] })],
  ])("stays with the older of two Subscriptions in %s", (_, user) => {
    const plan = planWith(
      born(named, 1),
      born(subscription("a", { name: "if_Stats", paths: ["/a"] }), 2),
      user,
    );
    expect(faults(plan)).toContain("error Subscription/a NameClash");
    expect(plan.shared.subscriptions.if_Stats.paths).toEqual(["/interfaces"]);
  });
});
