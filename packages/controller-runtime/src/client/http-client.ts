import { type Logger, silentLogger } from "../log/logger.ts";
import { Pod } from "../resource/builtin.ts";
import { type Kind, kindInfo, type KindInfo } from "../resource/kind.ts";
import { keyOf, type KubeObject, type ObjectKey } from "../resource/object.ts";
import { type Clock, SystemClock } from "../time/clock.ts";
import { millisecondsOf, type Duration } from "../time/duration.ts";
import { isApiError, noStatus } from "./api-error.ts";
import {
  type CallOptions,
  Client,
  type DeleteOptions,
  type ListOptions,
  type Page,
  type Patch,
  type Query,
  type WatchEvent,
  type WatchOptions,
  type WriteOptions,
} from "./client.ts";
import { type KubeConfigSource, loadKubeConfig } from "./kube-config.ts";
import {
  collectionPath,
  groupPath,
  isPossibleKey,
  objectPath,
  parentPath,
  queryString,
  selectorParameters,
} from "./paths.ts";
import { RateLimiter } from "./rate-limiter.ts";
import { eachLine, parseReply, refusal, type Status } from "./replies.ts";
import type { LogQuery, SubresourceRequest, Subresources } from "./subresources.ts";
import { type Attempt, type Call, Transport } from "./transport.ts";

/** How to reach the API server, and how hard to press it. */
export interface HttpClientOptions extends KubeConfigSource {
  /** Requests per second. Watches do not count. Default: 50. */
  qps?: number | undefined;
  /** How many requests may go at once after a quiet spell. Default: 100. */
  burst?: number | undefined;
  /** How long one attempt may take; for a watch, until it is accepted. Default: 30 s. */
  timeoutMs?: Duration | undefined;
  /** Also the field manager of writes that name none. Default: `controller-runtime`. */
  userAgent?: string | undefined;
  clock?: Clock | undefined;
  logger?: Logger | undefined;
  /** Hears of each request, and of each time that it is sent again. */
  onAttempt?: ((attempt: Attempt) => void) | undefined;
}

interface Write extends Pick<Call, "method" | "contentType" | "idempotent"> {
  verb: string;
  body: object;
  force?: true;
}

/** The real API server, over pooled connections. */
export class HttpClient extends Client implements Subresources {
  /** The namespace of the context or of the service account, else `default`. */
  readonly defaultNamespace: string;
  /** The URL of the API server. */
  readonly server: string;
  readonly #transport: Transport;

