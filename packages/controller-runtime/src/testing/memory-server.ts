import { isDeepStrictEqual } from "node:util";
import { ApiError } from "../client/api-error.ts";
import type { DeleteOptions, ListOptions, Page, WriteOptions } from "../client/client.ts";
import { timestamp, toJson } from "../json.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import { keyOf, type KubeObject, type ObjectKey } from "../resource/object.ts";
import type { Clock } from "../time/clock.ts";
import { admitChange, admitNew } from "./memory-admission.ts";
import { applyOver } from "./memory-apply.ts";
import { MemoryStore, present } from "./memory-store.ts";

/** The objects behind a `MemoryClient`, from their creation to the collection of their garbage. */
export class MemoryServer {
  readonly #stores = new Map<string, MemoryStore>();
  /** By uid and field manager, what was last applied. */
  readonly #applied = new Map<string | undefined, Map<string, KubeObject>>();
  /** The uids that some object has named as its owner. */
  readonly #owners = new Set<string | undefined>();
  readonly #deleted = new Set<string | undefined>();
  readonly #clock: Clock;
  #version = 1;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get version(): number {
    return this.#version;
  }

  /** Every page shows the objects as they were at the first, so a watch from there is exact. */
  list<T extends KubeObject>(kind: Kind<T>, options: ListOptions): Page<T> {
    const [resourceVersion = String(this.#version), after = ""] =
      options.continue?.split(" ") ?? [];
    const rest = this.store(kind)
      .select(options, Number(resourceVersion))
      .filter(({ metadata }) => keyOf(metadata) > after);
    const items = rest
      .slice(0, options.limit || undefined)
      .map((one) => present(one, options) as T);
    const last = items.length < rest.length ? items.at(-1) : undefined;
    return {
      items,
      resourceVersion,
      continue: last && `${resourceVersion} ${keyOf(last.metadata)}`,
    };
  }

  create<T extends KubeObject>(kind: Kind<T>, object: T, options: WriteOptions): T {
    if (this.find(kind, object.metadata)) {
      throw new ApiError(409, "AlreadyExists", `${describe(kind, object.metadata)} already exists`);
    }
    return this.write(kind, undefined, object, options);
  }

  apply<T extends KubeObject>(kind: Kind<T>, sent: T, options: WriteOptions): T {
    const stored = options.subresource
      ? this.require(kind, sent.metadata)
      : this.find(kind, sent.metadata);
    const manager = `${options.fieldManager}/${options.subresource}`;
    const applied = this.#applied.get(stored?.metadata.uid) ?? new Map<string, KubeObject>();
    const others = [...applied].filter(([name]) => name !== manager).map(([, object]) => object);
    const merged = applyOver({ stored, previous: applied.get(manager), next: sent, others });
    const result = this.write(kind, stored, merged as T, options);
    if (!options.dryRun) this.#applied.set(result.metadata.uid, applied.set(manager, sent));
    return result;
  }

  delete(kind: Kind, key: ObjectKey, { uid }: DeleteOptions): boolean {
    const stored = this.find(kind, key);
    if (!stored) return false;
    if (uid && uid !== stored.metadata.uid) {
      throw new ApiError(409, "Conflict", `${describe(kind, key)} has another uid`);
    }
    this.#delete(this.store(kind), stored);
    return true;
  }

  endWatches(): void {
    for (const store of this.#stores.values()) store.endWatches();
  }

  store(kind: Kind): MemoryStore {
    const { apiVersion, plural } = kindInfo(kind);
    const store = this.#stores.get(`${apiVersion}/${plural}`) ?? new MemoryStore(kindInfo(kind));
    this.#stores.set(`${apiVersion}/${plural}`, store);
    return store;
  }

  find(kind: Kind, key: ObjectKey): KubeObject | undefined {
    return this.store(kind).objects.get(keyOf(locate(kind, key)));
  }

  require(kind: Kind, key: ObjectKey): KubeObject {
    const stored = this.find(kind, key);
    if (!stored) throw new ApiError(404, "NotFound", `${describe(kind, key)} not found`);
    return stored;
  }

  write<T extends KubeObject>(
    kind: Kind<T>,
    stored: KubeObject | undefined,
    sent: T,
    options: WriteOptions,
  ): T {
    const located = { ...sent, metadata: { ...sent.metadata, ...locate(kind, sent.metadata) } };
    const next = stored
      ? admitChange(kind, stored, located, options.subresource === "status")
      : admitNew(kind, located, timestamp(this.#clock.now()));
    if (!options.dryRun && !isDeepStrictEqual(next, stored)) {
      const released = next.metadata.deletionTimestamp && !next.metadata.finalizers;
      this.#commit(this.store(kind), stored, released ? undefined : next);
      for (const { uid } of next.metadata.ownerReferences ?? []) {
        if (this.#deleted.has(uid)) this.#collectGarbage(uid);
      }
    }
    return present(next) as T;
  }

  #delete(store: MemoryStore, stored: KubeObject): void {
    const { finalizers, deletionTimestamp, generation } = stored.metadata;
    if (!finalizers) return this.#commit(store, stored, undefined);
    if (deletionTimestamp) return;
    const marks = {
      deletionTimestamp: timestamp(this.#clock.now()),
      generation: generation && generation + 1,
    };
    this.#commit(store, stored, toJson({ ...stored, metadata: { ...stored.metadata, ...marks } }));
  }

  #commit(store: MemoryStore, before: KubeObject | undefined, after: KubeObject | undefined): void {
    const version = ++this.#version;
    if (after) after.metadata.resourceVersion = String(version);
    for (const { uid } of after?.metadata.ownerReferences ?? []) this.#owners.add(uid);
    store.commit({ version, before, after });
    if (after) return;
    this.#deleted.add(before?.metadata.uid);
    this.#applied.delete(before?.metadata.uid);
    if (this.#owners.delete(before?.metadata.uid)) this.#collectGarbage(before?.metadata.uid);
  }

  /** Deletes the objects that this owner was the last of, and takes it off the others. */
  #collectGarbage(gone: string | undefined): void {
    for (const store of this.#stores.values()) {
      for (const object of store.objects.values()) {
        const { metadata } = object;
        if (!metadata.ownerReferences?.some(({ uid }) => uid === gone)) continue;
        const ownerReferences = metadata.ownerReferences.filter(({ uid }) => uid !== gone);
        if (ownerReferences.length === 0) this.#delete(store, object);
        else this.#commit(store, object, { ...object, metadata: { ...metadata, ownerReferences } });
      }
    }
  }
}

function locate(kind: Kind, { namespace, name }: ObjectKey): ObjectKey {
  return { namespace: kindInfo(kind).namespaced ? namespace || "default" : undefined, name };
}

function describe(kind: Kind, { name }: ObjectKey): string {
  return `${kindInfo(kind).plural} "${name}"`;
}
