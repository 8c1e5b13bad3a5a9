import { toJson } from "../json.ts";
import type { KindInfo } from "../resource/kind.ts";
import type { KubeObject, OwnerReference } from "../resource/object.ts";
import { DISTANT_OWNER, distantId } from "./ownership.ts";
import { STAMP } from "./stamp.ts";

/** Marks the objects of a controller that has an `aspect`. */
export const ASPECT = "controller-runtime/aspect";

/** Marks an object that was applied with `prune: false`. */
export const KEPT = "controller-runtime/kept";

/** They describe the object that the annotations were copied from. */
const NEVER_COPIED = {
  [STAMP]: undefined,
  "kubectl.kubernetes.io/last-applied-configuration": undefined,
};

type Manifest = KubeObject & {
  status?: unknown;
  data?: Record<string, string>;
  stringData?: Record<string, string>;
};

interface Manner {
  aspect: string | undefined;
  anyNamespace: boolean | undefined;
  prune: boolean | undefined;
}

/** What is sent to apply an object: its owner added, and all that the server sets left out. */
export function manifestFor(
  object: KubeObject,
  info: KindInfo,
  owner: KubeObject,
  { aspect, anyNamespace, prune = true }: Manner,
): KubeObject {
  const { status: _status, ...manifest }: Manifest = object;
  const { name, labels, annotations, finalizers, ownerReferences = [] } = object.metadata;
  if (!name) throw new TypeError(`A ${info.kind} needs metadata.name to be applied`);
  const namespace = namespaceFor(object, info, owner);
  const home = owner.metadata.namespace;
  const isDistant = Boolean(home) && namespace !== home;
  if (isDistant && !anyNamespace) {
    throw new TypeError(
      `${info.kind} ${name} cannot be owned from another namespace: it must be in ${home}, unless its kind has anyNamespace in "owns"`,
    );
  }
  const marks = {
    [ASPECT]: aspect,
    [KEPT]: prune ? undefined : "true",
    [DISTANT_OWNER]: isDistant ? distantId(owner, owner.metadata) : undefined,
  };
  const others = ownerReferences.filter((it) => !it.controller && it.uid !== owner.metadata.uid);
  manifest.metadata = {
    name,
    namespace,
    labels: unlessEmpty(labels),
    annotations: unlessEmpty({ ...annotations, ...NEVER_COPIED, ...marks }),
    finalizers,
    // The garbage collector would take an owner in another namespace for one that is gone.
    ownerReferences: isDistant ? undefined : [...others, referenceTo(owner)],
  };
  if (info.apiVersion === "v1" && info.kind === "Secret") encodeStringData(manifest);
  return toJson(manifest);
}

function referenceTo({ apiVersion, kind, metadata }: KubeObject): OwnerReference {
  const { name, uid = "" } = metadata;
  return { apiVersion, kind, name, uid, controller: true, blockOwnerDeletion: true };
}

function namespaceFor(child: KubeObject, info: KindInfo, owner: KubeObject): string | undefined {
  if (!info.namespaced) return undefined;
  const namespace = child.metadata.namespace || owner.metadata.namespace;
  if (!namespace)
    throw new TypeError(`${info.kind} ${child.metadata.name} needs metadata.namespace`);
  return namespace;
}

/** The server never returns `stringData`, and would not remove a key that was dropped from it. */
function encodeStringData(secret: Manifest): void {
  for (const [key, text] of Object.entries(secret.stringData ?? {})) {
    secret.data = { ...secret.data, [key]: Buffer.from(text).toString("base64") };
  }
  delete secret.stringData;
}

function unlessEmpty(
  map: Record<string, string | undefined> = {},
): Record<string, string> | undefined {
  const defined = toJson(map) as Record<string, string>;
  return Object.keys(defined).length > 0 ? defined : undefined;
}
