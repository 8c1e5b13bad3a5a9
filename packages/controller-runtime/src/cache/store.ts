import { isDeepStrictEqual } from "node:util";
import type { Logger } from "../log/logger.ts";
import { keyOf, type KubeObject, type ObjectKey } from "../resource/object.ts";
import { deepFreeze } from "./freezing.ts";
import type { Change, Index } from "./view.ts";

type Filing<T> = Map<string, Set<T>>;

/** More than any program declares: it is making a new function for each lookup. */
const MOST_INDEXES = 100;

/** The objects of one kind, their indexes, and who listens to them. */
export class Store<T extends KubeObject> {
  readonly #logger: Logger;
  readonly #namespaces = new Map<string, Map<string, T>>();
  readonly #indexes = new Map<Index<T>, Filing<T>>();
  readonly #listeners = new Set<(change: Change<T>) => void>();
  readonly #untold: Change<T>[] = [];

  constructor(
    logger: Logger,
    private readonly freezes = false,
  ) {
    this.#logger = logger;
  }

  get({ namespace = "", name }: ObjectKey): T | undefined {
    return this.#namespaces.get(namespace)?.get(name);
  }

  list(namespace?: string): T[] {
    if (namespace) return [...(this.#namespaces.get(namespace)?.values() ?? [])];
    const all: T[] = [];
    for (const objects of this.#namespaces.values()) {
      for (const object of objects.values()) all.push(object);
    }
    return all;
  }

  /** An index is built by its first lookup, and kept up from then on. */
  lookup(index: Index<T>, value: string): T[] {
    let filing = this.#indexes.get(index);
    if (!filing) {
      if (this.#indexes.size === MOST_INDEXES) {
        throw new Error("Too many indexes: define each index function once, outside the lookup");
      }
      this.#indexes.set(index, (filing = new Map()));
      for (const object of this.list()) this.#file(index, filing, object);
    }
    return [...(filing.get(value) ?? [])];
  }

  /** Returns a function that unsubscribes. */
  subscribe(listener: (change: Change<T>) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Takes the object over. */
  put(after: T, initial: boolean): void {
    const { namespace = "", name } = after.metadata;
    let objects = this.#namespaces.get(namespace);
    if (!objects) this.#namespaces.set(namespace, (objects = new Map()));
    const before = objects.get(name);
    const recreated = before && before.metadata.uid !== after.metadata.uid;
    if (before && !recreated) {
      shareEqualParts(before.metadata, after.metadata);
      shareEqualParts(before, after);
    }
    objects.set(name, this.freezes ? deepFreeze(after) : after);
    this.#reindex(before, after);
    if (!recreated) this.#tell({ before, after, initial });
    else this.#tell({ before, after: undefined, initial }, { before: undefined, after, initial });
  }

  remove({ namespace = "", name }: ObjectKey, initial: boolean): void {
    const objects = this.#namespaces.get(namespace);
    const before = objects?.get(name);
    if (!objects || !before) return;
    objects.delete(name);
    if (objects.size === 0) this.#namespaces.delete(namespace);
    this.#reindex(before, undefined);
    this.#tell({ before, after: undefined, initial });
  }

  #reindex(before: T | undefined, after: T | undefined): void {
    for (const [index, filing] of this.#indexes) {
      if (before) this.#unfile(index, filing, before);
      if (after) this.#file(index, filing, after);
    }
  }

  #file(index: Index<T>, filing: Filing<T>, object: T): void {
    for (const value of this.#valuesOf(index, object)) {
      filing.set(value, (filing.get(value) ?? new Set<T>()).add(object));
    }
  }

  #unfile(index: Index<T>, filing: Filing<T>, object: T): void {
    for (const value of this.#valuesOf(index, object)) {
      const objects = filing.get(value);
      if (objects?.delete(object) && objects.size === 0) filing.delete(value);
    }
  }

  #valuesOf(index: Index<T>, object: T): readonly string[] {
    try {
      return index(object);
    } catch (error) {
      this.#logger.error("An index failed", { key: keyOf(object.metadata), error: String(error) });
      return [];
    }
  }

  /** A change that a listener causes waits its turn, so that all hear the same order. */
  #tell(...changes: Change<T>[]): void {
    const telling = this.#untold.length > 0;
    this.#untold.push(...changes);
    if (telling) return;
    for (const change of this.#untold) {
      // A copy, so that one who subscribes meanwhile hears only later changes.
      for (const listener of Array.from(this.#listeners)) {
        try {
          if (this.#listeners.has(listener)) listener(change);
        } catch (error) {
          this.#logger.error("A cache listener failed", { error: String(error) });
        }
      }
    }
    this.#untold.length = 0;
  }
}

function shareEqualParts<T extends object>(before: T, after: T): void {
  for (const field in after) {
    if (typeof after[field] === "object" && isDeepStrictEqual(before[field], after[field])) {
      after[field] = before[field];
    }
  }
}
