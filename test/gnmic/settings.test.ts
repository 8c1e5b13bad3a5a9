// Nothing here dials: a probe cannot be decoded, and the rest writes to standard output.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { INPUT_KEYS } from "../../packages/gnmic-plan/src/settings/input-keys.ts";
import { OUTPUT_KEYS } from "../../packages/gnmic-plan/src/settings/output-keys.ts";
import { PROCESSOR_KEYS } from "../../packages/gnmic-plan/src/settings/processor-keys.ts";
import { BROKEN, SOUND } from "../../packages/gnmic-plan/src/settings/samples.fixture.ts";
import { isList, OTHERS, type Shape } from "../../packages/gnmic-plan/src/settings/shape.ts";

const binary = process.env.GNMIC_BIN;
// No setting can take this, and gNMIc's complaint says what it would take.
const MISFIT = [[[]]];
const GO_TYPES: [RegExp, string][] = [
  [/^bool$/, "flag"],
  [/^int\d*$/, "integer"],
  [/^uint\d*$/, "count"],
  [/^float64$/, "number"],
  [/^time\.Duration$/, "duration"],
  [/^string$|\.(CacheType|subjectFormat|deliverPolicy)$/, "text"],
];
const COMPILED = new Set(["regex", "replacement", "jq", "template", "target-template"]);

/** Every key that anything in the binary decodes. */
function keysInBinary() {
  const tags = readFileSync(binary!, "latin1").matchAll(/mapstructure:"([a-z][\w-]*)[,"]/g);
  return [...new Set(Array.from(tags, ([, key]) => key!.toLowerCase()))];
}

/** A value that is wrong at every key there may be. `expected` gets the table's type for each. */
function probe(shape: Shape, path: string, keys: string[], expected: Record<string, string>): any {
  if (shape === "any") return MISFIT;
  if (typeof shape === "string") {
    expected[path] = COMPILED.has(shape) ? "text" : shape;
    return MISFIT;
  }
  if (isList(shape)) return [probe(shape[0], `${path}[0]`, keys, expected)];
  const isMap = OTHERS in shape;
  const known = Object.entries(shape).map(([key, inner]) => {
    const place = isMap ? `${path}[${key}]` : path ? `${path}.${key}` : key;
    return [key, probe(inner, place, keys, expected)];
  });
  return Object.fromEntries([...(isMap ? [] : keys.map((key) => [key, MISFIT])), ...known]);
}

function typesIn(complaint: string) {
  const lines = complaint.matchAll(/^\* '([^']*)':? (?:expected type '([^']*)'|.*)/gm);
  return Object.fromEntries(
    Array.from(lines, ([line, path, type = ""]) => [
      path,
      GO_TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? line,
    ]),
  );
}

/** The state that each config comes to. A processor's is that of an output that uses it. */
async function statesOf(kind: string, configs: (readonly [string, object, ...unknown[]])[]) {
  const { COLLECTORS } = await import("../e2e/collector-contract/launch.fixture.ts");
  const collector = await COLLECTORS.at(-1)!.launch();
  const { latest } = await collector.events(kind);
  const body: any = { outputs: { sink: { type: "file" } }, inputs: {}, processors: {} };
  for (const [index, [type, config]] of configs.entries()) {
    const processes = type.startsWith("event-");
    if (processes) body.processors[index] = { [type]: config };
    body[kind][index] = processes
      ? { type: "file", "event-processors": [`${index}`] }
      : { ...config, type };
  }
  // An output that starts before its processor is stored fails for good.
  await collector.apply({ processors: body.processors });
  await collector.apply(body);
  const states = () => configs.map((_, index) => latest[index]);
  await expect.poll(() => states().every((it) => /running|failed/.test(it?.state))).toBe(true);
  return states();
}

describe.skipIf(!binary)("real gNMIc", () => {
  test.each([
    ["output", "outputs", OUTPUT_KEYS],
    ["input", "inputs", INPUT_KEYS],
    ["processor", "outputs", PROCESSOR_KEYS],
  ])("has exactly the keys and types of the %s table", async (_, kind, table) => {
    const keys = keysInBinary();
    const expected: Record<string, Record<string, string>> = {};
    const probes = Object.entries(table).map(
      ([type, fields]) => [type, probe(fields, "", keys, (expected[type] = {}))] as const,
    );
    const states = await statesOf(kind, probes);

    const found = probes.map(([type], index) => [type, typesIn(states[index]["failed-reason"])]);
    expect(Object.fromEntries(found)).toEqual(expected);
  });

  test.each([
    ["running", SOUND],
    ["failed", BROKEN],
  ])("is %s with the samples that say so", async (state, samples) => {
    const states = await statesOf("outputs", samples);
    expect(samples.filter((_, index) => states[index].state !== state)).toEqual([]);
  });
});
