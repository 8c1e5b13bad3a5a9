/*
 * An apply removes only those fields that its own manager applied before. So what an earlier
 * controller wrote with plain updates would outlive every apply, unless its fields become ours.
 */
import type { Client } from "../client/client.ts";
import { isRecord } from "../json.ts";
import type { Kind } from "../resource/kind.ts";
import type { KubeObject, ObjectKey } from "../resource/object.ts";

type FieldSet = Record<string, unknown>;

interface ManagedFields {
  manager: string;
  operation: "Apply" | "Update";
  subresource?: string;
  fieldsV1?: FieldSet;
}

/** Takes over the fields of whoever made the object an owned one. Those of others stay theirs. */
export async function inheritFields(
  client: Client,
  kind: Kind,
  key: ObjectKey,
  options: { fieldManager: string; signal: AbortSignal },
): Promise<void> {
  const { fieldManager, signal } = options;
  const live = await client.get(kind, key, { signal });
  const all = managedFieldsOf(live);
  const writes = all.filter(({ subresource }) => !subresource);
  const predecessor = writes.find(setTheOwner);
  if (!live || !predecessor) return;

  const inherited = writes.filter(({ manager, operation }) =>
    operation === "Update" ? manager === predecessor.manager : manager === fieldManager,
  );
  const fieldsV1 = inherited.reduce<FieldSet>((set, entry) => union(set, entry.fieldsV1), {});
  const ours = { ...predecessor, manager: fieldManager, operation: "Apply", fieldsV1 };
  const value = [ours, ...all.filter((entry) => !inherited.includes(entry))];
  await client.patch(
    kind,
    key,
    [
      { op: "replace", path: "/metadata/resourceVersion", value: live.metadata.resourceVersion },
      { op: "replace", path: "/metadata/managedFields", value },
    ],
    { signal },
  );
}

function managedFieldsOf(object: KubeObject | undefined): ManagedFields[] {
  return (object?.metadata as { managedFields?: ManagedFields[] } | undefined)?.managedFields ?? [];
}

function setTheOwner({ operation, fieldsV1 }: ManagedFields): boolean {
  const metadata = fieldsV1?.["f:metadata"];
  return operation === "Update" && isRecord(metadata) && "f:ownerReferences" in metadata;
}

function union(a: FieldSet, b: FieldSet = {}): FieldSet {
  const merged = { ...a };
  for (const [field, children] of Object.entries(b)) {
    merged[field] = union((a[field] ?? {}) as FieldSet, children as FieldSet);
  }
  return merged;
}
