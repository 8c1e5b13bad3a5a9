import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { ApiError } from "../client/api-error.ts";
import { toJson, type JsonObject } from "../json.ts";
import { isCustomResource, withDefaults } from "../resource/index.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import type { KubeObject } from "../resource/object.ts";

type Stored = KubeObject & JsonObject;

const WITHOUT_GENERATION = new Set(
  "ConfigMap Secret Service ServiceAccount Event Namespace Lease".split(" "),
);

/** What the API server would store on creating this object. */
export function admitNew(kind: Kind, sent: KubeObject, now: string): KubeObject {
  const { status: _status, ...object } = toJson(sent) as Stored;
  if (!object.metadata.name) throw new ApiError(422, "Invalid", "metadata.name: Required value");
  object.metadata = {
    ...object.metadata,
    uid: randomUUID(),
    creationTimestamp: now,
    deletionTimestamp: undefined,
    generation: WITHOUT_GENERATION.has(kindInfo(kind).kind) ? undefined : 1,
  };
  return normalise(kind, object as Stored);
}

/** What the API server would store on this write to an object, or to its status. */
export function admitChange(
  kind: Kind,
  stored: KubeObject,
  sent: KubeObject,
  toStatus: boolean,
): KubeObject {
  const { name, namespace, uid, resourceVersion, creationTimestamp } = stored.metadata;
  const { deletionTimestamp, generation, finalizers = [] } = stored.metadata;
  const asked = sent.metadata;
  if (
    (asked.resourceVersion || resourceVersion) !== resourceVersion ||
    (asked.uid || uid) !== uid
  ) {
    throw new ApiError(409, "Conflict", `${stored.kind} "${name}" has been modified`);
  }
  if (toStatus) return normalise(kind, { ...stored, status: (sent as Stored).status });
  if (deletionTimestamp && asked.finalizers?.some((one) => !finalizers.includes(one))) {
    throw new ApiError(422, "Invalid", "no new finalizers can be added to an object being deleted");
  }
  const fixed = { name, namespace, uid, resourceVersion, creationTimestamp, deletionTimestamp };
  const metadata = { ...asked, ...fixed, generation };
  const next = normalise(kind, { ...sent, metadata, status: (stored as Stored).status });
  if (generation && !isDeepStrictEqual({ ...next, metadata: 0 }, { ...stored, metadata: 0 })) {
    next.metadata.generation = generation + 1;
  }
  return next;
}

function normalise(kind: Kind, sent: Stored): KubeObject {
  const info = kindInfo(kind);
  const object: Stored = toJson({ ...sent, apiVersion: info.apiVersion, kind: info.kind });
  const { metadata } = object;
  if ((metadata.ownerReferences ?? []).filter((owner) => owner.controller).length > 1) {
    throw new ApiError(422, "Invalid", "only one owner reference can have controller set to true");
  }
  for (const field of ["labels", "annotations", "finalizers", "ownerReferences"] as const) {
    if (Object.keys(metadata[field] ?? {}).length === 0) delete metadata[field];
  }
  if (info.kind === "Secret") {
    for (const [key, text] of Object.entries(object.stringData ?? {})) {
      object.data = { ...(object.data as object), [key]: Buffer.from(text).toString("base64") };
    }
    delete object.stringData;
  }
  return isCustomResource(kind) ? withDefaults(kind, object) : object;
}
