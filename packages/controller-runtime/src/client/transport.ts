import { setMaxListeners } from "node:events";
import type { Dispatcher } from "undici";
import type { Logger } from "../log/logger.ts";
import { linkAbort, unlessAborted } from "../time/abort.ts";
import type { Clock } from "../time/clock.ts";
import { Connections, type Lane } from "./connections.ts";
import { Credentials, type Identity } from "./credentials.ts";
import { withScheme, type Access } from "./kube-config.ts";
import type { RateLimiter } from "./rate-limiter.ts";
import { linesOf, parseReply, parseStatus, refusal, type Subject } from "./replies.ts";

export interface Call extends Subject {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: string;
  accept?: string | undefined;
  contentType?: string;
  body?: string;
  /** Doing it twice equals doing it once, so it may be sent again when a connection breaks. */
  idempotent: boolean;
  /** A 429 is its answer, and no request to come back later. */
  refusesWith429?: boolean;
  signal: AbortSignal | undefined;
}

export interface TransportOptions {
  access: Access;
  limiter: RateLimiter;
  userAgent: string;
  timeoutMs: number;
  clock: Clock;
  logger: Logger;
  onAttempt?: ((attempt: Attempt) => void) | undefined;
}

/** One request, and its status code, which is `<error>` if no reply came. */
export interface Attempt {
  method: string;
  host: string;
  code: string;
}

type Body = Dispatcher.ResponseData["body"];

type Outcome =
  | { is: "accepted"; code: number; text: string; body: Body }
  | { is: "refused"; error: Error; code: number; retryAfter: string; identity: Identity }
  | { is: "broken"; error: Error; code: string | undefined };

/** How often one call is sent again, by cause. */
const RETRIES = { throttled: 10, unauthorized: 1, stale: 2 };
const LONGEST_RETRY_AFTER_MS = 60_000;
/** Connections die together, so a wait this long with no reply on any of a pool's condemns them all. */
const SUSPECT_AFTER_MS = 1_500;
const STALE_CONNECTION = new Set<unknown>(["ECONNRESET", "EPIPE", "UND_ERR_SOCKET"]);

/** Carries calls to the server: authenticated, paced, timed, and sent again where that is safe. */
export class Transport {
  readonly #options: TransportOptions;
  readonly #origin: string;
  readonly #host: string;
  readonly #basePath: string;
  readonly #credentials: Credentials;
  readonly #connections: Connections;
  readonly #closing = new AbortController();
  /** When each pool last brought a reply. */
  readonly #heardAt = new WeakMap<Dispatcher, number>();
  /** Aborts when the connections that are open now are given up. */
  #era = newEra();

