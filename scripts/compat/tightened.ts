import { isDeepStrictEqual } from "node:util";
import { fieldsOf, pathText, type KindSchema, type Schema } from "./schema.ts";

const LOWER = ["minimum", "minLength", "minItems", "minProperties"] as const;
const UPPER = ["maximum", "maxLength", "maxItems", "maxProperties"] as const;
/** Nothing here can tell whether a change to one of these loosens it, so it may only go. */
const FIXED = [
  "type",
  "pattern",
  "format",
  "multipleOf",
  "exclusiveMinimum",
  "exclusiveMaximum",
  "x-kubernetes-list-type",
  "x-kubernetes-list-map-keys",
] as const;

/** The limits that are new or tighter. Stored objects show only those that their values cross. */
export function tightened(
  released: readonly KindSchema[],
  current: readonly KindSchema[],
): string[] {
  return released.flatMap(({ apiVersion, kind, schema }) => {
    const now = current.find((it) => it.kind === kind && it.apiVersion === apiVersion);
    if (!now) return [`${kind}: ${apiVersion} is no longer served`];
    const fields = new Map(fieldsOf(now.schema).map((it) => [pathText(it.path), it.schema]));
    return fieldsOf(schema).flatMap(({ path, schema: was }) => {
      const is = fields.get(pathText(path));
      const found = is ? limits(was, is) : ["was removed"];
      return found.map((what) => `${kind} ${pathText(path)}: ${what}`);
    });
  });
}

function limits(was: Schema, is: Schema): string[] {
  const keys: (keyof Schema)[] = [
    ...LOWER.filter((key) => (is[key] ?? -Infinity) > (was[key] ?? -Infinity)),
    ...UPPER.filter((key) => (is[key] ?? Infinity) < (was[key] ?? Infinity)),
    ...FIXED.filter((key) => is[key] !== undefined && !isDeepStrictEqual(is[key], was[key])),
  ];
  if (is.enum && !was.enum?.every((value) => is.enum?.includes(value))) keys.push("enum");
  if (is.required?.some((name) => !was.required?.includes(name))) keys.push("required");
  const text = (value: unknown): string => JSON.stringify(value) ?? "none";
  const newRules = transitionRules(is).filter((rule) => !transitionRules(was).includes(rule));
  return [
    ...keys.map((key) => `${key} went from ${text(was[key])} to ${text(is[key])}`),
    ...newRules.map((rule) => `has a new rule for updates, ${rule}`),
  ];
}

/** These judge an edit, and the stored objects are never edited. */
function transitionRules(schema: Schema): string[] {
  const rules = (schema["x-kubernetes-validations"] ?? []).map(({ rule }) => rule);
  return rules.filter((rule) => rule.includes("oldSelf"));
}
