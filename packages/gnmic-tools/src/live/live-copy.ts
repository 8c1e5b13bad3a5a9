import { Cache, isApiError, Lease, silentLogger, SystemClock } from "@gnmic-ts/controller-runtime";
import type { Client, Kind, KubeObject, Scope, View } from "@gnmic-ts/controller-runtime";
import { compare } from "@gnmic-ts/controller-runtime/internal";
import { LEASE_NAME } from "./health.ts";
import { readerOfHeld } from "./held.ts";
import { Reader } from "./reader.ts";

/** A kind to follow. One that is optional reads as empty if the user may not list it. */
export interface Followed {
  kind: Kind;
  scope?: Scope;
  optional?: boolean;
}

/** Some kinds, followed by watch. Its reader asks the API server nothing. */
export class LiveCopy {
  readonly reader: Reader;
  /** Grows with each change. */
  revision = 0;
  readonly #views = new Map<Kind, View<KubeObject>>();
  readonly #sorted = new Map<Kind, KubeObject[]>();
  readonly #caches: [here: Cache, everywhere: Cache];

  private constructor(client: Client, namespace: string | undefined) {
    const options = { client, clock: new SystemClock(), logger: silentLogger };
    this.#caches = [
      new Cache({ ...options, namespaces: namespace ? [namespace] : [] }),
      new Cache(options),
    ];
    this.reader = readerOfHeld((kind, only) => this.#objectsOf(kind, only), namespace);
  }

  /** Resolves once all is listed, and rejects as `status` does if it cannot be. */
  static async open(
    client: Client,
    namespace: string | undefined,
    kinds: readonly Followed[],
  ): Promise<LiveCopy> {
    const copy = new LiveCopy(client, namespace);
    const [here, everywhere] = copy.#caches;
    const lease = {
      kind: Lease,
      scope: { fields: { "metadata.name": LEASE_NAME } },
      optional: true,
    };
    try {
      await Promise.all([
        ...kinds.map((it) => copy.#follow(it, here, new Reader(client, namespace))),
        copy.#follow(lease, everywhere, new Reader(client, undefined)),
      ]);
      return copy;
    } catch (error) {
      await copy.close();
      throw error;
    }
  }

  /** Why the copy may be out of date, if it may. */
  get loss(): { since: number; error: string } | undefined {
    const [{ failingSince: since = 0, error } = {}] = this.#caches[0]
      .health()
      .filter((it) => it.error)
      .toSorted((a, b) => (a.failingSince ?? 0) - (b.failingSince ?? 0));
    return error ? { since, error } : undefined;
  }

  async close(): Promise<void> {
    await Promise.all(this.#caches.map((cache) => cache.stop()));
  }

  async #follow({ kind, scope, optional }: Followed, cache: Cache, direct: Reader): Promise<void> {
    try {
      // A cache would try for ever, and say nothing.
      await direct.tryListing(kind, scope);
    } catch (error) {
      if (optional && isApiError((error as Error).cause, 403, 404)) return;
      throw error;
    }
    const view = cache.view(kind, scope);
    this.#views.set(kind, view);
    view.onChange(() => {
      this.#sorted.delete(kind);
      // The Lease is renewed every few seconds, and that is no news.
      if (kind !== Lease) this.revision++;
    });
    await view.synced();
  }

  /** In the API server's order, so that reports read as they do from there. */
  #objectsOf(kind: Kind, namespace: string | undefined): readonly KubeObject[] {
    const all = this.#sorted.get(kind) ?? (this.#views.get(kind)?.list() ?? []).toSorted(byKey);
    this.#sorted.set(kind, all);
    return namespace ? all.filter(({ metadata }) => metadata.namespace === namespace) : all;
  }
}

function byKey({ metadata: a }: KubeObject, { metadata: b }: KubeObject): number {
  return compare(a.namespace ?? "", b.namespace ?? "") || compare(a.name, b.name);
}
