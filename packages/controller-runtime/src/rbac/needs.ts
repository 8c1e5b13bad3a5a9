import type { Declaration, WatchedKind } from "../controller/declaration.ts";
import { hasPayload } from "../controller/payloads.ts";
import type { OperatorOptions } from "../options/operator.ts";
import { checkPermission, needsOf, type Permission } from "../permission.ts";
import { CustomResourceDefinition, Event, Lease, Namespace } from "../resource/builtin.ts";
import { kindInfo } from "../resource/kind.ts";
import type { Versions } from "../resource/versions.ts";
import { crdName } from "../webhook/conversion.ts";
import { classesOf, declarationsOf } from "./parts.ts";

const READ = ["get", "list", "watch"] as const;

/** All that an operator does on the API server, its webhooks aside. */
export function permissionsOf(options: OperatorOptions): Permission[] {
  const { namespaceSelector, permissions = [] } = options;
  for (const [at, one] of permissions.entries()) checkPermission(one, `permissions[${at}]`);
  return [
    ...declarationsOf(options).flatMap(toControl),
    ...[...classesOf(options)].flatMap(needsOf),
    ...toElect(options),
    ...(options.versions ?? []).flatMap((versions) => toConvert(versions, options)),
    ...(namespaceSelector ? [{ kind: Namespace, verbs: READ }] : []),
    ...permissions,
  ];
}

function toControl({ kind, owns, reads, finalizers }: Declaration): Permission[] {
  const needs: Permission[] = [
    // Never narrowed, as a reconcile may read the others of its kind.
    { kind, verbs: READ },
    // The Events about an object that has no namespace go to this one.
    {
      kind: Event,
      verbs: ["create", "patch"],
      namespace: kindInfo(kind).namespaced ? undefined : "default",
    },
    ...owns.map((it): Permission => ({
      ...where(it),
      verbs: [...READ, "create", "patch", "delete"],
    })),
    ...reads.map((it) => ({ ...where(it), verbs: READ, names: onlyName(it) })),
  ];
  if (!hasPayload(kind) && kindInfo(kind).hasStatus !== false)
    needs.push({ kind, subresource: "status", verbs: ["patch"] });
  if (finalizers.length > 0) needs.push({ kind, verbs: ["patch"] });
  // OwnerReferencesPermissionEnforcement asks this of whoever sets `blockOwnerDeletion`.
  if (owns.length > 0) needs.push({ kind, subresource: "finalizers", verbs: ["update"] });
  return needs;
}

/** A lazy kind is first looked for with no selector, so its rights cannot follow one. */
function where({ kind, fields, lazy }: WatchedKind): Pick<Permission, "kind" | "namespace"> {
  return { kind, namespace: lazy ? undefined : fields?.["metadata.namespace"] };
}

function onlyName({ fields, lazy }: WatchedKind): string[] | undefined {
  const name = fields?.["metadata.name"];
  return name && !lazy ? [name] : undefined;
}

/** Only one that sees every object can tell that all are migrated. */
export function migrates({ hub }: Versions, { namespaces }: OperatorOptions): boolean {
  return !kindInfo(hub).namespaced || !namespaces?.length;
}

function toConvert(versions: Versions, options: OperatorOptions): Permission[] {
  const crd = { kind: CustomResourceDefinition, names: [crdName(versions)] };
  const toMigrate: Permission[] = [
    { ...crd, subresource: "status", verbs: ["patch"] },
    { kind: versions.hub, verbs: ["list", "patch"] },
  ];
  return [{ ...crd, verbs: [...READ, "patch"] }, ...(migrates(versions, options) ? toMigrate : [])];
}

function toElect({ name: operator = "operator", leaderElection }: OperatorOptions): Permission[] {
  if (!leaderElection) return [];
  const { name = operator, namespace = true } = leaderElection;
  return [
    // RBAC cannot narrow a creation to one name.
    { kind: Lease, namespace, verbs: ["create"] },
    { kind: Lease, namespace, verbs: [...READ, "update", "patch"], names: [name] },
  ];
}
