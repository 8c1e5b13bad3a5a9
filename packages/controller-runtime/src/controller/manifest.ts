import type { KindInfo } from "../resource/kind.ts";
import type { KubeObject, OwnerReference } from "../resource/object.ts";
import { toJson } from "../json.ts";
import { STAMP } from "./stamp.ts";

/** Marks the objects of a controller that has an `aspect`. */
export const ASPECT = "controller-runtime/aspect";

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

/** What is sent to apply an object: its owner added, and all that the server sets left out. */
export function manifestFor(
  object: KubeObject,
  info: KindInfo,
  owner: KubeObject,
  aspect: string | undefined,
): KubeObject {
  const { status: _status, ...manifest }: Manifest = object;
  const { name, labels, annotations, finalizers, ownerReferences = [] } = object.metadata;
  if (!name) throw new TypeError(`A ${info.kind} needs metadata.name to be applied`);
  manifest.metadata = {
    name,
    namespace: namespaceFor(object, info, owner),
    labels: unlessEmpty(labels),
    annotations: unlessEmpty({ ...annotations, ...NEVER_COPIED, [ASPECT]: aspect }),
    finalizers,
    ownerReferences: [
      ...ownerReferences.filter(({ uid, controller }) => !controller && uid !== owner.metadata.uid),
      referenceTo(owner),
    ],
  };
  if (info.apiVersion === "v1" && info.kind === "Secret") encodeStringData(manifest);
  return toJson(manifest);
}

function referenceTo({ apiVersion, kind, metadata }: KubeObject): OwnerReference {
  const { name, uid = "" } = metadata;
  return { apiVersion, kind, name, uid, controller: true, blockOwnerDeletion: true };
}

function namespaceFor(child: KubeObject, info: KindInfo, owner: KubeObject): string | undefined {
  const home = owner.metadata.namespace;
  const namespace = info.namespaced ? child.metadata.namespace || home : undefined;
  const what = `${info.kind} ${child.metadata.name}`;
  if (home && namespace !== home) {
    throw new TypeError(`${what} cannot be owned from another namespace: it must be in ${home}`);
  }
  if (info.namespaced && !namespace) throw new TypeError(`${what} needs metadata.namespace`);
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
