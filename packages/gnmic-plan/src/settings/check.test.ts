import { describe, expect, test } from "vitest";
import { MASK } from "../mask.ts";
import {
  faults,
  input,
  output,
  pipeline,
  planWith,
  processor,
  secret,
} from "../resources.fixture.ts";
import { BROKEN, SOUND } from "./samples.fixture.ts";

function planOf(type: string, config: object) {
  if (!type.startsWith("event-")) return planWith(output("prom", { type, config }));
  const outputs = { outputRefs: ["prom"], processorRefs: ["x"] };
  return planWith(pipeline("p1", { outputs }), processor("x", { type, config }));
}

test.each(SOUND)("%s with %j is no error", (type, config) => {
  expect(planOf(type, config).problems.filter(({ severity }) => severity === "error")).toEqual([]);
});

test.each([
  ...BROKEN,
  ["event-strings", { transforms: [{ "path-base": null }] }, "crashes gNMIc"],
  ["event-value-tag-v2", { rules: [null] }, "crashes gNMIc"],
  ["event-combine", { processors: [{ name: "y", condition: "'" }] }, "processors[0].condition"],
  ["otlp", { "counter-patterns": ["*"] }, "counter-patterns[0]"],
  ["otlp", { headers: { Tenant: 7 } }, "headers.Tenant must be a string"],
  ["tcp", { "buffer-size": -1 }, "must not be negative"],
  ["snmp", { traps: [{ bindings: [{ oid: '"1' }] }] }, "traps[0].bindings[0].oid"],
] as typeof BROKEN)("%s with %j is an error on it", (type, config, text) => {
  const { problems, shared } = planOf(type, config);
  const kind = type.startsWith("event-") ? "Processor" : "Output";

  expect(problems.find((it) => it.kind === kind)).toMatchObject({
    severity: "error",
    reason: "actions" in config ? "Unsupported" : "InvalidSpec",
    message: expect.stringContaining(text),
  });
  expect(shared.outputs).toEqual({});
});

test.each([
  ["prometheus", { expiraton: "1m" }, "UnknownSetting", '"expiration"?'],
  ["prometheus", { stringsAsLabels: true }, "UnknownSetting", '"strings-as-labels"?'],
  ["prometheus", { prometheus: { path: "/m" } }, "UnknownSetting", "move what it holds up"],
  ["prometheus", { constructor: 1 }, "UnknownSetting", "remove it"],
  ["kafka", { "skip-verify": true }, "UnknownSetting", '"tls.skip-verify"?'],
  ["kafka", { sasl: { usr: "a" } }, "UnknownSetting", "spec.config.sasl.usr"],
  ["event-drop", { "event-drop": { tags: ["a"] } }, "UnknownSetting", "move what it holds up"],
  ["event-strings", { transforms: [{ toLower: {} }] }, "UnknownSetting", '"to-lower"?'],
  ["prometheus", { Listen: 9900 }, "FieldIgnored", 'gives way to "listen"'],
  ["kafka", { timeout: 5 }, "MissingUnit", "5 nanoseconds: write 5s"],
  ["kafka", { sasl: { password: "${PASS:-x}" } }, "VariableNotExpanded", "spec.configFrom"],
  ["event-add-tag", { add: { site: "${SITE}" } }, "VariableNotExpanded", "the value itself"],
  ["event-data-convert", { old: "(?P<a>.)", new: "${b}" }, "VariableNotExpanded", "config.new"],
  ["file", { "msg-template": "{{ .a | upper }}" }, "UnknownFunction", '"upper"'],
])("%s with %j is sent with a warning", (type, config, reason, text) => {
  const { problems, shared } = planOf(type, config);
  const sent = shared.processors["default/p1/x"]?.[type] ?? shared.outputs["default/p1/prom"];

  expect(problems).toMatchObject([
    { severity: "warning", reason, message: expect.stringContaining(text) },
  ]);
  expect(sent).toMatchObject(config);
});

test.each([
  ["event-strings", { transforms: [{ replace: { old: "(?P<n>.)(.)", new: "${n}${2}" } }] }],
  ["event-add-tag", { add: { rack: 7 } }],
  ["event-ieee-float32", { "Value-Names": ["a"] }],
  ["kafka", { brokers: ["127.0.0.1:1"], "event-processors": [] }],
  ["prometheus", { listen: 9900 }],
  ["file", { "msg-template": '{{ $x := .a.b }}{{ printf "%d up" 1e3 | toUpper }}{{ $x.c }}' }],
])("%s with %j has nothing to report", (type, config) => {
  expect(planOf(type, config).problems).toEqual([]);
});

test("an Input is checked too, and is left out alone", () => {
  const relaying = pipeline("p1", { inputs: { inputRefs: ["bus"] } });
  const plan = planWith(relaying, input("bus", { config: { subjects: "a", queue: 1 } }));

  expect(faults(plan)).toEqual(["error Input/bus InvalidSpec", "warning Input/bus UnknownSetting"]);
  expect([plan.shared.inputs, plan.targets.size]).toEqual([{}, 1]);
});

describe("a value from a Secret", () => {
  const problemsWith = (path: string, value: string) => {
    const configFrom = [{ path, secretKeyRef: { name: "s", key: "k" } }];
    const { problems } = planWith(
      output("prom", { type: "kafka", configFrom }),
      secret("s", { k: value }),
    );
    return problems.filter(({ kind }) => kind === "Output");
  };

  test.each(["timeout", "num-workers", "tls"])("that does not fit %s is not quoted", (path) => {
    const problems = problemsWith(path, "8675309");
    expect(problems).toMatchObject([{ severity: "error" }]);
    expect(JSON.stringify(problems)).not.toContain("8675309");
  });

  test.each([
    ["sasl.password", "a${b}"],
    ["msg-template", "{{ hidden }}"],
    ["timeout", "5s"],
    ["timeout", MASK],
  ])("passes as %s: %s", (path, value) => {
    expect(problemsWith(path, value)).toEqual([]);
  });
});

test.each(["collector:9900", "127.0.0.1:9900", "[::1]:9900"])(
  "Prometheus listens on the pod's address in place of %s",
  (listen) => {
    const plan = planOf("prometheus", { listen });
    expect(plan.shared.outputs["default/p1/prom"]?.listen).toBe(":9900");
    expect(faults(plan)).toEqual(["warning Output/prom FieldIgnored"]);
  },
);
