import { describe, expect, test } from "vitest";
import { cluster, faults, output, pipeline, planWith } from "../resources.fixture.ts";

describe.each([
  ["gnmic:0.47.0", [], "error % ImageTooOld"],
  ["gnmic:0.47.0-scratch", [], "error % ImageTooOld"],
  ["gnmic:0.47.0", ["ProfileLabels"], "error % ImageTooOld"],
  ["gnmic:0.48.0", [], "error % ImageUnknown"],
  ["gnmic:1.0.0", [], "error % ImageUnknown"],
  ["gnmic:latest", [], "error % ImageUnknown"],
  ["gnmic@sha256:abc", [], "error % ImageUnknown"],
  ["gnmic:0.47.0-mended", ["GnmiOutput"], undefined],
  ["gnmic:latest", ["GnmiOutput"], undefined],
])("%s with the fixes %j gives %s", (image, imageFixes, fault) => {
  const served = !fault;
  const faultsOn = (culprit: string) => (fault ? [fault.replace("%", culprit)] : []);

  test("for api.gnmiPort", () => {
    const plan = planWith(cluster("c1", { image, imageFixes, api: { gnmiPort: 9339 } }));
    const server = served ? ["default/_cluster/gnmi-server"] : [];

    expect(plan.shared.subscriptions["default/p1/ports"]?.outputs).toEqual([
      ...server,
      "default/p1/prom",
    ]);
    expect(faults(plan)).toEqual(faultsOn("Cluster/c1"));
  });

  test("for an Output", () => {
    const plan = planWith(
      cluster("c1", { image, imageFixes }),
      pipeline("p1", { outputs: { outputRefs: ["prom", "x"] } }),
      output("x", { type: "gnmi" }),
    );
    expect(plan.shared.outputs["default/p1/x"]).toEqual(
      served ? { type: "gnmi", address: ":57400" } : undefined,
    );
    expect(faults(plan)).toEqual(faultsOn("Output/x"));
  });
});
