import { deepFreeze, isUnderTest } from "../cache/freezing.ts";
import type { Change, Index } from "../cache/view.ts";
import { toJson } from "../json.ts";
import { kindInfo, type KindInfo } from "../resource/kind.ts";
import type { KubeObject, ObjectKey } from "../resource/object.ts";
import { matchesSelector, type Selector } from "../resource/selector.ts";
import type { WatchedKind } from "./declaration.ts";
import { Interests } from "./interests.ts";
import { byControllerUid, byDistantOwner, distantId } from "./ownership.ts";
import { hasPayload } from "./payloads.ts";
import { guarded, type Predicate } from "./predicates.ts";
import type { Services } from "./services.ts";
import { SourceWatch } from "./source-watch.ts";

/** What a controller makes of the objects of a source. */
export interface SourceHooks {
  /** Hears of each object, as it was and as it is, whose change passed `when`. */
  changed(object: KubeObject): void;
  /** Whether one of the reconciled objects controls this one. */
  owns(object: KubeObject): boolean;
}

/** One kind that a controller reads or owns: its cached objects, and who has read which. */
export class Source {
  readonly info: KindInfo;
  readonly interests: Interests;
  readonly watch: SourceWatch;
  /** Whether the cache has only metadata, so that {@link Source.whole} must fetch the rest. */
  readonly partial: boolean;
  /** The uids of objects that we deleted, until the watch says so too. */
  readonly #deleted = new Set<string | undefined>();
  readonly #transformed = new WeakMap<KubeObject, KubeObject>();
  readonly #when: Predicate | undefined;
  readonly #freezes: boolean;

  constructor(
    readonly watched: WatchedKind,
    private readonly services: Services,
    private readonly hooks: SourceHooks,
  ) {
    const { kind, metadataOnly, when } = watched;
    this.info = kindInfo(kind);
    this.#freezes = isUnderTest(services.client);
    this.partial = hasPayload(kind) && !metadataOnly;
    this.interests = new Interests(
      this.partial ? (key) => services.payloads.hold(kind, key) : undefined,
    );
    this.watch = new SourceWatch(watched, services, {
      hear: (change) => this.#hear(change),
      needs: (object) => hooks.owns(object),
      closed: () => this.#deleted.clear(),
    });
    this.#when = when && guarded(when, services.logger);
  }

  get(key: ObjectKey): KubeObject | undefined {
    const object = this.watch.view?.get(key);
    return object && !this.#deleted.has(object.metadata.uid) ? object : undefined;
  }

  list(namespace: string | undefined, labels?: Selector): readonly KubeObject[] {
    const all = this.#withoutDeleted(this.watch.view?.list(namespace));
    return labels ? all.filter(({ metadata }) => matchesSelector(labels, metadata.labels)) : all;
  }

  lookup(
    index: Index<KubeObject>,
    value: string,
    namespace: string | undefined,
    labels: Selector = {},
  ): readonly KubeObject[] {
    return this.#withoutDeleted(this.watch.view?.lookup(index, value)).filter(
      ({ metadata }) =>
        (!namespace || metadata.namespace === namespace) &&
        matchesSelector(labels, metadata.labels),
    );
  }

  controlledBy(owner: KubeObject): readonly KubeObject[] {
    const near = this.watch.view?.lookup(byControllerUid, owner.metadata.uid ?? "") ?? [];
    const far = this.distantChildren(owner, owner.metadata);
    return far.length > 0 ? [...this.#withoutDeleted(near), ...far] : this.#withoutDeleted(near);
  }

  /** By name and not by uid, so that they are found when their owner is gone. */
  distantChildren(
    kind: Pick<KindInfo, "apiVersion" | "kind">,
    key: ObjectKey,
  ): readonly KubeObject[] {
    if (!this.watched.anyNamespace) return [];
    return this.#withoutDeleted(this.watch.view?.lookup(byDistantOwner, distantId(kind, key)));
  }

  /** A cached object with its data, unless it has gone meanwhile. */
  async whole(cached: KubeObject): Promise<KubeObject | undefined> {
    if (!this.partial) return cached;
    const object = await this.services.payloads.fetch(this.watched.kind, cached);
    const whole = object && this.transformed(object);
    return whole && this.#freezes ? deepFreeze(whole) : whole;
  }

  /** An object from the server, as a read would return it. */
  transformed(object: KubeObject): KubeObject {
    const { transform } = this.watched;
    if (!transform) return object;
    const result = this.#transformed.get(object) ?? transform(toJson(object));
    this.#transformed.set(object, result);
    return result;
  }

  rememberWrite(written: KubeObject): void {
    if (this.partial) this.services.payloads.remember(this.watched.kind, written);
    this.watch.view?.remember(written);
  }

  rememberDeletion({ metadata }: KubeObject): void {
    const cached = this.watch.view?.get(metadata)?.metadata;
    if (cached?.uid === metadata.uid && !cached?.deletionTimestamp) this.#deleted.add(metadata.uid);
  }

  #hear({ before, after }: Change<KubeObject>): void {
    if (!after || after.metadata.deletionTimestamp) this.#deleted.delete(before?.metadata.uid);
    if (before && after && this.#when?.(before, after) === false) return;
    if (before) this.hooks.changed(before);
    if (after) this.hooks.changed(after);
  }

  #withoutDeleted(objects: readonly KubeObject[] = []): readonly KubeObject[] {
    if (this.#deleted.size === 0) return objects;
    return objects.filter(({ metadata }) => !this.#deleted.has(metadata.uid));
  }
}
