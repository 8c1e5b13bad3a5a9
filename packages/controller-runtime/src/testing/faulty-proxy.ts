import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import { Agent, request as forward } from "node:https";
import type { AddressInfo, Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  describeRequest,
  matches,
  type ProxiedRequest,
  type RequestFilter,
} from "./proxied-request.ts";

/** The API server behind a {@link FaultyProxy}. A `ControlPlane` is one. */
export interface Upstream {
  url: string;
  caPem: string;
  /** Goes into the proxy's kubeconfig. Pass a service account's to test under its rights. */
  token: string;
}

/** What a {@link FaultyProxy} does to a request instead of passing it on. */
export interface Fault {
  /** Refuse with this status, break the connection, or never answer. */
  with: number | "reset" | "hang";
  /** Default: every request. */
  on?: RequestFilter;
  /** Default: once. */
  times?: number;
  retryAfterSeconds?: number;
}

interface Watch {
  request: ProxiedRequest;
  reply: IncomingMessage;
  response: ServerResponse;
  silent: boolean;
}

const WRITES = ["create", "update", "patch", "apply", "delete"] as const;
const REASONS: Record<number, string> = { 410: "Expired", 500: "InternalError" };

/** Sits on loopback before a real API server, records what passes, and breaks it on demand. */
export class FaultyProxy {
  readonly #upstream: Upstream;
  readonly #folder: string;
  readonly #agent: Agent;
  readonly #server = createServer((incoming, response) => this.#handle(incoming, response));
  readonly #faults = new Set<Fault & { times: number }>();
  readonly #watches = new Set<Watch>();
  /** Each connection's place in the order in which they were made. */
  readonly #serials = new WeakMap<Socket, number>();
  #requests: ProxiedRequest[] = [];
  #connections = 0;
  #silentUpTo = 0;
  #down = false;

  private constructor(upstream: Upstream, folder: string) {
    this.#upstream = upstream;
    this.#folder = folder;
    this.#agent = new Agent({ ca: upstream.caPem, keepAlive: true });
    this.#server.keepAliveTimeout = 90_000;
    this.#server.on("connection", (socket) => this.#serials.set(socket, ++this.#connections));
  }

