import { describe, expect, test } from "vitest";
import {
  cluster,
  faults,
  output,
  pipeline,
  planWith,
  policy,
  profile,
} from "../resources.fixture.ts";

const PROMETHEUS = { type: "prometheus" };
const REMOTE_WRITE = { type: "prometheus_write" };
const INFLUX = { type: "influxdb" };

describe.each([
  ["Pipeline/p1", (labels: object) => pipeline("p1", { labels })],
  ["TargetProfile/lab", (labels: object) => profile("lab", { labels })],
])("on %s", (owner, labelled) => {
  test.each([
    ["source", INFLUX, "LabelClash", "tells devices apart"],
    ["subscription-name", { type: "kafka" }, "LabelClash", "tells subscriptions apart"],
    ["example.com/source", PROMETHEUS, "LabelClash", "is source in Prometheus"],
    ["source/", REMOTE_WRITE, "LabelClash", "tells devices apart"],
    ["subscription_name", PROMETHEUS, "LabelClash", "tells subscriptions apart"],
    ["subscription. name", REMOTE_WRITE, "LabelClash", "is subscription_name in Prometheus"],
    ["target", { type: "clickhouse" }, "LabelClash", "clickhouse column"],
    ["__name__", REMOTE_WRITE, "LabelReserved", "reserves"],
    ["_-site", PROMETHEUS, "LabelReserved", "is __site in Prometheus"],
  ])("the label %j into %j is a %s, and is sent as written", (name, spec, reason, words) => {
    const plan = planWith(labelled({ [name]: "x", site: "a" }), output("prom", spec));

    expect(faults(plan)).toEqual([`warning ${owner} ${reason}`]);
    expect(plan.problems[0]?.message).toContain(words);
    expect(JSON.stringify([plan.shared, [...plan.targets]])).toContain(`"${name}":"x"`);
  });

  test.each([
    [{ Source: "x", "source/kind": "x", data_source: "x", target: "x" }, PROMETHEUS],
    [{ "example.com/source": "x", subscription_name: "x", target: "x", __site: "x" }, INFLUX],
    [{ __site: "x" }, REMOTE_WRITE],
    [{ "a-b": "same", a_b: "same" }, PROMETHEUS],
  ])("%j into %j does no harm", (labels, spec) => {
    expect(faults(planWith(labelled(labels), output("prom", spec)))).toEqual([]);
  });

  test("two labels that are one in Prometheus clash", () => {
    const plan = planWith(labelled({ "example.com/site": "a", site: "b" }));

    expect(faults(plan)).toEqual(Array(2).fill(`warning ${owner} LabelClash`));
  });
});

test.each([
  ["subscription-target", "LabelClash"],
  ["format", "LabelReserved"],
])("%s is a %s on a profile alone", (name, reason) => {
  const labels = { [name]: "x" };
  const plan = planWith(profile("lab", { labels }), pipeline("p1", { labels }));

  expect(faults(plan)).toEqual([`warning TargetProfile/lab ${reason}`]);
});

test("behind an influxdb cache, target is a LabelClash on a Pipeline alone", () => {
  const labels = { target: "x" };
  const cached = output("prom", { ...INFLUX, config: { cache: {} } });
  const plan = planWith(profile("lab", { labels }), pipeline("p1", { labels }), cached);

  expect(faults(plan)).toEqual(["warning Pipeline/p1 LabelClash"]);
});

test("a Pipeline's label may replace a profile's, but not vie with it", () => {
  const labelled = pipeline("p1", { labels: { site: "a" } });
  const beside = (name: string) =>
    faults(planWith(labelled, profile("lab", { labels: { [name]: "b" } })));

  expect(beside("site")).toEqual([]);
  expect(beside("example.com/site")).toEqual(["warning TargetProfile/lab LabelClash"]);
});

test("only a profile's labels reach an output that writes no events", () => {
  const labels = { source: "x" };
  const plan = planWith(
    pipeline("p1", { labels }),
    profile("lab", { labels }),
    output("prom", { type: "file" }),
  );

  expect(faults(plan)).toEqual([
    "warning Output/prom ProcessorsSkipped",
    "warning TargetProfile/lab LabelClash",
  ]);
});

test("the profile of devices that dial in is judged too", () => {
  const plan = planWith(
    cluster("c1", { grpcTunnel: { port: 57401 } }),
    pipeline("p1", { tunnelTargetPolicyRefs: ["edge"] }),
    policy("edge", { profile: "far" }),
    profile("far", { labels: { source: "x" } }),
  );

  expect(faults(plan)).toEqual(["warning TargetProfile/far LabelClash"]);
});
