import { describe, expect, test } from "vitest";
import { podConfig } from "./pod-config.ts";
import {
  cluster,
  faults,
  input,
  LEAF,
  output,
  pipeline,
  planWith,
  profile,
  secret,
  subscription,
  target,
} from "./resources.fixture.ts";

describe("selection", () => {
  const fleet = [
    target("leaf2", {}, { role: "leaf", site: "b" }),
    target("spine", {}, { role: "spine" }),
    target("bare"),
  ];
  const expression = (operator: string, values?: string[]) => ({
    targetSelectors: [{ matchExpressions: [{ key: "role", operator, values }] }],
  });

  test.each([
    [{}, ["leaf1", "leaf2"]],
    [{ targetRefs: ["leaf1", "bare", "bare"] }, ["bare", "leaf1", "leaf2"]],
    [
      { targetSelectors: [{ matchLabels: { site: "b" } }, { matchLabels: { role: "spine" } }] },
      ["leaf2", "spine"],
    ],
    [expression("NotIn", ["leaf"]), ["bare", "spine"]],
    [expression("DoesNotExist"), ["bare"]],
    [{ targetSelectors: [{}] }, []],
    [{ enabled: undefined }, []],
    [{ clusterRef: "c2" }, []],
  ])("%j picks %j", (spec, names) => {
    const plan = planWith(pipeline("p1", spec), ...fleet);

    expect([...plan.targets.keys()].sort()).toEqual(names.map((name) => `default/${name}`));
    expect(plan.pipelines.get("p1")?.counts.targets ?? 0).toBe(names.length);
  });

  test("a Pipeline that selects no Target keeps its outputs and Services", () => {
    const plan = planWith(target("leaf1"));

    expect(plan.pipelines.get("p1")).toMatchObject({ active: true, outputs: ["default/p1/prom"] });
    expect(plan.objects).toEqual(planWith().objects);
    expect(plan.shared).toEqual(planWith().shared);
  });

  test("two Targets are two, even with one address and one spec", () => {
    const first = target("leaf1", {}, LEAF);
    const twin = { ...first, metadata: { ...first.metadata, name: "twin" } };
    const names = [...planWith(first, twin).targets.values()].map(({ config }) => config.name);
    expect(names).toEqual(["default/leaf1", "default/twin"]);
  });

  test("two Pipelines that share everything cross no data", () => {
    const { targets, shared } = planWith(pipeline("p2"));

    expect(targets.get("default/leaf1")).toMatchObject({
      pipelines: ["p1", "p2"],
      config: { subscriptions: ["default/p1/ports", "default/p2/ports"] },
    });
    expect(shared.subscriptions["default/p1/ports"]?.outputs).toEqual(["default/p1/prom"]);
    expect(shared.subscriptions["default/p2/ports"]?.outputs).toEqual(["default/p2/prom"]);
  });

  test("a pod's config has its own targets, sorted, and all that is shared", () => {
    const plan = planWith(...fleet, target("leaf3", {}, LEAF));
    const { targets, ...rest } = podConfig(plan, ["default/leaf3", "gone", "default/leaf1"]);

    expect(Object.keys(targets)).toEqual(["default/leaf1", "default/leaf3"]);
    expect(rest).toEqual(plan.shared);
  });
});

