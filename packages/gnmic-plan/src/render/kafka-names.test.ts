import { expect, test } from "vitest";
import { faults, input, output, pipeline, planWith, secret } from "../resources.fixture.ts";

const TOPIC = "warning % InvalidTopic";
const CLIENT_ID = "error % InvalidClientId";
const writing = pipeline("p1", { outputs: { outputRefs: ["prom", "bus"] } });

test.each([
  [{}, undefined],
  [{ topic: "Net.tele_metry-1" }, undefined],
  [{ topic: "t".repeat(249) }, undefined],
  [{ topic: "t".repeat(250) }, TOPIC],
  [{ topic: "net/telemetry" }, TOPIC],
  [{ Topic: "a,b" }, TOPIC],
  [{ topic: ".." }, TOPIC],
  [{ "kafka-version": "1.0.0" }, undefined],
  [{ "kafka-version": "0.11.0.2", name: "gnmic" }, undefined],
  [{ "kafka-version": "0.11.0.2" }, CLIENT_ID],
  [{ "kafka-version": "0.11.0.2", name: "my collector" }, CLIENT_ID],
])("a Kafka Output with %j gives %s", (config, fault) => {
  const plan = planWith(writing, output("bus", { type: "kafka", config }));

  expect(faults(plan)).toEqual(fault ? [fault.replace("%", "Output/bus")] : []);
  expect(plan.shared.outputs["default/p1/bus"]).toEqual(
    fault === CLIENT_ID ? undefined : { type: "kafka", ...config },
  );
});

test.each([
  [{ topics: ["a", "b"] }, undefined],
  [{ topics: "a, b" }, TOPIC],
  [{ topics: ["a", "b/c"] }, TOPIC],
  [{ version: "0.11.0.2", name: "gnmic" }, undefined],
  [{ version: "0.11.0.2" }, CLIENT_ID],
])("a Kafka Input with %j gives %s", (config, fault) => {
  const plan = planWith(
    pipeline("p1", { inputs: { inputRefs: ["bus"] } }),
    input("bus", { type: "kafka", config }),
  );

  expect(faults(plan)).toEqual(fault ? [fault.replace("%", "Input/bus")] : []);
  expect("default/p1/bus" in plan.shared.inputs).toBe(fault !== CLIENT_ID);
});

test("a topic from a Secret is judged, and not quoted", () => {
  const configFrom = [{ path: "topic", secretKeyRef: { name: "vault", key: "topic" } }];
  const plan = planWith(
    writing,
    output("bus", { type: "kafka", configFrom }),
    secret("vault", { topic: "hush/hush" }),
  );

  expect(faults(plan)).toEqual(["warning Output/bus InvalidTopic"]);
  expect(plan.problems[0]?.message).not.toContain("hush");
});
