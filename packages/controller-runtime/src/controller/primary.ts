import type { View } from "../cache/view.ts";
import { isApiError, noStatus } from "../client/api-error.ts";
import type { Patch } from "../client/client.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import type { KubeObject } from "../resource/object.ts";
import type { Declaration, WatchedKind } from "./declaration.ts";
import type { Services } from "./services.ts";

const MOST_ATTEMPTS = 6;

/** How a controller watches the kind that it reconciles. */
export function ownKind({ kind, labels, fields, transform, optional }: Declaration): WatchedKind {
  return {
    kind,
    labels,
    fields,
    transform: transform && keepingEssentials(transform),
    lazy: optional,
  };
}

/** Status and finalizers are written whole from the cache, so what it lacked would be erased. */
function keepingEssentials(transform: (object: KubeObject) => KubeObject): typeof transform {
  return (object: KubeObject & { status?: unknown }) => {
    const { apiVersion, kind, status } = object;
    const { generation, deletionTimestamp, finalizers } = object.metadata;
    const kept = structuredClone({ generation, deletionTimestamp, finalizers });
    const whole = { apiVersion, kind, status: structuredClone(status) };
    const trimmed = transform(object);
    return { ...trimmed, ...whole, metadata: { ...trimmed.metadata, ...kept } };
  };
}

/** The kind that a controller reconciles: its cached objects, and safe writes to them. */
export class Primary {
  readonly view: View<KubeObject>;

  readonly kind: Kind;

  constructor(
    { kind, labels, fields, transform }: WatchedKind,
    private readonly services: Services,
    /** Hears the reply to each write. */
    private readonly wrote: (written: KubeObject) => void,
  ) {
    this.kind = kind;
    this.view = services.cache.view(kind, { labels, fields, transform });
  }

  /**
   * Sends the patch that `build` makes for the latest copy of the object, and builds it again after
   * a conflict. Returns the reply; or nothing, if there was no patch or the object is gone.
   */
  async patch(
    object: KubeObject,
    subresource: "status" | undefined,
    build: (latest: KubeObject, attempt: number) => Patch | undefined,
  ): Promise<KubeObject | undefined> {
    const { client, fieldManager } = this.services;
    const signal = subresource ? this.services.reporting : this.services.signal;
    const { namespace, name, uid } = object.metadata;
    const key = { namespace, name };
    let latest = this.view.get(key);
    for (let attempt = 1; latest && latest.metadata.uid === uid; attempt++) {
      const patch = build(latest, attempt);
      if (!patch) return undefined;
      try {
        signal.throwIfAborted();
        const options = { subresource, fieldManager, signal };
        const written = await client.patch(this.kind, key, patch, options);
        this.view.remember(written);
        this.wrote(written);
        return written;
      } catch (error) {
        if (!isApiError(error, 404, 409, 422)) throw error;
        latest = await client.get(this.kind, key, { signal });
        const stillThere = latest?.metadata.uid === uid;
        if (stillThere && subresource && error.code === 404) throw noStatus(kindInfo(this.kind));
        if (stillThere && (error.code !== 409 || attempt === MOST_ATTEMPTS)) throw error;
      }
    }
    return undefined;
  }

  /** Changes the finalizers, without losing one that someone else adds meanwhile. */
  editFinalizers(
    object: KubeObject,
    edit: (finalizers: string[], latest: KubeObject) => string[],
  ): Promise<KubeObject | undefined> {
    return this.patch(object, undefined, (latest) => {
      const { resourceVersion, finalizers: before = [] } = latest.metadata;
      const finalizers = edit(before, latest);
      if (finalizers.length === before.length) return undefined;
      return { metadata: { resourceVersion, finalizers } };
    });
  }
}