  constructor(options: HttpClientOptions = {}) {
    super();
    const { qps = 50, burst = 100, timeoutMs = 30_000, userAgent = "controller-runtime" } = options;
    const { clock = new SystemClock(), logger = silentLogger, onAttempt } = options;
    const access = loadKubeConfig(options);
    const { config } = access;
    const limiter = new RateLimiter(clock, qps, burst);
    this.defaultNamespace =
      config.getContextObject(config.getCurrentContext())?.namespace?.trim() || "default";
    this.server = config.getCurrentCluster()?.server ?? "";
    this.#transport = new Transport({
      access,
      limiter,
      userAgent,
      timeoutMs: millisecondsOf(timeoutMs, "timeoutMs"),
      clock,
      logger,
      onAttempt,
    });
  }

  async get<T extends KubeObject>(
    kind: Kind<T>,
    key: ObjectKey,
    { signal }: CallOptions = {},
  ): Promise<T | undefined> {
    if (!isPossibleKey(key)) return undefined;
    const info = kindInfo(kind);
    const action = `get ${info.kind} ${keyOf(key)}`;
    const path = objectPath(info, key);
    return this.#unlessMissing<T>({ action, method: "GET", path, idempotent: true, signal });
  }

  async list<T extends KubeObject>(kind: Kind<T>, options: ListOptions = {}): Promise<Page<T>> {
    const info = kindInfo(kind);
    const call = read("list", info, options, { limit: options.limit, continue: options.continue });
    const { items, metadata } = await this.#transport.json<{
      items: T[] | null;
      metadata: { resourceVersion: string; continue?: string };
    }>(call);
    return {
      items: items?.map((item) => typed(info, item)) ?? [],
      resourceVersion: metadata.resourceVersion,
      continue: metadata.continue || undefined,
    };
  }

  async watch<T extends KubeObject>(
    kind: Kind<T>,
    options: WatchOptions = {},
  ): Promise<AsyncIterable<WatchEvent<T>>> {
    const info = kindInfo(kind);
    const { resourceVersion, timeoutSeconds, sendInitialEvents } = options;
    const call = read("watch", info, options, {
      watch: true,
      allowWatchBookmarks: true,
      resourceVersion,
      timeoutSeconds,
      ...(sendInitialEvents && { sendInitialEvents, resourceVersionMatch: "NotOlderThan" }),
    });
    return eachLine(await this.#transport.lines(call), (line) => {
      const event = parseReply<WatchEvent<T> | { type: "ERROR"; object: Status }>(call, line);
      if (event.type === "ERROR") throw refusal(call, event.object.code ?? 500, event.object);
      typed(info, event.object);
      return event;
    });
  }

  create<T extends KubeObject>(kind: Kind<T>, object: T, options: WriteOptions = {}): Promise<T> {
    return this.#write(kind, object.metadata, options, {
      verb: "create",
      method: "POST",
      body: object,
      idempotent: false,
    });
  }

  update<T extends KubeObject>(kind: Kind<T>, object: T, options: WriteOptions = {}): Promise<T> {
    return this.#write(kind, object.metadata, options, {
      verb: "update",
      method: "PUT",
      body: object,
      idempotent: true,
    });
  }

  patch<T extends KubeObject>(
    kind: Kind<T>,
    key: ObjectKey,
    patch: Patch,
    options: WriteOptions = {},
  ): Promise<T> {
    return this.#write(kind, key, options, {
      verb: "patch",
      method: "PATCH",
      contentType: patchType(patch),
      body: patch,
      idempotent: !Array.isArray(patch),
    });
  }

  apply<T extends KubeObject>(
    kind: Kind<T>,
    object: T,
    options: WriteOptions & { fieldManager: string },
  ): Promise<T> {
    return this.#write(kind, object.metadata, options, {
      verb: "apply",
      method: "PATCH",
      contentType: "application/apply-patch+yaml",
      body: object,
      force: true,
      idempotent: true,
    });
  }

  async delete(kind: Kind, key: ObjectKey, options: DeleteOptions = {}): Promise<boolean> {
    if (!isPossibleKey(key)) return false;
    const info = kindInfo(kind);
    const { uid, gracePeriodSeconds, signal } = options;
    const preconditions = uid ? { uid } : undefined;
    const reply = await this.#unlessMissing({
      action: `delete ${info.kind} ${keyOf(key)}`,
      method: "DELETE",
      path: objectPath(info, key),
      // Left to their defaults, some kinds orphan what they own.
      body: JSON.stringify({ propagationPolicy: "Background", preconditions, gracePeriodSeconds }),
      idempotent: true,
      signal,
    });
    return reply !== undefined;
  }

  logs(pod: ObjectKey, { signal, ...query }: LogQuery = {}): Promise<string> {
    const path = objectPath(kindInfo(Pod), pod, "log") + queryString(query);
    const action = `read the log of Pod ${keyOf(pod)}`;
    return this.#transport.text({ action, method: "GET", path, idempotent: true, signal });
  }

  /** Gets a path such as `/metrics` from a pod's own server, through the API server. */
  proxy(pod: ObjectKey, port: number, path: string, { signal }: CallOptions = {}): Promise<string> {
    const base = objectPath(kindInfo(Pod), { ...pod, name: `${pod.name}:${port}` }, "proxy");
    // As a URL of its own, it cannot climb out of the proxy with "..".
    const { pathname, search } = new URL(path, "http://pod");
    const action = `get ${pathname} of Pod ${keyOf(pod)}`;
    return this.#transport.text({
      action,
      method: "GET",
      path: base + pathname + search,
      idempotent: true,
      signal,
    });
  }

  async evict(
    pod: ObjectKey,
    { uid, signal }: CallOptions & { uid?: string } = {},
  ): Promise<boolean> {
    const { namespace, name } = pod;
    const eviction = { apiVersion: "policy/v1", kind: "Eviction", metadata: { namespace, name } };
    const reply = await this.#unlessMissing({
      action: `evict Pod ${keyOf(pod)}`,
      method: "POST",
      path: objectPath(kindInfo(Pod), pod, "eviction"),
      body: JSON.stringify({ ...eviction, deleteOptions: uid && { preconditions: { uid } } }),
      idempotent: false,
      refusesWith429: true,
      signal,
    });
    return reply !== undefined;
  }

  subresource<Reply>(
    kind: Kind,
    key: ObjectKey,
    name: string,
    { create, update, patch, signal }: SubresourceRequest = {},
  ): Promise<Reply> {
    const info = kindInfo(kind);
    const body = create ?? update ?? patch;
    return this.#transport.json({
      action: `${body ? "write" : "get"} ${info.kind} ${keyOf(key)} (${name})`,
      method: create ? "POST" : update ? "PUT" : patch ? "PATCH" : "GET",
      path: objectPath(info, key, name),
      ...(body && { body: JSON.stringify(body) }),
      ...(patch && body === patch && { contentType: patchType(patch) }),
      idempotent: !create && !Array.isArray(patch),
      signal,
    });
  }

  /** Whether the server has this API group, such as `cert-manager.io`. Any account may ask. */
  async servesGroup(group: string, { signal }: CallOptions = {}): Promise<boolean> {
    const [action, path] = [`look for the API group ${group}`, groupPath(group)];
    const call: Call = { action, method: "GET", path, idempotent: true, signal };
    return (await this.#unlessMissing(call)) !== undefined;
  }

  /**
   * Gives up every connection, for when they may have died without closing. Watches end as if the
   * server had ended them, and calls under way are sent again where that is safe.
   */
  reconnect(): void {
    this.#transport.reconnect();
  }

  close(): Promise<void> {
    return this.#transport.close();
  }

  async #write<T extends KubeObject>(
    kind: Kind<T>,
    key: ObjectKey,
    options: WriteOptions,
    { verb, body, force, ...call }: Write,
  ): Promise<T> {
    const info = kindInfo(kind);
    const { subresource, fieldManager, dryRun, signal } = options;
    if (subresource === "status" && info.hasStatus === false) throw noStatus(info);
    const path =
      call.method === "POST" ? parentPath(info, key) : objectPath(info, key, subresource);
    return this.#transport.json({
      ...call,
      action: `${verb} ${info.kind} ${keyOf(key)}${subresource ? ` (${subresource})` : ""}`,
      confidential: info.kind === "Secret",
      path: path + queryString({ fieldManager, force, dryRun: dryRun ? "All" : undefined }),
      body: JSON.stringify(body),
      signal,
    });
  }

  async #unlessMissing<T>(call: Call): Promise<T | undefined> {
    try {
      return await this.#transport.json<T>(call);
    } catch (error) {
      if (isApiError(error, 404)) return undefined;
      throw error;
    }
  }
}

function patchType(patch: Patch): string {
  return Array.isArray(patch) ? "application/json-patch+json" : "application/merge-patch+json";
}

function read(
  verb: "list" | "watch",
  info: KindInfo,
  query: Query,
  parameters: Parameters<typeof queryString>[0],
): Call {
  const { namespace, metadataOnly, signal } = query;
  const partial = verb === "list" ? "PartialObjectMetadataList" : "PartialObjectMetadata";
  return {
    action: `${verb} ${info.kind}${namespace ? ` in ${namespace}` : ""}`,
    method: "GET",
    path:
      collectionPath(info, namespace) +
      queryString({ ...selectorParameters(query), ...parameters }),
    accept: metadataOnly ? `application/json;as=${partial};g=meta.k8s.io;v=v1` : undefined,
    idempotent: true,
    signal,
  };
}

/** Listed built-ins come without their kind, and metadata comes as a kind of its own. */
function typed<T extends KubeObject>(info: KindInfo, object: T): T {
  object.apiVersion = info.apiVersion;
  object.kind = info.kind;
  return object;
}
