import type { Kind } from "../resource/kind.ts";
import type { KubeObject, ObjectKey } from "../resource/object.ts";
import type { Selector } from "../resource/selector.ts";

/** What every call takes. */
export interface CallOptions {
  signal?: AbortSignal | undefined;
}

/** Which objects a list or a watch covers. */
export interface Query extends CallOptions {
  /** Default: all namespaces. */
  namespace?: string | undefined;
  labels?: Selector | undefined;
  /** Fields that must have these values, such as `{ "metadata.name": "a" }`. */
  fields?: Record<string, string> | undefined;
  /** Leave out everything but `apiVersion`, `kind` and `metadata`. */
  metadataOnly?: boolean | undefined;
}

/** A query, and the page of it to read. */
export interface ListOptions extends Query {
  limit?: number | undefined;
  continue?: string | undefined;
}

/** One page of a list. Its items carry their `apiVersion` and `kind`. */
export interface Page<T> {
  items: T[];
  resourceVersion: string;
  /** Set while there are more pages. */
  continue?: string | undefined;
}

/** A query, and where in its history to start. */
export interface WatchOptions extends Query {
  resourceVersion?: string | undefined;
  /** When the server should end the watch. */
  timeoutSeconds?: number | undefined;
  /**
   * Makes it a streaming list: every current object is `ADDED` first, and a bookmark annotated
   * `k8s.io/initial-events-end` follows. A server without the WatchList feature refuses with 422.
   */
  sendInitialEvents?: boolean | undefined;
}

/** The annotation of the bookmark that ends a streaming list. */
export const INITIAL_EVENTS_END = "k8s.io/initial-events-end";

/** One line of a watch. An error line is thrown as an `ApiError` instead. */
export type WatchEvent<T> =
  | { type: "ADDED" | "MODIFIED" | "DELETED"; object: T }
  | { type: "BOOKMARK"; object: KubeObject };

/** What every write takes. */
export interface WriteOptions extends CallOptions {
  subresource?: "status" | "scale" | undefined;
  fieldManager?: string | undefined;
  dryRun?: boolean | undefined;
}

/** One step of a JSON Patch. */
export type JsonPatchOperation =
  | { op: "add" | "replace" | "test"; path: string; value: unknown }
  | { op: "remove"; path: string };

/** An array is a JSON Patch; an object is a JSON Merge Patch. */
export type Patch = JsonPatchOperation[] | Record<string, unknown>;

/** Guards and manner of a deletion. */
export interface DeleteOptions extends CallOptions {
  /** Fail with a conflict if the name now belongs to another object. */
  uid?: string | undefined;
  gracePeriodSeconds?: number | undefined;
}

/** The clients that only tests use. */
export const IN_MEMORY: WeakSet<Client> = new WeakSet();

/** The API server, over plain JSON. A refusal is thrown as an `ApiError`. */
export abstract class Client {
  /** The object, or undefined if there is none. */
  abstract get<T extends KubeObject>(
    kind: Kind<T>,
    key: ObjectKey,
    options?: CallOptions,
  ): Promise<T | undefined>;

  abstract list<T extends KubeObject>(kind: Kind<T>, options?: ListOptions): Promise<Page<T>>;

  /** Resolves once the server has accepted the watch. The events end when it closes it. */
  abstract watch<T extends KubeObject>(
    kind: Kind<T>,
    options?: WatchOptions,
  ): Promise<AsyncIterable<WatchEvent<T>>>;

  abstract create<T extends KubeObject>(
    kind: Kind<T>,
    object: T,
    options?: WriteOptions,
  ): Promise<T>;

  /** Replaces the object; with a `resourceVersion`, only if that is still current. */
  abstract update<T extends KubeObject>(
    kind: Kind<T>,
    object: T,
    options?: WriteOptions,
  ): Promise<T>;

  abstract patch<T extends KubeObject>(
    kind: Kind<T>,
    key: ObjectKey,
    patch: Patch,
    options?: WriteOptions,
  ): Promise<T>;

  /** A forced server-side apply. */
  abstract apply<T extends KubeObject>(
    kind: Kind<T>,
    object: T,
    options: WriteOptions & { fieldManager: string },
  ): Promise<T>;

  /** Returns false if there was nothing to delete. */
  abstract delete(kind: Kind, key: ObjectKey, options?: DeleteOptions): Promise<boolean>;

  /** Releases the connections. */
  abstract close(): Promise<void>;
}
