import { isDeepStrictEqual } from "node:util";
import type { JsonPatchOperation } from "../client/client.ts";
import type { KubeObject } from "../resource/object.ts";
import { isCustomResource } from "../resource/resource.ts";
import { toJson } from "../json.ts";
import type { Primary } from "./primary.ts";
import { findCondition, statusOf, type Status, type StoredCondition } from "./status-draft.ts";

/** After this many conflicts the write goes through regardless, as the spec is being edited. */
const GUARDED_ATTEMPTS = 3;

/** Writes the status of one kind. */
export class StatusWriter {
  /** Whether the framework may add its own fields: never to a kind that others define. */
  readonly ownsStatus: boolean;

  constructor(private readonly primary: Primary) {
    this.ownsStatus = isCustomResource(primary.kind);
  }

  /** Stores what the draft changed of the status that `object` had. */
  async write(object: KubeObject, draft: Status, isFinished = true): Promise<void> {
    const base = statusOf(object);
    const desired = toJson(draft);
    if (desired.conditions?.length === 0) delete desired.conditions;
    if (!base && Object.keys(desired).length === 0) return;
    if (this.ownsStatus && isFinished) desired.observedGeneration = object.metadata.generation;
    if (isDeepStrictEqual(desired, base)) return;

    await this.primary.patch(object, "status", (latest, attempt) => {
      const value = rebase(base ?? {}, desired, statusOf(latest) ?? {});
      if (isDeepStrictEqual(value, statusOf(latest))) return undefined;
      const { uid, resourceVersion } = latest.metadata;
      const guard: JsonPatchOperation =
        attempt <= GUARDED_ATTEMPTS
          ? { op: "replace", path: "/metadata/resourceVersion", value: resourceVersion }
          : { op: "test", path: "/metadata/uid", value: uid };
      return [guard, { op: "add", path: "/status", value }];
    });
  }
}

/** Our changes, made to a status that another writer may have changed too. */
function rebase(base: Status, ours: Status, theirs: Status): Status {
  if (isDeepStrictEqual(base, theirs)) return ours;
  const pick = <T>(was: T, our: T, their: T): T => (isDeepStrictEqual(was, our) ? their : our);
  const merged: Status = {};
  for (const field of Object.keys({ ...theirs, ...ours })) {
    merged[field] = pick(base[field], ours[field], theirs[field]);
  }
  const all = [...(theirs.conditions ?? []), ...(ours.conditions ?? [])];
  const conditions = [...new Set(all.map(({ type }) => type))].flatMap<StoredCondition>(
    (type) =>
      pick(findCondition(base, type), findCondition(ours, type), findCondition(theirs, type)) ?? [],
  );
  merged.conditions = conditions.length > 0 ? conditions : undefined;
  return toJson(merged);
}