describe("a fault stays small", () => {
  const odd = (spec: object) => target("odd", { profile: "own", ...spec }, LEAF);
  const own = (spec = {}) => profile("own", { credentialsRef: "login", ...spec });
  const login = secret("login", { password: "hunter2" });

  test.each([
    [[odd({})], "Target/odd TargetProfileNotFound", '"own" does not exist'],
    [[odd({}), own()], "TargetProfile/own SecretNotFound", 'Secret "login" does not exist'],
    [[odd({}), own({ timeout: "1d" }), login], "TargetProfile/own InvalidSpec", "spec.timeout"],
    [
      [odd({}), own({ proxy: "http://u:hunter2@p" }), login],
      "TargetProfile/own InvalidSpec",
      "socks5",
    ],
    [
      [odd({}), own(), secret("login", { password: Buffer.from("hunter2\xff", "latin1") })],
      "TargetProfile/own InvalidSecret",
      "not UTF-8",
    ],
    ...["2001:db8::1", "router", "router:0", "router:65536", "a b:1"].map(
      (address): [any[], string, string] => [
        [odd({ address }), own(), login],
        "Target/odd InvalidSpec",
        "[2001:db8::1]:57400",
      ],
    ),
  ])("one Target is left out alone (%#)", (changes, fault, text) => {
    const plan = planWith(...changes);

    expect([...plan.targets.keys()]).toEqual(["default/leaf1"]);
    expect(faults(plan)).toEqual([`error ${fault}`]);
    expect([...plan.excluded]).toEqual([["default/odd", plan.problems[0]]]);
    expect(plan.problems[0]?.message).toContain(text);
    expect(plan.problems[0]?.message).not.toContain("hunter2");
    expect(plan.pipelines.get("p1")).toMatchObject({ counts: { targets: 2 }, problems: [] });
  });

  test("a bracketed IPv6 address is no fault", () => {
    const plan = planWith(target("leaf1", { address: "[2001:db8::1]:57400" }, LEAF));
    expect(plan.targets.get("default/leaf1")?.config.address).toBe("[2001:db8::1]:57400");
  });

  const p1 = (spec: object) => pipeline("p1", spec);
  const alsoSelector = (selector: object) =>
    p1({ targetSelectors: [selector, { matchLabels: LEAF }] });
  const alsoSubscription = (spec: object) => [
    p1({ subscriptionRefs: ["ports", "x"] }),
    subscription("x", spec),
  ];
  const alsoOutput = (spec: object) => [
    p1({ outputs: { outputRefs: ["prom", "x"] } }),
    output("x", spec),
  ];
  const BAD_SELECTOR = { matchExpressions: [{ key: "role", operator: "Like" }] };

  test.each([
    [[p1({ targetRefs: ["x"] })], "error Pipeline/p1 TargetNotFound", "spec.targetRefs"],
    [[p1({ subscriptionRefs: ["ports", "x"] })], "error Pipeline/p1 SubscriptionNotFound", '"x"'],
    [[p1({ inputs: { inputRefs: ["x"] } })], "error Pipeline/p1 InputNotFound", "inputs.inputRefs"],
    [[alsoSelector(BAD_SELECTOR)], "error Pipeline/p1 InvalidSelector", "targetSelectors[0]"],
    [[alsoSelector({ matchExpressions: 5 })], "error Pipeline/p1 InvalidSelector", "[0].matchExp"],
    [[alsoSelector({})], "warning Pipeline/p1 EmptySelector", "selects nothing"],
    [alsoSubscription({ mode: "POLL" }), "error Subscription/x Unsupported", "POLL"],
    [
      alsoSubscription({ history: { snapshot: "2026-01-01T00:00:00Z" } }),
      "error Subscription/x Unsupported",
      "spec.history",
    ],
    [alsoSubscription({ paths: ["/a[b"] }), "error Subscription/x InvalidSpec", "gNMI path"],
    [alsoOutput({ config: { path: "/a b" } }), "error Output/x InvalidSpec", "spec.config.path"],
    [alsoOutput({ config: { path: "/{" } }), "error Output/x InvalidSpec", "spec.config.path"],
    [alsoOutput({ config: { listen: "host" } }), "error Output/x InvalidSpec", "config.listen"],
    [alsoOutput({ config: { listen: ":0" } }), "error Output/x InvalidSpec", "config.listen"],
    [alsoOutput({ config: { listen: ":7890" } }), "error Output/x PortClash", "api.restPort"],
    [
      [
        cluster("c1", { imageFixes: ["GnmiOutput"] }),
        ...alsoOutput({ type: "gnmi", config: { address: ":7890" } }),
      ],
      "error Output/x PortClash",
      "7890",
    ],
    [alsoOutput({ service: { labels: { a: "b c" } } }), "error Output/x InvalidSpec", "labels"],
    [alsoOutput({ config: { "event-processors": ["a"] } }), "error Output/x InvalidSpec", "Refs"],
    [
      alsoOutput({ type: "nats", serviceRef: { name: "bus" } }),
      "error Output/x ServiceNotFound",
      'no Service "bus"',
    ],
  ])("the rest of the Pipeline runs (%#)", (changes, fault, text) => {
    const plan = planWith(...changes);

    expect(faults(plan)).toEqual([fault]);
    expect(plan.problems[0]?.message).toContain(text);
    expect(plan.pipelines.get("p1")).toMatchObject({ active: true, problems: plan.problems });
    expect(plan.shared).toEqual(planWith().shared);
    expect(plan.targets).toEqual(planWith().targets);
  });

  test.each([
    [{ outputs: { outputRefs: ["x"] } }, "PipelineIncomplete"],
    [{ subscriptionRefs: ["x"] }, "PipelineIncomplete"],
    [{ outputs: undefined }, "InvalidSpec"],
    [{ outputs: { outputRefs: ["prom"], processorRefs: ["x"] } }, "ProcessorNotFound"],
    [{ outputs: { outputRefs: ["prom"], processorSelectors: [BAD_SELECTOR] } }, "InvalidSelector"],
  ])("a Pipeline with %j contributes nothing", (spec, reason) => {
    const broken = pipeline("broken", { targetRefs: ["spine"], ...spec });
    const serving = cluster("c1", { imageFixes: ["GnmiOutput"], api: { gnmiPort: 9339 } });
    const plan = planWith(serving, broken, target("spine"));
    const without = planWith(serving);

    expect(plan.pipelines.get("broken")).toMatchObject({ active: false, outputs: [] });
    expect([...plan.excluded.keys()]).toEqual(["default/spine"]);
    expect(plan.excluded.get("default/spine")).toMatchObject({ name: "broken", reason });
    expect(plan.targets).toEqual(without.targets);
    expect(plan.shared).toEqual(without.shared);
    expect(plan.objects).toEqual(without.objects);
  });

  test("a Pipeline that loses its Subscriptions still relays its Inputs", () => {
    const plan = planWith(
      p1({ subscriptionRefs: ["x"], inputs: { inputRefs: ["bus"] } }),
      input("bus"),
    );
    expect(plan.pipelines.get("p1")).toMatchObject({ active: true, inputs: ["default/p1/bus"] });
    expect(plan.excluded.get("default/leaf1")?.reason).toBe("PipelineIncomplete");
  });

  test("a Secret with none of the known keys is a warning", () => {
    const plan = planWith(odd({}), own(), secret("login", { user: "admin" }));
    expect(faults(plan)).toEqual(["warning TargetProfile/own EmptySecret"]);
  });
});
