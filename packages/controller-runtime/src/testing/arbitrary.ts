// Random values that a schema admits.
import fc, { type Arbitrary } from "fast-check";
import { toJson } from "../json.ts";
import { problemsIn, stored } from "../resource/judge.ts";
import type { Schema, Shape } from "../resource/schema.ts";

/** What random text seldom is, and a rule often asks for. */
const COMMON = ["", "a", "30s", "1h30m", "500m", "2030-01-31T12:00:00Z"];
const ENVELOPE = new Set(["apiVersion", "kind", "metadata"]);
/** Below this depth most optional fields are left out, or a pod template would be huge. */
const SPARSE_FROM = 4;

type Values = Record<string, readonly unknown[]>;

/** As the API server would store them, with their defaults. */
export function arbitraryOf(shape: Shape, path: string, values: Values): Arbitrary<unknown> {
  const isValid = (value: unknown): boolean => problemsIn(shape, value).length === 0;
  const given = values[path]?.filter((value) => isValid(stored(shape, value)));
  const raw = given?.length ? fc.constantFrom(...given) : candidates(shape, path, values);
  const whole = raw.map((value) => toJson(stored(shape, value)));
  if (shape.constraints.length === 0) return whole;
  // A filter that nothing passes would never end.
  if (fc.sample(whole, { numRuns: 300, seed: 1 }).some(isValid)) return whole.filter(isValid);
  throw new Error(`No random ${path || "object"} meets its rules: give some that do, in "values"`);
}

function candidates(
  { schema, fields, element }: Shape,
  path: string,
  values: Values,
): Arbitrary<unknown> {
  if (fields) {
    const isSparse = path.split(".").length >= SPARSE_FROM;
    const parts = [...fields]
      .filter(([name]) => path !== "" || !ENVELOPE.has(name))
      .map(([name, field]) => {
        const part = arbitraryOf(field, path ? `${path}.${name}` : name, values);
        if (schema.required?.includes(name)) return [name, part] as const;
        const absent = { arbitrary: fc.constant(undefined), weight: isSparse ? 8 : 1 };
        return [
          name,
          fc.oneof({ withCrossShrink: true }, absent, { arbitrary: part, weight: 2 }),
        ] as const;
      });
    return fc.record(Object.fromEntries(parts));
  }
  if (!element) return scalars(schema);
  const item = arbitraryOf(element, `${path}[]`, values);
  if (schema.type === "object")
    return fc.dictionary(fc.stringMatching(/^[a-z]{1,5}$/), item, { maxKeys: 2 });
  const { minItems: minLength = 0, maxItems = Infinity } = schema;
  return fc.array(item, { minLength, maxLength: Math.min(minLength + 2, maxItems) });
}

function scalars(schema: Schema): Arbitrary<unknown> {
  const { type, minimum = -(2 ** 31), maximum = 2 ** 31 - 1, minLength, maxLength } = schema;
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (type === "boolean") return fc.boolean();
  if (type === "object")
    return fc.dictionary(fc.constantFrom("a", "b"), fc.oneof(fc.nat(), fc.string()));
  if (type === "number") return fc.double({ min: minimum, max: maximum, noNaN: true });
  const whole = fc.integer({ min: Math.ceil(minimum), max: Math.floor(maximum) });
  if (type === "integer") return whole;
  const texts = [
    fc.constantFrom(...COMMON),
    fc.string({ minLength, maxLength }),
    ...matching(schema),
  ];
  return fc.oneof<Arbitrary<unknown>[]>(...texts, ...(type ? [] : [whole]));
}

/** A pattern with a message of its own is kept as a CEL rule. */
function matching({
  pattern,
  "x-kubernetes-validations": rules = [],
}: Schema): Arbitrary<string>[] {
  const inRules = rules.flatMap(({ rule }) => /^self\.matches\((".*")\)$/.exec(rule)?.[1] ?? []);
  return [...(pattern ? [JSON.stringify(pattern)] : []), ...inRules].flatMap((quoted) => {
    try {
      return fc.stringMatching(new RegExp(JSON.parse(quoted) as string));
    } catch {
      return [];
    }
  });
}
