import type { JsonPatchOperation } from "../client/client.ts";
import { isRecord, type JsonObject } from "../json.ts";

/** The JSON Patch that turns one JSON value into another. */
export function diff(before: unknown, after: unknown, path = ""): JsonPatchOperation[] {
  if (isRecord(before) && isRecord(after)) return diffObjects(before, after, path);
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    return after.flatMap((item, at) => diff(before[at], item, `${path}/${at}`));
  }
  return before === after ? [] : [{ op: "replace", path, value: after }];
}

function diffObjects(before: JsonObject, after: JsonObject, parent: string): JsonPatchOperation[] {
  return Object.keys({ ...before, ...after }).flatMap((key): JsonPatchOperation[] => {
    const path = `${parent}/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    if (!Object.hasOwn(after, key)) return [{ op: "remove", path }];
    if (!Object.hasOwn(before, key)) return [{ op: "add", path, value: after[key] }];
    return diff(before[key], after[key], path);
  });
}
