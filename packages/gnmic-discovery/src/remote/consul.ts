import { hash } from "node:crypto";
import { backoffDelay, Clock, Injectable, type Backoff } from "@gnmic-ts/controller-runtime";
import type { ConsulSource } from "@gnmic-ts/gnmic-api";
import { AddressGuard } from "../addresses/guard.ts";
import type {
  BuiltInContext,
  DiscoveryBackend,
  DiscoveryContext,
  FollowContext,
} from "../backend.ts";
import { nodeOf } from "../documents/consul.ts";
import { readDocument } from "../documents/read.ts";
import type { Inventory } from "../inventory.ts";
import { withoutEchoes } from "../secrets/echoes.ts";
import { resolveEndpoint } from "./endpoint.ts";
import { Origin, type Endpoint } from "./origin.ts";
import { secretToken } from "./references.ts";

/** How long Consul may hold a query: with its jitter, less than the minute that proxies allow. */
export const CONSUL_WAIT_MS = 50_000;
/** Consul adds up to a sixteenth to the wait, and the reply must then arrive. */
const BLOCKING_TIMEOUT_MS = CONSUL_WAIT_MS * (1 + 1 / 16) + 30_000;
/** The rest before each blocking query, so that a service in flux causes no busy loop. */
export const CONSUL_REST_MS = 250;
/** The rest when replies carry no index, as then no query blocks. */
export const CONSUL_POLL_MS = 10_000;
export const CONSUL_BACKOFF: Backoff = { firstMs: 1000, maxMs: 30_000 };

const FILTERED = {
  reason: "FilteredByACLs",
  message:
    "Consul left out instances that the token may not see: give it node:read and service:read",
};

type Query = Endpoint & Pick<ConsulSource, "taggedAddress">;

interface Reading {
  inventory: Inventory;
  /** Undefined if the reply had none. */
  index: bigint | undefined;
}

/** Reads the instances of a Consul service, and follows them with blocking queries. */
@Injectable()
export class ConsulBackend implements DiscoveryBackend<ConsulSource> {
  /** Kept apart from the inventory, since an endpoint holds the token. */
  readonly #reads = new WeakMap<Inventory, { endpoint: Query } & Reading>();

  constructor(
    private readonly clock: Clock,
    private readonly guard?: AddressGuard,
  ) {}

  async discover(source: ConsulSource, ctx: BuiltInContext): Promise<Inventory> {
    const endpoint = await endpointOf(source, ctx);
    const reading = await read(endpoint, endpoint.url, ctx.signal, this.guard);
    // Since 1.20, Consul tells of hidden instances even if the filter would have dropped them.
    const isDoubt = reading.inventory.incomplete && source.filter;
    const isWhole =
      isDoubt && (await hidesNoKnownDevice(endpoint, reading.inventory, ctx, this.guard));
    const inventory = isWhole ? { ...reading.inventory, incomplete: undefined } : reading.inventory;
    this.#reads.set(inventory, { endpoint, ...reading });
    return inventory;
  }

  async follow(inventory: Inventory, { changed, signal, log }: FollowContext): Promise<void> {
    const start = this.#reads.get(inventory);
    if (!start) throw new TypeError("follow needs the very inventory that discover returned");
    let index = nextIndex(0n, start.index);
    let digest = digestOf(start.inventory);
    let failures = 0;
    for (;;) {
      const restMs = index === undefined ? CONSUL_POLL_MS : CONSUL_REST_MS;
      await this.clock.sleep(
        failures > 0 ? backoffDelay(CONSUL_BACKOFF, failures) : restMs,
        signal,
      );
      try {
        const reading = await this.#block(start.endpoint, index ?? 0n, signal);
        index = nextIndex(index ?? 0n, reading.index);
        // A reply proves no change: the wait may be up, or only a health check may have turned.
        const before = digest;
        digest = digestOf(reading.inventory);
        // After an outage, which is more than one dropped connection, the source may be backing off.
        if (digest !== before || failures > 1) changed();
        failures = 0;
      } catch (error) {
        if (signal.aborted) return;
        log[++failures === 2 ? "warn" : "debug"]("Cannot follow Consul", {
          error: (error as Error).message,
        });
        // The server that comes back may have been restored, with a lower index.
        index = 0n;
      }
    }
  }

