import { expect, test } from "vitest";
import { faults, LEAF, output, pipeline, planWith, subscription } from "./resources.fixture.ts";

const ON_CHANGE = { mode: "STREAM/ON_CHANGE" };
const SAMPLE = { mode: "STREAM/SAMPLE", sampleInterval: "10s" };

test.each([
  [
    ON_CHANGE,
    {},
    'after 60s, and Subscription "ports" sends only changes: set a heartbeatInterval',
  ],
  [ON_CHANGE, { expiration: "0s" }, "after 60s"],
  [ON_CHANGE, { Expiration: "7s" }, "after 7s"],
  [ON_CHANGE, { expiration: 5e9 }, "after 5s"],
  [{ ...ON_CHANGE, heartbeatInterval: "5m" }, { expiration: "2m" }, "set a heartbeatInterval"],
  [{ ...SAMPLE, suppressRedundant: true }, {}, "sends only changes"],
  [{ ...SAMPLE, sampleInterval: "5m" }, {}, "samples less often"],
  [{ mode: "ONCE" }, {}, "only once"],
  [{ mode: "STREAM", streamSubscriptions: ["inner"] }, {}, "sends only changes"],
])("%j into Prometheus with %j expires", (spec, config, words) => {
  const plan = planWith(
    subscription("ports", spec),
    subscription("inner", ON_CHANGE),
    output("prom", { config }),
  );

  expect(faults(plan)).toEqual(["warning Output/prom MetricsExpire"]);
  expect(plan.pipelines.get("p1")?.problems[0]?.message).toContain(words);
  expect(plan.problems[0]?.message).not.toContain("-1s");
  expect(plan.targets.size).toBe(1);
});

test.each([
  [SAMPLE, {}],
  [ON_CHANGE, { type: "influxdb", config: { cache: { expiration: "-1s" } } }],
  [SAMPLE, { config: { expiration: "-1s", cache: {} } }],
  [ON_CHANGE, { type: "file" }],
  [{ ...ON_CHANGE, heartbeatInterval: "30s" }, {}],
  [{ ...SAMPLE, sampleInterval: "5m" }, { config: { expiration: "11m" } }],
])("%j into %j does not expire", (spec, outputSpec) => {
  expect(faults(planWith(subscription("ports", spec), output("prom", outputSpec)))).toEqual([]);
});

test.each([
  [ON_CHANGE, { expiration: "-1s" }, "negative expiration"],
  [SAMPLE, { expiration: -1 }, "negative expiration"],
  [SAMPLE, { Expiration: "-5m" }, "negative expiration"],
  [SAMPLE, { cache: { expiration: "-1s" } }, "negative cache.expiration"],
])("%j into Prometheus with %j outlives its device, and runs as written", (spec, config, words) => {
  const plan = planWith(subscription("ports", spec), output("prom", { config }));

  expect(faults(plan)).toEqual(["warning Output/prom MetricsNeverExpire"]);
  expect(plan.problems[0]?.message).toMatch(new RegExp(`${words}.*heartbeatInterval`));
  expect(plan.shared.outputs["default/p1/prom"]).toMatchObject(config);
});

test("a Pipeline that omits enabled is warned of, by its own Cluster alone", () => {
  const plan = planWith(
    pipeline("omits", { enabled: undefined }),
    pipeline("off", { enabled: false }),
    pipeline("foreign", { enabled: undefined, clusterRef: "c2" }),
  );

  expect(faults(plan)).toEqual(["warning Pipeline/omits EnabledOmitted"]);
});

test("each selector that matches nothing is named, and the Pipeline runs", () => {
  const none = { matchLabels: { role: "laef" } };
  const plan = planWith(
    pipeline("p1", {
      targetSelectors: [{}, { matchLabels: LEAF }, none],
      subscriptionSelectors: [none],
      outputs: { outputRefs: ["prom"], processorSelectors: [none] },
    }),
  );
  const { problems, active } = plan.pipelines.get("p1")!;

  expect(active).toBe(true);
  expect(problems.map(({ reason, message }) => `${reason} ${message.split(" ")[0]}`)).toEqual([
    "EmptySelector spec.targetSelectors[0]",
    "SelectorMatchesNothing spec.outputs.processorSelectors[0]",
    "SelectorMatchesNothing spec.subscriptionSelectors[0]",
    "SelectorMatchesNothing spec.targetSelectors[2]",
  ]);
});
