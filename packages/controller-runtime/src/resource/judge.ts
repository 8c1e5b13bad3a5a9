import { isRecord } from "../json.ts";
import { type JsonType, type Schema, type Shape } from "./schema.ts";

/** One reason why the API server would refuse an object. */
export interface ValidationProblem {
  /** Such as `spec.env[0].name`. */
  path: string;
  /** Follows the path in a sentence. It never quotes the value. */
  message: string;
}

/** A value as the API server keeps it: nulls and unknown fields dropped, defaults filled in. */
export function stored({ schema, fields, element }: Shape, value: unknown): unknown {
  if (Array.isArray(value)) return element ? value.map((item) => stored(element, item)) : value;
  if (!isRecord(value)) return value;
  if (element && schema.type === "object") {
    const entries = Object.entries(value).filter(([, item]) => item !== null && item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, stored(element, item)]));
  }
  if (!fields) return value;
  const result: Record<string, unknown> = {};
  for (const [name, field] of fields) {
    const item = value[name] ?? field.schema.default;
    if (item !== undefined) result[name] = stored(field, item);
  }
  return result;
}

const TYPES: Readonly<Record<JsonType, [test: (value: unknown) => boolean, message: string]>> = {
  string: [(value) => typeof value === "string", "must be a string"],
  integer: [Number.isSafeInteger, "must be a whole number"],
  number: [Number.isFinite, "must be a number"],
  boolean: [(value) => typeof value === "boolean", "must be true or false"],
  object: [isRecord, "must be an object"],
  array: [Array.isArray, "must be a list"],
};

function typeProblem({ type }: Schema, value: unknown): string | undefined {
  if (type) return TYPES[type][0](value) ? undefined : TYPES[type][1];
  const fits = typeof value === "string" || Number.isSafeInteger(value);
  return fits ? undefined : "must be a whole number or a string";
}

function join(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}

/** Calls `visit` on each part of a value that its shape describes. */
function eachPart(
  { schema, fields, element }: Shape,
  value: unknown,
  path: string,
  visit: (shape: Shape, part: unknown, path: string) => void,
): void {
  if (fields && isRecord(value)) {
    for (const [name, field] of fields) {
      if (value[name] !== undefined) visit(field, value[name], join(path, name));
    }
  } else if (element && (schema.type === "array" ? Array.isArray(value) : isRecord(value))) {
    for (const [key, part] of Object.entries(value as object))
      visit(element, part, `${path}[${key}]`);
  }
}

/** Adds what is wrong with a {@link stored} value to `problems`, and returns them. */
export function problemsIn(
  shape: Shape,
  value: unknown,
  path = "",
  problems: ValidationProblem[] = [],
): ValidationProblem[] {
  const mistyped = typeProblem(shape.schema, value);
  if (mistyped) {
    problems.push({ path, message: mistyped });
    return problems;
  }
  const before = problems.length;
  for (const name of shape.schema.required ?? []) {
    if ((value as Record<string, unknown>)[name] !== undefined) continue;
    problems.push({ path: join(path, name), message: "is required" });
  }
  eachPart(shape, value, path, (inner, part, at) => problemsIn(inner, part, at, problems));
  // A rule may rely on the parts of its value being sound.
  if (problems.length > before) return problems;
  for (const constraint of shape.constraints) {
    if (constraint.holds(value)) continue;
    const { field, message, keywords } = constraint;
    problems.push({ path: field ? join(path, field) : path, message });
    if (!keywords["x-kubernetes-validations"]) break;
  }
  return problems;
}

/** Adds the fields that the API server would drop to `problems`. */
export function findUnknownFields(
  shape: Shape,
  value: unknown,
  path: string,
  problems: ValidationProblem[],
): void {
  const { fields } = shape;
  if (fields && isRecord(value)) {
    for (const name of Object.keys(value).filter((key) => !fields.has(key))) {
      const message = `is not a known field; those here are ${[...fields.keys()].sort().join(", ")}`;
      problems.push({ path: join(path, name), message });
    }
  }
  eachPart(shape, value, path, (inner, part, at) => findUnknownFields(inner, part, at, problems));
}