  async #block(endpoint: Query, index: bigint, signal: AbortSignal): Promise<Reading> {
    signal.throwIfAborted();
    const url = new URL(endpoint.url);
    url.searchParams.set("index", `${index}`);
    url.searchParams.set("wait", `${CONSUL_WAIT_MS / 1000}s`);
    const late = new AbortController();
    const cancel = this.clock.after(BLOCKING_TIMEOUT_MS, () => late.abort());
    try {
      return await read(endpoint, url, AbortSignal.any([signal, late.signal]), this.guard);
    } finally {
      cancel();
    }
  }
}

async function endpointOf(source: ConsulSource, ctx: DiscoveryContext): Promise<Query> {
  const { service, tags = [], filter, datacenter, token, tls } = source;
  // Consul's own tools take a bare host and port.
  const url = source.url.includes("://") ? source.url : `${tls ? "https" : "http"}://${source.url}`;
  const secret = token && (await secretToken(ctx, token.secretRef));
  const headers = secret ? { "X-Consul-Token": secret } : undefined;
  const endpoint = await resolveEndpoint({ url, headers, tls }, ctx);
  const { pathname, searchParams } = endpoint.url;
  const prefix = pathname.replace(/(\/v1)?\/?$/, "");
  endpoint.url.pathname = `${prefix}/v1/health/service/${encodeURIComponent(service)}`;
  for (const tag of tags) searchParams.append("tag", tag);
  if (filter) searchParams.set("filter", filter);
  if (datacenter) searchParams.set("dc", datacenter);
  return { ...endpoint, secrets: secret ? [secret] : [], taggedAddress: source.taggedAddress };
}

async function read(
  endpoint: Query,
  url: URL,
  signal: AbortSignal,
  guard: AddressGuard | undefined,
): Promise<Reading> {
  const origin = new Origin(endpoint, { objects: await guard?.objectorFor(url, signal) });
  const reply = origin.fetch({ url, signal }).finally(() => origin.close());
  const found = await withoutEchoes(endpoint.secrets ?? [], async () =>
    readDocument(
      (await reply).body,
      { format: "consul", taggedAddress: endpoint.taggedAddress },
      signal,
    ),
  );
  const { headers } = await reply;
  const filtered = isFiltered(headers);
  const index = headers.get("x-consul-index") ?? "";
  return {
    inventory: { ...found, incomplete: filtered ? FILTERED : undefined },
    index: /^\d{1,20}$/.test(index) ? BigInt(index) : undefined,
  };
}

function isFiltered(headers: Headers): boolean {
  return headers.get("x-consul-results-filtered-by-acls") === "true";
}

/**
 * Whether each device that has a Target, and is not listed, is really gone. An instance is hidden
 * with its whole service or with its node, and Consul tells a hidden node from one that is not there.
 */
async function hidesNoKnownDevice(
  endpoint: Endpoint,
  { devices, skipped = [] }: Inventory,
  { knownIds, progressed, signal }: BuiltInContext,
  guard: AddressGuard | undefined,
): Promise<boolean> {
  const listed = new Set([...devices, ...skipped].map(({ id }) => id));
  if (!knownIds || listed.size === 0) return false;
  const absent = knownIds().filter((id) => !listed.has(id));
  const origin = new Origin(endpoint, { objects: await guard?.objectorFor(endpoint.url, signal) });
  try {
    for (const node of new Set(absent.map((id) => id && nodeOf(id)))) {
      if (!node) return false;
      const url = new URL(`../../catalog/node/${encodeURIComponent(node)}`, endpoint.url);
      for (const [name, value] of endpoint.url.searchParams)
        if (name !== "filter" && name !== "tag") url.searchParams.append(name, value);
      const { headers, body } = await origin.fetch({ url, signal });
      if (isFiltered(headers) && body.toString().trim() === "null") return false;
      progressed?.();
    }
    return true;
  } finally {
    origin.close();
  }
}

/** Consul's rules: start over if the index falls, and never wait on 0, which would not block. */
function nextIndex(sent: bigint, received: bigint | undefined): bigint | undefined {
  if (received === undefined) return undefined;
  if (received === 0n) return 1n;
  return received < sent ? 0n : received;
}

function digestOf({ devices, skipped = [], ignoredFields, incomplete }: Inventory): string {
  const entries = [...devices, ...skipped].map((entry) => JSON.stringify(entry)).sort();
  return hash("sha256", JSON.stringify([entries, ignoredFields, incomplete]));
}
