import { ApiError, noStatus } from "../client/api-error.ts";
import {
  Client,
  IN_MEMORY,
  type CallOptions,
  type DeleteOptions,
  type ListOptions,
  type Page,
  type Patch,
  type WatchEvent,
  type WatchOptions,
  type WriteOptions,
} from "../client/client.ts";
import type { LogQuery, Subresources } from "../client/subresources.ts";
import { toJson } from "../json.ts";
import { Pod } from "../resource/builtin.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import { keyOf, type KubeObject, type ObjectKey } from "../resource/object.ts";
import { SystemClock, type Clock } from "../time/clock.ts";
import { jsonPatch, mergePatch } from "./memory-patches.ts";
import { MemoryServer } from "./memory-server.ts";
import { present } from "./memory-store.ts";

/** One call to a {@link MemoryClient}. */
export interface MemoryRequest {
  verb: "get" | "list" | "watch" | "create" | "update" | "patch" | "apply" | "delete";
  kind: string;
  /** `<namespace>/<name>`; empty for a list or a watch. */
  key: string;
  subresource?: string | undefined;
}

/**
 * An API server in memory, for unit tests. It has resource versions, generations, selectors, paged
 * and streaming lists, watches, the status subresource, server-side apply, dry runs, finalizers,
 * garbage collection, and the defaults and pruning of custom resources. It does not validate, knows
 * no defaults of built-in kinds, needs no namespace to exist, applies a list as a whole, and takes
 * an owner that it has never stored to be alive.
 */
export class MemoryClient extends Client implements Subresources {
  /** Every call so far. Empty it to count afresh. */
  readonly requests: MemoryRequest[] = [];
  /** Runs before each call, and may delay it, or fail it by throwing. */
  intercept: ((request: MemoryRequest) => Promise<void> | void) | undefined;
  /** What `logs` returns, by `<namespace>/<name>`. */
  readonly podLogs: Map<string, string> = new Map();
  readonly #server: MemoryServer;

  constructor({ clock = new SystemClock() }: { clock?: Clock } = {}) {
    super();
    IN_MEMORY.add(this);
    this.#server = new MemoryServer(clock);
  }

  /** The calls so far that were not reads. */
  get writes(): MemoryRequest[] {
    return this.requests.filter(({ verb }) => !["get", "list", "watch"].includes(verb));
  }

  async get<T extends KubeObject>(
    kind: Kind<T>,
    key: ObjectKey,
    options?: CallOptions,
  ): Promise<T | undefined> {
    await this.#receive("get", kind, key, options);
    const stored = this.#server.find(kind, key);
    return stored && (present(stored) as T);
  }

  async list<T extends KubeObject>(kind: Kind<T>, options: ListOptions = {}): Promise<Page<T>> {
    await this.#receive("list", kind, undefined, options);
    return this.#server.list(kind, options);
  }

  async watch<T extends KubeObject>(
    kind: Kind<T>,
    options: WatchOptions = {},
  ): Promise<AsyncIterable<WatchEvent<T>>> {
    await this.#receive("watch", kind, undefined, options);
    return this.#server.store(kind).watch(options, this.#server.version) as AsyncIterable<
      WatchEvent<T>
    >;
  }

  async create<T extends KubeObject>(
    kind: Kind<T>,
    object: T,
    options: WriteOptions = {},
  ): Promise<T> {
    await this.#receive("create", kind, object.metadata, options);
    return this.#server.create(kind, object, options);
  }

  async update<T extends KubeObject>(
    kind: Kind<T>,
    object: T,
    options: WriteOptions = {},
  ): Promise<T> {
    await this.#receive("update", kind, object.metadata, options);
    return this.#server.write(kind, this.#server.require(kind, object.metadata), object, options);
  }

  async patch<T extends KubeObject>(
    kind: Kind<T>,
    key: ObjectKey,
    patch: Patch,
    options: WriteOptions = {},
  ): Promise<T> {
    await this.#receive("patch", kind, key, options);
    const stored = this.#server.require(kind, key);
    const sent = toJson(patch);
    const patched = Array.isArray(sent) ? jsonPatch(stored, sent) : mergePatch(stored, sent);
    return this.#server.write(kind, stored, patched as T, options);
  }

  async apply<T extends KubeObject>(
    kind: Kind<T>,
    object: T,
    options: WriteOptions & { fieldManager: string },
  ): Promise<T> {
    await this.#receive("apply", kind, object.metadata, options);
    return this.#server.apply(kind, toJson(object), options);
  }

  async delete(kind: Kind, key: ObjectKey, options: DeleteOptions = {}): Promise<boolean> {
    await this.#receive("delete", kind, key, options);
    return this.#server.delete(kind, key, options);
  }

  async logs(pod: ObjectKey, { signal }: LogQuery = {}): Promise<string> {
    await this.#receive("get", Pod, pod, { signal, subresource: "log" });
    return this.podLogs.get(keyOf(this.#server.require(Pod, pod).metadata)) ?? "";
  }

  /** It knows no disruption budget: have `intercept` throw for one. */
  async evict(pod: ObjectKey, options: CallOptions & { uid?: string } = {}): Promise<boolean> {
    await this.#receive("create", Pod, pod, { ...options, subresource: "eviction" });
    return this.#server.delete(Pod, pod, options);
  }

  subresource<Reply>(_kind: Kind, _key: ObjectKey, name: string): Promise<Reply> {
    return Promise.reject(
      new ApiError(501, "NotImplemented", `MemoryClient has no ${name} subresource`),
    );
  }

  /** Ends the watches. The objects stay, and so the client can be used again. */
  async close(): Promise<void> {
    this.#server.endWatches();
  }

  async #receive(
    verb: MemoryRequest["verb"],
    kind: Kind,
    key: ObjectKey | undefined,
    { signal, subresource }: CallOptions & Pick<MemoryRequest, "subresource"> = {},
  ): Promise<void> {
    const request = { verb, kind: kindInfo(kind).kind, key: key ? keyOf(key) : "", subresource };
    signal?.throwIfAborted();
    this.requests.push(request);
    await this.intercept?.(request);
    signal?.throwIfAborted();
    if (subresource === "status" && kindInfo(kind).hasStatus === false)
      throw noStatus(kindInfo(kind));
    if (subresource === "scale") throw new Error("MemoryClient has no scale subresource");
  }
}