  static async start(upstream: Upstream): Promise<FaultyProxy> {
    const proxy = new FaultyProxy(upstream, await mkdtemp(join(tmpdir(), "faulty-proxy-")));
    await once(proxy.#server.listen(0, "127.0.0.1"), "listening");
    const kubeconfig = {
      apiVersion: "v1",
      kind: "Config",
      "current-context": "proxy",
      contexts: [{ name: "proxy", context: { cluster: "proxy", user: "proxy" } }],
      clusters: [
        { name: "proxy", cluster: { server: proxy.url, "insecure-skip-tls-verify": true } },
      ],
      users: [{ name: "proxy", user: { token: upstream.token } }],
    };
    await writeFile(proxy.kubeconfigPath, JSON.stringify(kubeconfig));
    return proxy;
  }

  /** Plain HTTP, over which kubectl sends no token: give kubectl the real server. */
  get url(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  get kubeconfigPath(): string {
    return join(this.#folder, "kubeconfig");
  }

  /** How many connections clients have made. */
  get connections(): number {
    return this.#connections;
  }

  /** The requests since the start or the last `forget`, in order, refused ones included. */
  requests(filter?: RequestFilter): ProxiedRequest[] {
    return this.#requests.filter((request) => matches(request, filter));
  }

  /** Those of the `requests` that are not reads. */
  writes(filter?: RequestFilter): ProxiedRequest[] {
    return this.requests(filter).filter((request) => matches(request, { verb: WRITES }));
  }

  /** The watches that are open now, silenced ones included. */
  watches(filter?: RequestFilter): ProxiedRequest[] {
    return this.#watching(filter).map(({ request }) => request);
  }

  /** Empties the record of requests. */
  forget(): void {
    this.#requests = [];
  }

  /** Fails the next matching requests. Returns a function that lifts the fault. */
  inject(fault: Fault): () => void {
    const pending = { ...fault, times: fault.times ?? 1 };
    if (pending.times > 0) this.#faults.add(pending);
    return () => void this.#faults.delete(pending);
  }

  /** Breaks the connections of open watches. */
  dropWatches(filter?: RequestFilter): void {
    for (const watch of this.#take(filter)) watch.response.destroy();
  }

  /** Leaves watches open, but lets nothing more through them, not even their end. */
  silenceWatches(filter?: RequestFilter): void {
    for (const watch of this.#watching(filter)) watch.silent = true;
  }

  /** Silences the watches, and answers no later request on a connection that is open now. */
  silenceConnections(): void {
    this.#silentUpTo = this.#connections;
    this.silenceWatches();
  }

  /** Ends open watches with a 410, as the server does when their history is gone. */
  expireWatches(filter?: RequestFilter): void {
    const line = `${JSON.stringify({ type: "ERROR", object: status(410) })}\n`;
    for (const watch of this.#take(filter)) watch.response.end(line);
  }

  /** Breaks every connection, and every request until `recover`. */
  outage(): void {
    this.#down = true;
    this.dropWatches();
    this.#server.closeAllConnections();
  }

  /** Ends an outage, and lifts every injected fault. */
  recover(): void {
    this.#down = false;
    this.#faults.clear();
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.outage();
    this.#agent.destroy();
    await closed;
    await rm(this.#folder, { recursive: true, force: true });
  }

  #watching(filter: RequestFilter | undefined): Watch[] {
    return [...this.#watches].filter(({ request }) => matches(request, filter));
  }

  #take(filter: RequestFilter | undefined): Watch[] {
    const watches = this.#watching(filter);
    for (const watch of watches) {
      watch.silent = true;
      this.#watches.delete(watch);
    }
    return watches;
  }

  #handle(incoming: IncomingMessage, response: ServerResponse): void {
    const request = describeRequest(incoming);
    this.#requests.push(request);
    if (this.#down) return void response.destroy();
    if ((this.#serials.get(incoming.socket) ?? Infinity) <= this.#silentUpTo) return;
    const fault = this.#faults.values().find(({ on }) => matches(request, on));
    if (!fault) return this.#pass(request, incoming, response);
    if (--fault.times <= 0) this.#faults.delete(fault);
    if (fault.with === "reset") return void response.destroy();
    if (fault.with === "hang") return;
    request.status = fault.with;
    if (fault.retryAfterSeconds !== undefined)
      response.setHeader("retry-after", fault.retryAfterSeconds);
    response.writeHead(fault.with, { "content-type": "application/json" });
    response.end(JSON.stringify(status(fault.with)));
  }

  #pass(request: ProxiedRequest, incoming: IncomingMessage, response: ServerResponse): void {
    const { host: _host, ...headers } = incoming.headers;
    const options = { method: incoming.method, path: incoming.url, headers, agent: this.#agent };
    const outgoing = forward(this.#upstream.url, options, (reply) => {
      request.status = reply.statusCode ?? 502;
      response.writeHead(request.status, reply.headers);
      if (request.verb === "watch" && request.status === 200) {
        this.#relay({ request, reply, response, silent: false });
      } else {
        reply.on("error", () => response.destroy()).pipe(response);
      }
    });
    outgoing.on("error", () => response.headersSent || response.destroy());
    response.on("close", () => outgoing.destroy());
    incoming.pipe(outgoing);
  }

  /** Whole lines only, so that an injected error never lands in the middle of an event. */
  #relay(watch: Watch): void {
    const { reply, response } = watch;
    let partial = "";
    this.#watches.add(watch);
    response.on("close", () => this.#watches.delete(watch)).flushHeaders();
    reply.setEncoding("utf8").on("data", (text: string) => {
      if (watch.silent) return;
      const end = text.lastIndexOf("\n") + 1;
      if (end > 0) response.write(partial + text.slice(0, end));
      partial = (end > 0 ? "" : partial) + text.slice(end);
    });
    reply.on("end", () => watch.silent || response.end());
    reply.on("error", () => watch.silent || response.destroy());
  }
}

function status(code: number): object {
  const reason = REASONS[code] ?? STATUS_CODES[code]?.replaceAll(" ", "");
  const message = `${code} injected by the faulty proxy`;
  return { apiVersion: "v1", kind: "Status", status: "Failure", code, reason, message };
}
