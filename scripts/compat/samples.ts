import { childrenOf, ENTRY, ITEM, type Schema } from "./schema.ts";
import { RULED_STRINGS } from "./seeds.ts";

/** Values for a field, the plainest first. An object has only what it requires. */
export function samplesOf(schema: Schema): readonly unknown[] {
  if (schema.enum) return schema.enum;
  if (schema["x-kubernetes-int-or-string"]) return ["1.5Gi", 2];
  switch (schema.type) {
    case "boolean":
      return [true, false];
    case "integer":
    case "number":
      return [schema.minimum ?? 0, schema.maximum ?? 2 ** 31 - 1];
    case "string":
      return strings(schema);
    case "array":
      return [schema.minItems ? [samplesOf(schema.items!)[0]] : []];
    default: {
      const required = (schema.required ?? []).map((key) => [
        key,
        samplesOf(schema.properties![key]!)[0],
      ]);
      const least: unknown = Object.fromEntries(required);
      const free = schema["x-kubernetes-preserve-unknown-fields"];
      return free ? [least, { free: { form: [1, "x", true] } }] : [least];
    }
  }
}

function strings(schema: Schema): readonly string[] {
  if (schema.format === "date-time") return ["2030-01-01T00:00:00Z", "2031-01-01T00:00:00.5+05:30"];
  const rules = (schema["x-kubernetes-validations"] ?? []).map(({ rule }) => rule).join();
  const ruled = Object.entries(RULED_STRINGS).find(([word]) => rules.includes(word));
  return ruled?.[1] ?? (schema.minLength ? ["x"] : ["x", ""]);
}

/** A copy of `parent` with the value at the path. What is missing on the way gets a sample. */
export function withValue(
  parent: unknown,
  schema: Schema,
  path: readonly string[],
  value: unknown,
): unknown {
  const [step, ...rest] = path;
  if (step === undefined) return value;
  const old = (parent ?? samplesOf(schema)[0]) as Record<string, unknown>;
  const key = step === ITEM ? "0" : step === ENTRY ? "key" : step;
  const child = withValue(old[key], childrenOf(schema)[step]!, rest, value);
  return step === ITEM ? [child] : { ...old, [key]: child };
}
