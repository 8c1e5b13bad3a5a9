import { isIPv6 } from "node:net";
import type { PodConfig, TargetConfig } from "@gnmic-ts/gnmic-plan";
import { createParser } from "eventsource-parser";
import { buildConnector, errors, Pool, type Dispatcher } from "undici";
import { withBody } from "./borrowed-body.ts";
import {
  CollectorDialer,
  CollectorRefusal,
  type CollectorApi,
  type CollectorEndpoint,
  type ComponentEvent,
  type ComponentKind,
  type KnownDigests,
  type ListedTarget,
  type ReportedState,
} from "./collector-api.ts";
import { parseStoredConfig } from "./read-back.ts";
import { parseListing } from "./target-listing.ts";

const REQUEST_TIMEOUT_MS = 10_000;
/** gNMIc sends a keepalive every 15 s, so this is three missed ones. */
const EVENT_SILENCE_MS = 50_000;
/** gNMIc answers a restart only once the device has. */
const RESTART_PATIENCE_MS = 2_000;
const MAX_REPLY_BYTES = 256 * 2 ** 20;
const MAX_REFUSAL_LENGTH = 2_000;

type Body = Dispatcher.ResponseData["body"];

/** Reaches collectors over HTTP or mutual TLS, by pod IP. */
export class HttpDialer extends CollectorDialer {
  dial(endpoint: CollectorEndpoint): CollectorApi {
    return new HttpCollector(endpoint);
  }
}

class HttpCollector implements CollectorApi {
  readonly #pool: Pool;

  constructor({ ip, port, tls }: CollectorEndpoint) {
    this.#pool = new Pool(`${tls ? "https" : "http"}://${isIPv6(ip) ? `[${ip}]` : ip}:${port}`, {
      ...(tls && { connect: tlsConnector(tls) }),
      connectTimeout: REQUEST_TIMEOUT_MS,
      headersTimeout: REQUEST_TIMEOUT_MS,
      bodyTimeout: REQUEST_TIMEOUT_MS,
      keepAliveTimeout: 60_000,
      maxResponseSize: MAX_REPLY_BYTES,
    });
  }

  async ping(): Promise<void> {
    await (await this.#request({ method: "GET", path: "/healthz" })).dump();
  }

  storedConfig(): Promise<Partial<PodConfig>> {
    return this.#read("/config", parseStoredConfig);
  }

  runningTargets(known?: KnownDigests): Promise<ListedTarget[]> {
    return this.#read("/targets", (body) => parseListing(body, known));
  }

  async metrics(use: (body: Buffer) => void): Promise<void> {
    await withBody(await this.#request({ method: "GET", path: "/metrics" }, ""), use);
  }

  apply(config: PodConfig): Promise<void> {
    return this.#write("/config/apply", config);
  }

  putTarget(config: TargetConfig): Promise<void> {
    return this.#write("/config/targets", config);
  }

  async restartTarget(name: string): Promise<void> {
    for (const state of ["disabled", "enabled"]) {
      const path = `/targets/${encodeURIComponent(name)}/state/${state}`;
      await this.#write(path, {}, RESTART_PATIENCE_MS).catch((error: unknown) => {
        // It is in that state already, has hung up, or keeps gNMIc waiting.
        if (!(error instanceof CollectorRefusal || error instanceof errors.HeadersTimeoutError))
          throw error;
      });
    }
  }

  async forgetTarget(name: string): Promise<void> {
    const path = `/config/targets/${encodeURIComponent(name)}`;
    await (await this.#request({ method: "DELETE", path })).dump();
  }

  async componentEvents(kind: ComponentKind): Promise<AsyncIterable<ComponentEvent>> {
    // Without `store=state` the stream would carry passwords.
    const path = `/sse/${kind}?store=state`;
    return parseEvents(await this.#request({ method: "GET", path, bodyTimeout: EVENT_SILENCE_MS }));
  }

  close(): void {
    this.#pool.destroy().catch(() => {});
  }

  async #read<T>(path: string, parse: (body: Buffer) => T): Promise<T> {
    return withBody(await this.#request({ method: "GET", path }), (body) => {
      try {
        return parse(body);
      } catch {
        // The parser's own message quotes the text, which may hold a password.
        throw new Error(`GET ${path} did not return what gNMIc would`);
      }
    });
  }

  async #write(path: string, value: unknown, headersTimeout = REQUEST_TIMEOUT_MS): Promise<void> {
    const headers = { "content-type": "application/json" };
    const body = JSON.stringify(value);
    await (await this.#request({ method: "POST", path, headers, body, headersTimeout })).dump();
  }

  async #request(options: Dispatcher.RequestOptions, root = "/api/v1"): Promise<Body> {
    const path = root + options.path;
    const { statusCode, body } = await this.#pool.request({ ...options, path });
    if (statusCode < 300) return body;
    const reason = (await body.text()).trim().slice(0, MAX_REFUSAL_LENGTH);
    const message = `${options.method} ${path} returned ${statusCode}: ${reason}`;
    // gNMIc never sends a gateway's codes: they come from a mesh that cannot reach it.
    throw statusCode > 501 ? new Error(message) : new CollectorRefusal(message);
  }
}

function tlsConnector(tls: NonNullable<CollectorEndpoint["tls"]>): buildConnector.connector {
  return (options, done) => {
    try {
      const credentials = tls.credentials();
      if (!credentials) throw new Error("it serves TLS, and the operator has no certificate yet");
      // As in gNMIc, the trusted CA may be an intermediate one.
      const trust = { ...credentials, allowPartialTrustChain: true };
      const settings = { ...trust, timeout: REQUEST_TIMEOUT_MS, allowH2: false };
      buildConnector(settings)({ ...options, servername: tls.serverName }, done);
    } catch (error) {
      queueMicrotask(() => done(error as Error, null));
    }
  };
}

interface EventData {
  name: string;
  "event-type": ComponentEvent["type"];
  object: ReportedState;
}

async function* parseEvents(body: Body): AsyncIterable<ComponentEvent> {
  const parsed: EventData[] = [];
  const parser = createParser({
    onEvent: ({ data }) => parsed.push(JSON.parse(data) as EventData),
  });
  const decoder = new TextDecoder();
  for await (const chunk of body) {
    parser.feed(decoder.decode(chunk as Uint8Array, { stream: true }));
    for (const event of parsed.splice(0)) {
      yield { type: event["event-type"], name: event.name, state: event.object };
    }
  }
}
