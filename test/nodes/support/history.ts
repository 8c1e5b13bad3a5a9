import type { Client, Kind, KubeObject } from "@gnmic-ts/controller-runtime";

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
  #failure: unknown;

  static async follow<T extends KubeObject>(
    client: Client,
    kind: Kind<T>,
    query: { namespace: string; signal: AbortSignal },
  ): Promise<History<T>> {
    const history = new History<T>();
    const events = await client.watch(kind, { ...query, timeoutSeconds: 3600 });
    const record = async (): Promise<void> => {
      for await (const event of events) {
        if (event.type !== "BOOKMARK") history.#add(event.object, event.type === "DELETED");
      }
      throw new Error("The watch ended");
    };
    record().catch((error: unknown) => (history.#failure = error));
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

  #add(object: T, deleted: boolean): void {
    this.#sightings.push({ at: performance.now(), object, deleted });
    if (deleted) this.#current.delete(object.metadata.name);
    else this.#current.set(object.metadata.name, object);
  }

  #check(): void {
    if (this.#failure) throw new Error("Changes may have been missed", { cause: this.#failure });
  }
}
