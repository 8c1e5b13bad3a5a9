import { isDeepStrictEqual } from "node:util";
// By its file, as Bun puts a stub of its own in place of "undici".
import { type Dispatcher, Pool, ProxyAgent } from "undici/index.js";
import type { Identity } from "./credentials.ts";

/** Requests share a few connections. Each watch holds one more, so it never keeps them waiting. */
export type Lane = "request" | "watch";

const CONNECTIONS: Record<Lane, number | null> = { request: 32, watch: null };

/** The kept-alive connections to one server. New ones are made when the certificates change. */
export class Connections {
  readonly #origin: string;
  readonly #proxyUrl: string | undefined;
  /** Also those that were replaced, and are still finishing their work. */
  readonly #open = new Set<Dispatcher>();
  readonly #current = new Map<Lane, Dispatcher>();
  #tls: Identity["tls"] | undefined;

  constructor(origin: string, proxyUrl: string | undefined) {
    this.#origin = origin;
    this.#proxyUrl = proxyUrl;
  }

  dispatcher(tls: Identity["tls"], lane: Lane): Dispatcher {
    if (!isDeepStrictEqual(this.#tls, tls)) this.retire();
    this.#tls = tls;
    const pool = this.#current.get(lane) ?? this.#pool(tls, CONNECTIONS[lane]);
    this.#current.set(lane, pool);
    return pool;
  }

  /** Sends nothing more over this pool's connections, or any that are open. They finish their work. */
  retire(only?: Dispatcher): void {
    for (const [lane, pool] of this.#current) {
      if (only && pool !== only) continue;
      this.#current.delete(lane);
      pool.close(() => this.#open.delete(pool));
    }
  }

  async close(): Promise<void> {
    this.#current.clear();
    await Promise.all([...this.#open].map((dispatcher) => dispatcher.destroy()));
    this.#open.clear();
  }

  #pool(tls: Identity["tls"], connections: number | null): Dispatcher {
    // Time limits are the caller's. HTTP/2 would put every call behind one connection that can die.
    const options = {
      connections,
      allowH2: false,
      headersTimeout: 0,
      bodyTimeout: 0,
      keepAliveTimeout: 30_000,
    };
    const connect = {
      ...tls,
      // As in kubectl, the trusted CA may be an intermediate one.
      allowPartialTrustChain: true,
      allowH2: false,
      keepAlive: true,
      keepAliveInitialDelay: 15_000,
    };
    const pool = this.#proxyUrl
      ? new ProxyAgent({ ...options, uri: this.#proxyUrl, requestTls: connect })
      : new Pool(this.#origin, { ...options, connect });
    this.#open.add(pool);
    return pool;
  }
}
