import {
  type Client,
  isApiError,
  type Kind,
  type KubeObject,
  type WatchEvent,
} from "@gnmic-ts/controller-runtime";

export interface Sighting<T> {
  /** By `performance.now()`. */
  at: number;
  object: T;
  deleted: boolean;
}

/** Every state that the objects of one kind have been in, so that a passing one is not missed. */
export class History<T extends KubeObject> {
  readonly #sightings: Sighting<T>[] = [];
  readonly #current = new Map<string, T>();
  #version: string | undefined;
  #failure: unknown;

  /** The namespace must have none of them yet. */
  static async follow<T extends KubeObject>(
    client: Client,
    kind: Kind<T>,
    query: { namespace: string; signal: AbortSignal },
  ): Promise<History<T>> {
    const history = new History<T>();
    const { resourceVersion } = await client.list(kind, query);
    history.#version = resourceVersion;
    history
      .#record((from) => client.watch(kind, { ...query, resourceVersion: from }))
      .catch((error: unknown) => (history.#failure = error));
    return history;
  }

  /** The objects that exist, by name. */
  get current(): T[] {
    this.#check();
    return [...this.#current].sort(([a], [b]) => a.localeCompare(b)).map(([, object]) => object);
  }

  since(time: number): Sighting<T>[] {
    this.#check();
    return this.#sightings.filter(({ at }) => at >= time);
  }

  async #record(watch: (from?: string) => Promise<AsyncIterable<WatchEvent<T>>>): Promise<void> {
    for (;;) {
      try {
        for await (const event of await watch(this.#version)) {
          this.#version = event.object.metadata.resourceVersion;
          if (event.type !== "BOOKMARK") this.#add(event.object, event.type === "DELETED");
        }
      } catch (error) {
        // The server forgets a kind's past when its CRD is upgraded.
        if (!isApiError(error, 410)) throw error;
        this.#version = undefined;
        this.#current.clear();
      }
    }
  }

  #add(object: T, deleted: boolean): void {
    this.#sightings.push({ at: performance.now(), object, deleted });
    if (deleted) this.#current.delete(object.metadata.name);
    else this.#current.set(object.metadata.name, object);
  }

  #check(): void {
    if (this.#failure) throw new Error("Changes may have been missed", { cause: this.#failure });
  }
}
