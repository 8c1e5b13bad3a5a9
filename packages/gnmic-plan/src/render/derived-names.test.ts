import { describe, expect, test } from "vitest";
import { faults, input, output, pipeline, planWith } from "../resources.fixture.ts";

const outputs = { outputRefs: ["prom", "x"] };
const inputs = { inputRefs: ["feed"] };
const feed = input("feed", { config: { format: "proto" } });

describe.each([
  ["kafka", { "topic-prefix": "tele" }, "InvalidTopic", "set spec.config.topic"],
  ["kafka", { "Topic-Prefix": "tele", topic: "t" }, "InvalidTopic", "set spec.config.topic"],
  ["prometheus", { cache: { type: "jetstream" } }, "InvalidStreamName", "cache.type to oc"],
  ["influxdb", { cache: { type: "jetstream" } }, "InvalidStreamName", "cache.type to oc"],
])("a %s Output with %j", (type, config, reason, cure) => {
  const planOf = (spec: object) =>
    planWith(pipeline("p1", spec), output("x", { type, config }), feed);

  test("is left out of a Pipeline of devices, whose other Outputs run", () => {
    const plan = planOf({ outputs });

    expect(faults(plan)).toEqual([`error Output/x ${reason}`]);
    expect(plan.problems[0]?.message).toContain(cure);
    expect(Object.keys(plan.shared.outputs)).toEqual(["default/p1/prom"]);
  });

  test("stops a Pipeline that has no other", () => {
    expect(planOf({ outputs: { outputRefs: ["x"] } }).pipelines.get("p1")?.active).toBe(false);
  });

  test("is reported, and stays, where it also relays", () => {
    const plan = planOf({ outputs, inputs });

    expect(faults(plan)).toEqual([`error Output/x ${reason}`]);
    expect(plan.shared.outputs["default/p1/x"]).toMatchObject(config);
  });

  test("is no fault where it only relays", () => {
    const plan = planOf({
      outputs,
      inputs,
      targetSelectors: undefined,
      subscriptionRefs: undefined,
    });

    expect(faults(plan)).toEqual([]);
    expect(plan.shared.outputs["default/p1/x"]).toMatchObject(config);
  });
});

test.each([
  ["kafka", { "topic-prefix": "", topic: "tele", "insert-key": true }],
  ["nats", { "subject-prefix": "tele" }],
  ["prometheus", { cache: { type: "oc" } }],
])("a %s Output with %j takes our keys", (type, config) => {
  expect(faults(planWith(output("prom", { type, config })))).toEqual([]);
});
