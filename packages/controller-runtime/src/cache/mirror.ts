import type { Client } from "../client/client.ts";
import type { Logger } from "../log/logger.ts";
import { type Kind, kindInfo, type KindInfo } from "../resource/kind.ts";
import type { KubeObject } from "../resource/object.ts";
import { unlessAborted } from "../time/abort.ts";
import type { Clock } from "../time/clock.ts";
import { isUnderTest } from "./freezing.ts";
import { Informer, type WatchHealth } from "./informer.ts";
import type { Namespaces } from "./namespaces.ts";
import { Replica } from "./replica.ts";
import { Store } from "./store.ts";
import type { Scope, View } from "./view.ts";

export interface MirrorOptions<T extends KubeObject> {
  kind: Kind<T>;
  scope: Scope<T>;
  /** Undefined for a cluster-scoped kind. */
  namespaces: Namespaces | undefined;
  streamingLists: boolean;
  client: Client;
  clock: Clock;
  logger: Logger;
  /** Called when the first list of one namespace is complete. */
  onListed: (namespace: string) => void;
  /** Called when the last view is released. */
  onUnused: () => void;
}

/** The watch of one namespace, or of all. */
interface Feed<T extends KubeObject> {
  replica: Replica<T>;
  informer: Informer<T>;
  /** Resolves once its first list is complete, or its namespace has left. */
  settled: PromiseWithResolvers<void>;
}

/** One kind in one scope: a store, the informers that fill it, and the views that share it. */
export class Mirror<T extends KubeObject> {
  readonly #options: MirrorOptions<T>;
  readonly #info: KindInfo;
  readonly #store: Store<T>;
  readonly #feeds = new Map<string | undefined, Feed<T>>();
  #views = 0;

  constructor(options: MirrorOptions<T>) {
    this.#options = options;
    this.#info = kindInfo(options.kind);
    this.#store = new Store(options.logger, isUnderTest(options.client));
    const only = options.scope.fields?.["metadata.namespace"];
    for (const namespace of options.namespaces?.toWatch(only) ?? [undefined]) this.#feed(namespace);
  }

  /** Starts to watch a namespace that has just been selected. */
  join(namespace: string): void {
    const only = this.#options.scope.fields?.["metadata.namespace"] ?? namespace;
    if (this.#info.namespaced && only === namespace && !this.#feeds.has(namespace)) {
      this.#feed(namespace);
    }
  }

  /** Drops a namespace's objects at once, and resolves when its watch has ended. */
  async leave(namespace: string): Promise<void> {
    const feed = this.#feeds.get(namespace);
    if (!feed) return;
    this.#feeds.delete(namespace);
    const stopped = feed.informer.stop();
    feed.replica.drop();
    feed.settled.resolve();
    await stopped;
  }

  open(): View<T> {
    const store = this.#store;
    const { namespaced } = this.#info;
    const subscriptions = new Set<() => void>();
    let released = false;
    this.#views++;
    return {
      synced: (signal, namespace) => unlessAborted(this.#synced(namespace), signal),
      isListing: (namespace) => this.#feeds.get(namespace)?.informer.isSynced === false,
      get: (key) => store.get(namespaced ? key : { name: key.name }),
      list: (namespace) => store.list(namespaced ? namespace : undefined),
      lookup: (index, value) => store.lookup(index, value),
      remember: (written) => this.#remember(written),
      onChange(listener) {
        if (released) return () => {};
        // Wrapped, so that two subscriptions of one function end apart.
        const unsubscribe = store.subscribe((change) => listener(change));
        subscriptions.add(unsubscribe);
        return () => {
          subscriptions.delete(unsubscribe);
          unsubscribe();
        };
      },
      release: () => {
        if (released) return;
        released = true;
        for (const unsubscribe of subscriptions) unsubscribe();
        if (--this.#views === 0) this.#options.onUnused();
      },
    };
  }

  health(): WatchHealth[] {
    return [...this.#feeds.values()].map(({ informer }) => informer.health());
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#feeds.values()].map(({ informer }) => informer.stop()));
  }

  #feed(namespace: string | undefined): void {
    const { kind, scope, streamingLists, client, clock, onListed } = this.#options;
    const { labels, fields, metadataOnly } = scope;
    const logger = namespace ? this.#options.logger.child({ namespace }) : this.#options.logger;
    const replica = new Replica(this.#store, scope, namespace, logger);
    const query = { namespace, labels, fields, metadataOnly };
    const informer = new Informer({ kind, query, replica, streamingLists, client, clock, logger });
    const settled = Promise.withResolvers<void>();
    this.#feeds.set(namespace, { replica, informer, settled });
    void informer.synced.then(() => {
      settled.resolve();
      if (namespace) onListed(namespace);
    });
  }

  async #synced(namespace: string | undefined): Promise<void> {
    await this.#options.namespaces?.known;
    const feeds = namespace ? [this.#feedOf(namespace)] : [...this.#feeds.values()];
    for (const feed of feeds) await feed?.settled.promise;
  }

  #feedOf(namespace: string | undefined): Feed<T> | undefined {
    return this.#feeds.get(namespace) ?? this.#feeds.get(undefined);
  }

  #remember(written: T): void {
    const { name, namespace } = written.metadata;
    const only = this.#options.scope.fields?.["metadata.name"] ?? name;
    // A write to the scale subresource is answered with another kind.
    if (written.kind !== this.#info.kind || only !== name) return;
    this.#feedOf(namespace)?.replica.addReply(written);
  }
}
