import { EventEmitter, on } from "node:events";
import { ApiError } from "../client/api-error.ts";
import {
  INITIAL_EVENTS_END,
  type Query,
  type WatchEvent,
  type WatchOptions,
} from "../client/client.ts";
import { compare } from "../compare.ts";
import { isRecord, toJson } from "../json.ts";
import type { KindInfo } from "../resource/kind.ts";
import { keyOf, type KubeObject } from "../resource/object.ts";
import { matchesSelector } from "../resource/selector.ts";

const HISTORY_LENGTH = 1000;

interface Revision {
  version: number;
  before: KubeObject | undefined;
  after: KubeObject | undefined;
}

/** The objects of one kind, with their recent history for watches. */
export class MemoryStore {
  readonly objects = new Map<string, KubeObject>();
  readonly #history: Revision[] = [];
  readonly #changes = new EventEmitter().setMaxListeners(0);
  #forgottenUpTo = 0;

  constructor(private readonly info: KindInfo) {}

  commit(revision: Revision): void {
    const { before, after } = revision;
    if (after) this.objects.set(keyOf(after.metadata), after);
    else if (before) this.objects.delete(keyOf(before.metadata));
    if (this.#history.push(revision) > HISTORY_LENGTH) {
      this.#forgottenUpTo = this.#history.shift()?.version ?? 0;
    }
    this.#changes.emit("revision", revision);
  }

  /** In the order of their keys, as they are or as they were at a version. */
  select(query: Query, version = Infinity): KubeObject[] {
    const objects = new Map(this.objects);
    for (const { before, after } of this.#since(version).reverse()) {
      if (before) objects.set(keyOf(before.metadata), before);
      else if (after) objects.delete(keyOf(after.metadata));
    }
    return [...objects]
      .filter(([, object]) => selects(query, object))
      .sort(([a], [b]) => compare(a, b))
      .map(([, object]) => object);
  }

  /** `now` is the server's version, at which a streaming list ends. */
  watch(options: WatchOptions, now: number): AsyncIterable<WatchEvent<KubeObject>> {
    const { sendInitialEvents, signal } = options;
    const since = sendInitialEvents ? 0 : Number(options.resourceVersion ?? 0);
    const past =
      since > 0
        ? this.#since(since)
        : this.select(options).map((after) => ({ version: 0, before: undefined, after }));
    const { apiVersion, kind } = this.info;
    const annotations = { [INITIAL_EVENTS_END]: "true" };
    const end = {
      apiVersion,
      kind,
      metadata: { name: "", resourceVersion: String(now), annotations },
    };
    const live = on(this.#changes, "revision", { signal, close: ["close"] });
    return (async function* (): AsyncIterable<WatchEvent<KubeObject>> {
      try {
        for (const revision of past) yield* eventsFor(revision, options);
        if (sendInitialEvents) yield { type: "BOOKMARK", object: end };
        for await (const [revision] of live) yield* eventsFor(revision as Revision, options);
      } catch (error) {
        if (!signal?.aborted) throw error;
      } finally {
        await live.return?.();
      }
    })();
  }

  endWatches(): void {
    this.#changes.emit("close");
  }

  #since(version: number): Revision[] {
    if (version < this.#forgottenUpTo) {
      throw new ApiError(410, "Expired", `too old resource version: ${version}`);
    }
    return this.#history.filter((revision) => revision.version > version);
  }
}

/** A copy of the object, as the query asks for it. */
export function present(object: KubeObject, { metadataOnly }: Query = {}): KubeObject {
  const { apiVersion, kind, metadata } = object;
  return toJson(metadataOnly ? { apiVersion, kind, metadata } : object);
}

function* eventsFor(revision: Revision, query: Query): Iterable<WatchEvent<KubeObject>> {
  const { version, before, after } = revision;
  const wasSelected = before && selects(query, before);
  if (after && selects(query, after)) {
    yield { type: wasSelected ? "MODIFIED" : "ADDED", object: present(after, query) };
  } else if (wasSelected) {
    const object = present(before, query);
    object.metadata.resourceVersion = String(version);
    yield { type: "DELETED", object };
  }
}

function selects({ namespace, labels = {}, fields = {} }: Query, object: KubeObject): boolean {
  const valueAt = (path: string): unknown =>
    path.split(".").reduce<unknown>((at, step) => (isRecord(at) ? at[step] : undefined), object);
  return (
    (!namespace || !object.metadata.namespace || object.metadata.namespace === namespace) &&
    matchesSelector(labels, object.metadata.labels) &&
    Object.entries(fields).every(
      ([path, value]) => String((valueAt(path) ?? "") as string) === value,
    )
  );
}
