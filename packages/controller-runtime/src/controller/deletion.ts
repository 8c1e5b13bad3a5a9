import { kindInfo } from "../resource/kind.ts";
import { keyOf, parseKey, type KubeObject } from "../resource/object.ts";
import { ASPECT } from "./manifest.ts";
import type { Source } from "./source.ts";
import type { Host, Turn } from "./turn.ts";

const DELETIONS_AT_ONCE = 16;

export async function deleteChildren(
  { services, sources, logger }: Host,
  source: Source,
  children: readonly KubeObject[],
  turn?: Turn,
): Promise<void> {
  const { kind } = source.watched;
  const remove = async (child: KubeObject): Promise<void> => {
    const { namespace, name, uid } = child.metadata;
    turn?.checkActive();
    await services.client.delete(
      kind,
      { namespace, name },
      { uid, signal: (turn ?? services).signal },
    );
    for (const one of sources.sharing(kind)) one.rememberDeletion(child);
    (turn?.log ?? logger).debug("Pruned", { child: `${child.kind} ${keyOf(child.metadata)}` });
  };
  for (let at = 0; at < children.length; at += DELETIONS_AT_ONCE) {
    await Promise.all(children.slice(at, at + DELETIONS_AT_ONCE).map(remove));
  }
}

/** Does the garbage collector's work for the distant children of an owner that is not in the cache. */
export async function collectDistantChildren(host: Host, key: string): Promise<void> {
  const { declaration, services, sources } = host;
  const { kind, aspect } = declaration;
  const owner = parseKey(key);
  for (const source of sources.owned) {
    const children = source
      .distantChildren(kindInfo(kind), owner)
      .filter(
        ({ metadata }) => !metadata.deletionTimestamp && metadata.annotations?.[ASPECT] === aspect,
      );
    if (children.length === 0 || !services.cache.covers(owner.namespace)) continue;
    // It may only be outside the controller's labels, or not have reached the cache yet.
    if (await services.client.get(kind, owner, { signal: services.signal })) return;
    await deleteChildren(host, source, children);
  }
}
