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

const OLD = "warning Cluster/c1 ImageTooOld";

test.each([
  ["0.42.1", "0.42, which has no collector command"],
  ["0.43.0", "0.43, which has no event stream"],
  ["0.44.1-arm64", "0.44, which reports no subscription errors"],
  ["0.45.0", "0.45, which can crash when its config changes"],
  ["0.46.0-scratch", "0.46, which can crash when its config changes"],
])("gNMIc %s is warned of, and runs", (tag, words) => {
  const plan = planWith(cluster("c1", { image: `gnmic:${tag}` }));

  expect(faults(plan)).toEqual([OLD]);
  expect(plan.problems[0]?.message).toContain(words);
  expect(plan.targets.size).toBe(1);
});

describe.each([
  ["gnmic:0.46.0", "error"],
  ["gnmic:0.46.0-scratch", "error"],
  // A build of one's own may have the feature, or its own numbering.
  ["gnmic:0.46.0-15-g1a2b3c4", "warning"],
  ["gnmic:0.3.1-amd64", "warning"],
  ["gnmic:0.47.0-amd64", undefined],
  ["gnmic:0.48.0", undefined],
  ["gnmic:latest", undefined],
  ["registry.test:46/gnmic@sha256:abc", undefined],
])("on %s, what came with 0.47 gives: %s", (image, severity) => {
  const faultsOn = (culprit: string) =>
    severity ? [`${severity} ${culprit} ImageTooOld`, OLD].sort() : [];
  const kept = severity !== "error";

  test("for tunnels", () => {
    const plan = planWith(
      cluster("c1", { image, grpcTunnel: { port: 57401 } }),
      pipeline("p1", { tunnelTargetPolicyRefs: ["edge"] }),
      policy("edge"),
    );

    expect(faults(plan)).toEqual(faultsOn("Pipeline/p1"));
    expect("default/edge" in plan.shared["tunnel-target-matches"]).toBe(kept);
    expect(plan.targets.size).toBe(1);
  });

  test("for clickhouse", () => {
    const plan = planWith(
      cluster("c1", { image }),
      pipeline("p1", { outputs: { outputRefs: ["prom", "rows"] } }),
      output("rows", { type: "clickhouse" }),
    );

    expect(faults(plan)).toEqual(faultsOn("Output/rows"));
    expect("default/p1/rows" in plan.shared.outputs).toBe(kept);
  });
});

test.each([
  ["gnmic:0.47.0", [], true],
  ["gnmic:0.47.0-scratch", [], true],
  ["gnmic:latest", [], true],
  ["gnmic@sha256:abc", ["GnmiOutput"], true],
  ["gnmic:main", ["ProfileLabels"], false],
  ["gnmic:0.48.0", [], false],
])(
  "profile labels on %s with the fixes %j are sent, and warned of: %s",
  (image, imageFixes, warns) => {
    const labels = { site: "a" };
    const plan = planWith(cluster("c1", { image, imageFixes }), profile("lab", { labels }));

    expect(faults(plan)).toEqual(warns ? ["warning TargetProfile/lab ImageTooOld"] : []);
    expect(plan.targets.get("default/leaf1")?.config).toMatchObject({ "event-tags": labels });
  },
);

test("declaring a fix rolls no pod", () => {
  const spec = { api: { gnmiPort: 9339 } };
  const mended = planWith(cluster("c1", { ...spec, imageFixes: ["GnmiOutput"] }));

  expect(mended.objects).toEqual(planWith(cluster("c1", spec)).objects);
});
