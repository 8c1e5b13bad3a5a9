import { expect, test } from "vitest";
import { referencedSecrets } from "../references.ts";
import {
  faults,
  input,
  inputsWith,
  output,
  pipeline,
  planWith,
  secret,
} from "../resources.fixture.ts";
import { secretValues } from "./secret-settings.ts";

const KEY = "default/p1/bus";
const VALUE = `\uFEFF $abc "é" \\ {{.}} `;
const vault = secret("vault", { key: VALUE, empty: "", binary: Buffer.from([0xff]), line: "x\n" });
const both = pipeline("p1", { outputs: { outputRefs: ["bus", "prom"] } });

const from = (path: string, key = "key", name = "vault") => ({ path, secretKeyRef: { name, key } });
const planFor = (spec: object, ...changes: any[]) =>
  planWith(both, vault, output("bus", { type: "kafka", ...spec }), ...changes);

test.each([
  ["token", {}, { token: VALUE }],
  ["sasl.password", { sasl: { user: "u" } }, { sasl: { user: "u", password: VALUE } }],
  ["sasl.password", { SASL: { user: "u" } }, { SASL: { user: "u", password: VALUE } }],
  ["sasl.password", { sasl: null }, { sasl: { password: VALUE } }],
  ["headers.Authorization", {}, { headers: { Authorization: VALUE } }],
  [String.raw`tags.a\.b\\`, {}, { tags: { "a.b\\": VALUE } }],
  ["brokers", {}, { address: VALUE }],
  ["__proto__.constructor", {}, { ["__proto__"]: { constructor: VALUE } }],
])("%s is set byte for byte in %j", (path, config, expected) => {
  const written = structuredClone(config);
  const plan = planFor({ config, configFrom: [from(path)] });
  const sent = JSON.parse(JSON.stringify(plan.shared.outputs[KEY]));
  const { type: _type, "masked-settings": _paths, ...settings } = sent;

  expect(JSON.stringify(settings)).toBe(JSON.stringify(expected));
  expect(secretValues(sent)).toEqual([VALUE]);
  const others = plan.problems.filter(({ reason }) => reason !== "UnknownSetting");
  expect([others, config]).toEqual([[], written]);
});

test("an Input takes Secrets too, and only those in use are read", () => {
  const changes = [
    pipeline("p1", { inputs: { inputRefs: ["bus", "broken"] } }),
    input("bus", { type: "kafka", configFrom: [from("group")] }),
    input("broken", { configFrom: "nonsense" }),
    output("unused", { configFrom: [from("token", "key", "other")] }),
    vault,
  ];
  expect(referencedSecrets(inputsWith(...changes))).toEqual(["vault"]);
  expect(planWith(...changes).shared.inputs[KEY]?.["group-id"]).toBe(VALUE);
});

test.each([
  ["SecretNotFound", /"gone" does not exist/, { configFrom: [from("token", "key", "gone")] }],
  ["SecretKeyNotFound", /"nope" of Secret "vault"/, { configFrom: [from("a"), from("b", "nope")] }],
  ["SecretKeyNotFound", /missing or empty/, { configFrom: [from("token", "empty")] }],
  ["SecretKeyNotFound", /"constructor"/, { configFrom: [from("token", "constructor")] }],
  ["InvalidSecret", /not UTF-8/, { configFrom: [from("token", "binary")] }],
  ["InvalidSpec", /joined by dots/, { configFrom: [from("sasl..password")] }],
  ["InvalidSpec", /operator sets/, { configFrom: [from("Type")] }],
  ["InvalidSpec", /operator sets/, { configFrom: [from("masked-settings")] }],
  ["InvalidSpec", /no secret/, { type: "prometheus", configFrom: [from("path")] }],
  ["InvalidSpec", /not a map/, { configFrom: [from("sasl"), from("sasl.password")] }],
  ["InvalidSpec", /is a map/, { config: { sasl: {} }, configFrom: [from("sasl")] }],
])("%s (%s) leaves out that Output alone", (reason, message, spec) => {
  const plan = planFor(spec);

  expect(faults(plan)).toEqual([`error Output/bus ${reason}`]);
  expect(plan.problems[0]?.message).toMatch(message);
  expect(plan.problems[0]?.message).not.toContain("$abc");
  expect([Object.keys(plan.shared.outputs), plan.targets.size]).toEqual([["default/p1/prom"], 1]);
});

test.each([
  ["FieldIgnored", { config: { token: "old" }, configFrom: [from("token")] }, VALUE],
  ["TrailingNewline", { configFrom: [from("token", "line")] }, "x\n"],
])("%s is a warning", (reason, spec, token) => {
  const plan = planFor({ type: "influxdb", ...spec });

  expect(faults(plan)).toEqual([`warning Output/bus ${reason}`]);
  expect(plan.shared.outputs[KEY]?.token).toBe(token);
});

test("a new value changes the collector's config, and no Kubernetes object", () => {
  const spec = { configFrom: [from("token")] };
  const rotated = planFor(spec, secret("vault", { key: "new" }));

  expect(rotated.shared.outputs[KEY]?.token).toBe("new");
  expect(rotated.objects).toEqual(planFor(spec).objects);
});
