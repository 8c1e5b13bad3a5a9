import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { nearest } from "../util/nearest.ts";
import { isFields, OTHERS, type Fields } from "./shape.ts";

/** What to do about a key that is none of these. `type` is given at the top of a config. */
export function cureFor(key: string, value: unknown, fields: Fields, type?: string): string {
  const wrappers = type === undefined ? [] : [folded(type), "config"];
  if (isRecord(value) && wrappers.includes(folded(key))) {
    return "move what it holds up, directly under spec.config";
  }
  const known = Object.keys(fields).filter((name) => name !== OTHERS);
  const meant =
    known.find((name) => folded(name) === folded(key)) ??
    nestedKey(key, fields) ??
    nearest(key, known);
  return meant ? `did you mean "${meant}"?` : "remove it, unless your image knows it";
}

function nestedKey(key: string, fields: Fields): string | undefined {
  for (const [group, shape] of Object.entries(fields)) {
    if (!isFields(shape) || OTHERS in fields) continue;
    const name = Object.keys(shape).find((it) => folded(it) === folded(key));
    // Another group's `address` or `timeout` is another thing.
    if (name?.includes("-")) return `${group}.${name}`;
  }
  return undefined;
}

function folded(key: string): string {
  return key.toLowerCase().replaceAll(/[-_]/g, "");
}
