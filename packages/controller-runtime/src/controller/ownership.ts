// Who controls a child: by its owner reference or, where none can reach, by an annotation.
import type { KubeObject, ObjectKey, OwnerReference } from "../resource/object.ts";

/** `<group>/<kind>/<namespace>/<name>`, on a child outside its owner's namespace. */
export const DISTANT_OWNER = "controller-runtime/owner";

/** An owner, in any version of its kind. */
export interface Owner extends ObjectKey {
  group: string;
  kind: string;
}

export function controllerOf(object: KubeObject): OwnerReference | undefined {
  return object.metadata.ownerReferences?.find((owner) => owner.controller);
}

export function groupOf(apiVersion: string): string {
  return apiVersion.slice(0, Math.max(apiVersion.indexOf("/"), 0));
}

/** What the annotation says of this owner. */
export function distantId(
  { apiVersion, kind }: { apiVersion: string; kind: string },
  { namespace, name }: ObjectKey,
): string {
  return [groupOf(apiVersion), kind, namespace, name].join("/");
}

/** The owner of a reference is in the child's namespace, unless its kind has none. */
export function ownerOf(child: KubeObject): Owner | undefined {
  const reference = controllerOf(child);
  if (reference) {
    const { apiVersion, kind, name } = reference;
    return { group: groupOf(apiVersion), kind, namespace: child.metadata.namespace, name };
  }
  const [group = "", kind = "", namespace, name] = byDistantOwner(child)[0]?.split("/") ?? [];
  return name ? { group, kind, namespace, name } : undefined;
}

export function byControllerUid(child: KubeObject): string[] {
  const owner = controllerOf(child);
  return owner ? [owner.uid] : [];
}

/** An owner reference wins, as Kubernetes' own controllers copy annotations to what they make. */
export function byDistantOwner(child: KubeObject): string[] {
  const id = child.metadata.annotations?.[DISTANT_OWNER];
  return id && !controllerOf(child) ? [id] : [];
}
