import { setImmediate as nextTurn } from "node:timers/promises";
import type { WatchEvent } from "../client/client.ts";
import { toJson } from "../json.ts";
import type { Logger } from "../log/logger.ts";
import { keyOf, type KubeObject } from "../resource/object.ts";
import { inScope, trim } from "./scope.ts";
import type { Store } from "./store.ts";
import type { Scope } from "./view.ts";

const SWEEP_SLICE = 1000;

/**
 * Merges three sources into a store, so that no object ever steps back: lists, the watch, and the
 * replies to our own writes, which race with both and with each other.
 *
 * Resource versions decide, since those of one kind are ordered. Everything up to `position` has
 * been seen, deletions included, so a reply from before it is stale. A reply from after it is noted
 * in `ahead`, and until the watch gets there, whatever is older than that note is skipped.
 */
export class Replica<T extends KubeObject> {
  readonly #store: Store<T>;
  readonly #scope: Scope<T>;
  readonly #namespace: string | undefined;
  readonly #logger: Logger;
  readonly #ahead = new Map<string, string>();
  readonly #listed = new Set<string>();
  #position = "";
  #complete = false;
  #dropped = false;

  constructor(store: Store<T>, scope: Scope<T>, namespace: string | undefined, logger: Logger) {
    this.#store = store;
    this.#scope = scope;
    this.#namespace = namespace;
    this.#logger = logger;
  }

  /** Where a watch resumes. */
  get position(): string {
    return this.#position;
  }

  isPast(version: string): boolean {
    return isAfter(this.#position, version);
  }

  beginList(): void {
    this.#listed.clear();
    // A list is at least as new as every reply that came before it began.
    this.#ahead.clear();
  }

  addListed(item: T): void {
    const key = keyOf(item.metadata);
    this.#listed.add(key);
    if (!this.#isAhead(key, versionOf(item))) this.#put(item, !this.#complete);
  }

  /** Removes what the list did not hold, unless we wrote it since. */
  async endList(resourceVersion: string): Promise<void> {
    this.#moveTo(resourceVersion);
    let checked = 0;
    for (const { metadata } of this.#store.list(this.#namespace)) {
      const key = keyOf(metadata);
      if (this.#dropped) return;
      const gone = !this.#listed.has(key) && !this.#ahead.has(key);
      if (gone) this.#store.remove(metadata, !this.#complete);
      if (++checked % SWEEP_SLICE === 0) await nextTurn();
    }
    this.#listed.clear();
    this.#complete = true;
  }

  /** Takes its objects out of the store, as their namespace is no longer watched. */
  drop(): void {
    this.#dropped = true;
    for (const { metadata } of this.#store.list(this.#namespace))
      this.#store.remove(metadata, false);
  }

  addEvent(event: WatchEvent<T>): void {
    const version = versionOf(event.object);
    if (event.type === "BOOKMARK") return this.#moveTo(version);
    if (!isAfter(this.#position, version)) this.#position = version;
    const key = keyOf(event.object.metadata);
    if (this.#isAhead(key, version)) return;
    this.#ahead.delete(key);
    if (event.type === "DELETED") this.#store.remove(event.object.metadata, false);
    else this.#put(event.object, false);
  }

  addReply(written: T): void {
    const key = keyOf(written.metadata);
    const version = versionOf(written);
    const stored = this.#store.get(written.metadata);
    if (!stored || !releases(written, stored)) {
      const known = [this.#position, this.#ahead.get(key) ?? "", stored ? versionOf(stored) : ""];
      if (!known.every((other) => isAfter(version, other))) return;
      this.#ahead.set(key, version);
    }
    if (!inScope(this.#scope, written)) return this.#store.remove(written.metadata, false);
    // The writer keeps its own copy, and may change it. A structured clone takes more memory.
    this.#store.put(trim(this.#scope, toJson(written), this.#logger), false);
  }

  #put(object: T, initial: boolean): void {
    const stored = this.#store.get(object.metadata)?.metadata;
    const { uid, resourceVersion } = object.metadata;
    if (stored && stored.resourceVersion === resourceVersion && stored.uid === uid) return;
    this.#store.put(trim(this.#scope, object, this.#logger), initial);
  }

  #isAhead(key: string, version: string): boolean {
    return isAfter(this.#ahead.get(key) ?? "", version);
  }

  #moveTo(position: string): void {
    this.#position = position;
    for (const [key, version] of this.#ahead) {
      if (!isAfter(version, position)) this.#ahead.delete(key);
    }
  }
}

function versionOf(object: KubeObject): string {
  return object.metadata.resourceVersion ?? "";
}

/** Versions are decimal numbers of any length. */
function isAfter(a: string, b: string): boolean {
  return a.length === b.length ? a > b : a.length > b.length;
}

/** Removing the last finalizer deletes the object, and the reply carries no new version. */
function releases(written: KubeObject, stored: KubeObject): boolean {
  return (
    versionOf(written) === versionOf(stored) &&
    written.metadata.deletionTimestamp !== undefined &&
    !written.metadata.finalizers?.length &&
    Boolean(stored.metadata.finalizers?.length)
  );
}
