import { keyOf, type KubeObject, type ObjectKey } from "../resource/object.ts";
import { matchesSelector } from "../resource/selector.ts";
import type { ApplyOptions } from "./context.ts";
import { kindId } from "./declaration.ts";
import { deleteChildren } from "./deletion.ts";
import { Retry } from "./errors.ts";
import { inheritFields } from "./inheritance.ts";
import { LOOP_PAUSE_MS } from "./loops.ts";
import { ASPECT, KEPT, manifestFor } from "./manifest.ts";
import { controllerOf, ownerOf } from "./ownership.ts";
import { withoutManagedFields } from "./payloads.ts";
import { type Source } from "./source.ts";
import { digest, stampFor, stampOf, withStamp } from "./stamp.ts";
import type { Turn } from "./turn.ts";

/** The objects that one reconcile applies, keeps and prunes. */
export class Children {
  readonly created = new Set<string>();
  /** By kind, the keys or bare names to spare. */
  readonly #kept = new Map<Source, Set<string> | "all">();

  constructor(private readonly turn: Turn) {}

  keep(source: Source, key?: string): void {
    const kept = this.#kept.get(source) ?? new Set();
    if (kept !== "all") this.#kept.set(source, key === undefined ? "all" : kept.add(key));
  }

  async apply(object: KubeObject, options: ApplyOptions): Promise<KubeObject> {
    const { sources, declaration, services } = this.turn.host;
    const source = sources.toOwn(object);
    const { anyNamespace } = source.watched;
    const manner = { aspect: declaration.aspect, anyNamespace, prune: options.prune };
    const desired = manifestFor(object, source.info, this.turn.object, manner);
    const { metadata } = desired;
    this.keep(source, keyOf(metadata));
    if (!matchesSelector(source.watched.labels ?? {}, metadata.labels)) {
      throw new TypeError(
        `${nameOf(desired)} must have the labels that "owns" selects its kind by`,
      );
    }
    await this.turn.reach(source, metadata.namespace);

    // One at a time, or two owners could both find the name free, and the second would take it.
    const id = `${kindId(desired)}/${keyOf(metadata)}`;
    while (services.applying.has(id)) await services.applying.get(id)?.catch(() => {});
    const applied = this.#converge(source, desired, options).finally(() =>
      services.applying.delete(id),
    );
    services.applying.set(id, applied);
    return applied;
  }

  /** Deletes what the owner controls and this reconcile neither applied nor kept. */
  async prune(): Promise<void> {
    const { host, key, object } = this.turn;
    const stale = host.sources.owned.map((source) => [source, this.#stale(source)] as const);
    const names = stale.flatMap(([, children]) => children.map(nameOf));
    if (names.length === 0) return;
    const looping = host.loops.objectsTo(key, object.metadata.generation, names);
    if (looping) {
      const message = `${looping} is created by one reconcile and pruned by the next, again and again. Apply it every time, with { once: true } if it must not change, or call ctx.keep`;
      throw new Retry("ApplyLoop", message, { afterMs: LOOP_PAUSE_MS });
    }
    for (const [source, children] of stale) await deleteChildren(host, source, children, this.turn);
  }

  async #converge(source: Source, desired: KubeObject, options: ApplyOptions): Promise<KubeObject> {
    const { once } = options;
    const adopt = options.adopt !== false;
    const stored = await this.#stored(source, desired.metadata);
    if (stored) this.#checkOwner(source, stored, adopt);
    else this.created.add(nameOf(desired));
    if (stored && once) return stored;
    const wanted = digest(desired);
    const current = stampOf(stored);
    if (stored && current === stampFor(desired, wanted, stored)) return stored;

    if (stored && !current && controllerOf(stored)) await this.#inherit(source, desired.metadata);
    const guess = current?.startsWith(wanted) ? current : wanted;
    const stamped = withStamp(desired, guess);
    const written = await this.#write(source, once || !adopt ? onlyOver(stored, stamped) : stamped);
    checkTransform(source, written);
    const stamp = stampFor(desired, wanted, written);
    return stamp === guess || once ? written : this.#write(source, withStamp(desired, stamp));
  }

  async #inherit(source: Source, key: ObjectKey): Promise<void> {
    const { client, fieldManager } = this.turn.host.services;
    this.turn.checkActive();
    await inheritFields(client, source.watched.kind, key, {
      fieldManager,
      signal: this.turn.signal,
    });
  }

  async #stored(source: Source, key: ObjectKey): Promise<KubeObject | undefined> {
    this.turn.checkActive();
    if (source.partial) this.turn.track(source.interests.inKey(keyOf(key)));
    const { kind, labels, fields, metadataOnly } = source.watched;
    const cached = source.get(key);
    if (cached && !metadataOnly) return source.whole(cached);
    if (!cached && !labels && !fields) return undefined;
    // Drift shows only in the whole object, and a narrowed watch does not see every name.
    const live = await this.turn.host.services.client.get(kind, key, { signal: this.turn.signal });
    return live && cached ? source.transformed(withoutManagedFields(live)) : live;
  }

  #checkOwner(source: Source, stored: KubeObject, adopt: boolean): void {
    const holder = ownerOf(stored);
    // By name, not uid: what a deleted namesake left behind may be taken over.
    if (holder ? this.turn.host.sources.ownerOf(stored) === this.turn.key : adopt) return;
    this.turn.checkActive();
    this.turn.track(source.interests.inKey(keyOf(stored.metadata)));
    if (!holder)
      throw new Retry("NotOwned", `${nameOf(stored)} exists, and was made by someone else`);
    const name = controllerOf(stored) ? holder.name : keyOf(holder);
    throw new Retry("AlreadyOwned", `${nameOf(stored)} belongs to ${holder.kind} ${name}`);
  }

  async #write(source: Source, object: KubeObject): Promise<KubeObject> {
    const { services, sources } = this.turn.host;
    const { client, fieldManager } = services;
    this.turn.checkActive();
    const options = { fieldManager, signal: this.turn.signal };
    const written = withoutManagedFields(await client.apply(source.watched.kind, object, options));
    for (const one of sources.sharing(source.watched.kind)) one.rememberWrite(written);
    this.turn.log.debug("Applied", { child: nameOf(object) });
    return source.transformed(written);
  }

  #stale(source: Source): KubeObject[] {
    const kept = this.#kept.get(source);
    if (kept === "all") return [];
    return source
      .controlledBy(this.turn.object)
      .filter(
        ({ metadata }) =>
          !kept?.has(keyOf(metadata)) &&
          !kept?.has(metadata.name) &&
          !metadata.deletionTimestamp &&
          !metadata.annotations?.[KEPT] &&
          metadata.annotations?.[ASPECT] === this.turn.host.declaration.aspect,
      );
  }
}

function nameOf({ kind, metadata }: KubeObject): string {
  return `${kind} ${keyOf(metadata)}`;
}

/** Makes an apply fail if the name has gone to another object, however far the cache is behind. */
function onlyOver(stored: KubeObject | undefined, object: KubeObject): KubeObject {
  // No object has this version, so an apply at it can only create.
  const guard = stored ? { uid: stored.metadata.uid } : { resourceVersion: "1" };
  return { ...object, metadata: { ...object.metadata, ...guard } };
}

function checkTransform(source: Source, written: KubeObject): void {
  if (stampOf(written) && ownerOf(written)) return;
  throw new TypeError(
    `The transform of ${source.info.kind} in "owns" must keep annotations and ownerReferences`,
  );
}
