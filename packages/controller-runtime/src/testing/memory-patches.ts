import { isDeepStrictEqual } from "node:util";
import { ApiError } from "../client/api-error.ts";
import type { JsonPatchOperation } from "../client/client.ts";
import { isRecord, toJson, type JsonObject } from "../json.ts";

/** RFC 7386. */
export function mergePatch(target: unknown, patch: unknown): unknown {
  if (!isRecord(patch)) return patch;
  const merged = new Map(Object.entries(isRecord(target) ? target : {}));
  for (const [name, value] of Object.entries(patch)) {
    if (value === null) merged.delete(name);
    else merged.set(name, mergePatch(merged.get(name), value));
  }
  return Object.fromEntries(merged);
}

/** RFC 6902, as far as a `Patch` goes. */
export function jsonPatch(target: unknown, operations: JsonPatchOperation[]): unknown {
  const root = { document: toJson(target) };
  for (const operation of operations) {
    const steps = `document${operation.path}`
      .split("/")
      .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    const last = steps.pop() ?? "";
    if (!perform(operation, steps.reduce<unknown>(child, root), last)) {
      throw new ApiError(422, "Invalid", `the patch cannot ${operation.op} ${operation.path}`);
    }
  }
  return root.document;
}

export function child(parent: unknown, step: string): unknown {
  const has = typeof parent === "object" && parent !== null && Object.hasOwn(parent, step);
  return has ? (parent as JsonObject)[step] : undefined;
}

function perform(operation: JsonPatchOperation, parent: unknown, step: string): boolean {
  const current = child(parent, step);
  if (operation.op === "test") return isDeepStrictEqual(current ?? null, operation.value);
  if (operation.op !== "add" && current === undefined) return false;
  if (Array.isArray(parent)) {
    const at = step === "-" ? parent.length : Number(step);
    const added = operation.op === "remove" ? [] : [operation.value];
    if (!(at <= parent.length)) return false;
    parent.splice(at, operation.op === "add" ? 0 : 1, ...added);
    return true;
  }
  if (!isRecord(parent)) return false;
  if (operation.op === "remove") delete parent[step];
  else parent[step] = operation.value;
  return true;
}