  constructor(options: TransportOptions) {
    const { server = "", proxyUrl } = options.access.config.getCurrentCluster() ?? {};
    const url = URL.parse(withScheme(server));
    if (!url) throw new Error(`The kubeconfig's server "${server}" is not a URL`);
    this.#options = options;
    this.#origin = url.origin;
    this.#host = url.host;
    this.#basePath = url.pathname.replace(/\/$/, "");
    this.#credentials = new Credentials(options.access, options.clock);
    this.#connections = new Connections(url.origin, proxyUrl);
    setMaxListeners(0, this.#closing.signal);
  }

  async json<T>(call: Call): Promise<T> {
    return parseReply(call, await this.text(call));
  }

  async text(call: Call): Promise<string> {
    const { abort, unlink } = this.#abortable(call);
    try {
      return (await this.#send(call, "request", abort)).text;
    } finally {
      unlink();
    }
  }

  /** Resolves once the server accepts. The lines end when it, or the caller's signal, ends them. */
  async lines(call: Call): Promise<AsyncIterable<string[]>> {
    const { abort, unlink } = this.#abortable(call);
    const { body } = await this.#send(call, "watch", abort).catch((error: unknown) => {
      unlink();
      throw error;
    });
    body.once("close", linkAbort(this.#era.signal, abort));
    // An error that comes before anyone reads is thrown by the first read.
    body.on("error", () => {}).once("close", unlink);
    return (async function* () {
      try {
        yield* linesOf(body);
      } catch (cause) {
        if (!abort.signal.aborted) throw failure(call, cause);
      }
    })();
  }

  /** Gives up every connection: watches end, and the calls that may be sent again are. */
  reconnect(): void {
    const past = this.#era;
    this.#era = newEra();
    this.#connections.retire();
    past.abort(Object.assign(new Error("its connection was given up"), { code: "ECONNRESET" }));
  }

  close(): Promise<void> {
    this.#closing.abort(new Error("The client is closed"));
    return this.#connections.close();
  }

  #abortable(call: Call): { abort: AbortController; unlink: () => void } {
    const abort = new AbortController();
    // Each attempt adds one.
    setMaxListeners(0, abort.signal);
    const links = [linkAbort(call.signal, abort), linkAbort(this.#closing.signal, abort)];
    return { abort, unlink: () => links.forEach((unlink) => unlink()) };
  }

  async #send(
    call: Call,
    lane: Lane,
    abort: AbortController,
  ): Promise<{ text: string; body: Body }> {
    const { limiter, clock, logger, timeoutMs, onAttempt } = this.#options;
    const left = { ...RETRIES };
    for (;;) {
      if (lane === "request") await limiter.take(abort.signal);
      // The time that a person takes to log in is not the server's.
      if (this.#credentials.prompts) await unlessAborted(this.#credentials.get(), abort.signal);
      abort.signal.throwIfAborted();
      const cancelTimeout = clock.after(timeoutMs, () => {
        this.#connections.retire();
        abort.abort(new Error(`${call.action}: no reply within ${timeoutMs / 1000} s`));
      });
      const attempt = this.#attempt(call, lane, abort.signal).then((outcome) => {
        const code = outcome.is === "broken" ? "<error>" : String(outcome.code);
        onAttempt?.({ method: call.method, host: this.#host, code });
        return outcome;
      });
      const outcome = await unlessAborted(attempt, abort.signal).finally(cancelTimeout);
      if (outcome.is === "accepted") return outcome;

      const cause = retryCause(call, outcome);
      if (!cause || left[cause]-- === 0) throw outcome.error;
      logger.debug("Sending a request again", { action: call.action, cause });
      if (outcome.is === "broken") continue;
      if (cause === "unauthorized") this.#credentials.reject(outcome.identity);
      else await clock.sleep(retryAfterMs(outcome.retryAfter, clock.now()), abort.signal);
    }
  }

  async #attempt(call: Call, lane: Lane, callSignal: AbortSignal): Promise<Outcome> {
    const abort = new AbortController();
    const { signal } = abort;
    // For as long as the call lives, as a watch outlasts its attempt.
    linkAbort(callSignal, abort);
    const unlink = linkAbort(call.idempotent ? this.#era.signal : undefined, abort);
    try {
      const identity = await this.#credentials.get();
      signal.throwIfAborted();
      const dispatcher = this.#connections.dispatcher(identity.tls, lane);
      const { statusCode, headers, body } = await this.#request(dispatcher, {
        origin: this.#origin,
        path: this.#basePath + call.path,
        method: call.method,
        headers: {
          ...identity.headers,
          "user-agent": this.#options.userAgent,
          accept: call.accept ?? "application/json",
          ...(call.body && { "content-type": call.contentType ?? "application/json" }),
        },
        body: call.body ?? null,
        signal,
      });
      if (statusCode < 300) {
        return {
          is: "accepted",
          code: statusCode,
          body,
          text: lane === "watch" ? "" : await body.text(),
        };
      }
      const error = refusal(call, statusCode, parseStatus(await body.text()));
      const retryAfter = String(headers["retry-after"] ?? "");
      return { is: "refused", error, code: statusCode, retryAfter, identity };
    } catch (cause) {
      return { is: "broken", error: failure(call, cause), code: (cause as { code?: string }).code };
    } finally {
      unlink();
    }
  }

  /** A slow request is left to finish, but the next ones do not follow it into a dead pool. */
  async #request(
    pool: Dispatcher,
    request: Dispatcher.RequestOptions & { signal: AbortSignal },
  ): Promise<Dispatcher.ResponseData> {
    const { clock } = this.#options;
    const sentAt = clock.now();
    const cancel = clock.after(SUSPECT_AFTER_MS, () => {
      if ((this.#heardAt.get(pool) ?? sentAt) <= sentAt) this.#connections.retire(pool);
    });
    // The pool itself heeds the signal only once it has a connection for the request.
    const reply = await unlessAborted(pool.request(request), request.signal).finally(cancel);
    this.#heardAt.set(pool, clock.now());
    return reply;
  }
}

function newEra(): AbortController {
  const era = new AbortController();
  setMaxListeners(0, era.signal);
  return era;
}

function retryCause(
  call: Call,
  outcome: Exclude<Outcome, { is: "accepted" }>,
): keyof typeof RETRIES | undefined {
  if (outcome.is === "broken") {
    return call.idempotent && STALE_CONNECTION.has(outcome.code) ? "stale" : undefined;
  }
  if (outcome.code === 401) return "unauthorized";
  if (outcome.code === 429) return call.refusesWith429 ? undefined : "throttled";
  // After a 5xx, a write may have happened all the same.
  return outcome.code >= 500 && outcome.retryAfter && call.idempotent ? "throttled" : undefined;
}

/** The header holds seconds or a date. */
function retryAfterMs(header: string, now: number): number {
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  return Number.isNaN(ms) ? 1000 : Math.min(Math.max(ms, 0), LONGEST_RETRY_AFTER_MS);
}

function failure({ action }: Subject, cause: unknown): Error {
  const { message, code } = cause as { message?: string; code?: string };
  return new Error(`${action}: ${message || code}`, { cause });
}
