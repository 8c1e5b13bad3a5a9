import { STATUS_CODES } from "node:http";
import { createSecureContext } from "node:tls";
import { Retry, Stalled } from "@gnmic-ts/controller-runtime";
import { Client, type Dispatcher } from "undici";
import type { Objector } from "../addresses/guard.ts";
import { dialledIp } from "../addresses/ip.ts";
import { ACCEPT_ENCODING, Oversized, readBody } from "./body.ts";
import {
  CONNECT_TIMEOUT_MS,
  MAX_BODY_BYTES,
  MAX_READ_BYTES,
  MAX_REDIRECTS,
  MIB,
} from "./limits.ts";
import { checkedLookup, isLinkLocal, RefusedAddress, type AddressCheck } from "./link-local.ts";

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

export class PageTooLarge extends Retry {}

/** PEM text, and whether to check the server. */
export interface TlsSettings {
  ca?: string | undefined;
  cert?: string | undefined;
  key?: string | undefined;
  insecureSkipVerify?: boolean | undefined;
}

/** Where an inventory is, and what every request to it carries. */
export interface Endpoint {
  url: URL;
  /** By lower-case name. */
  headers: Readonly<Record<string, string>>;
  tls?: TlsSettings | undefined;
  /** What the headers hold of Secrets. */
  secrets?: readonly string[] | undefined;
}

export interface OriginOptions {
  /** Default: link-local addresses. */
  refuses?: AddressCheck;
  /** Refuses more, for causes that may pass. */
  objects?: Objector | undefined;
  /** Default: {@link MAX_READ_BYTES}. */
  maxReadBytes?: number;
}

export interface Request {
  url: URL;
  method?: string | undefined;
  body?: string | undefined;
  signal: AbortSignal;
  /** Its number, for errors. */
  page?: number;
}

/** A reply with a 2xx status. */
export interface Reply {
  /** Where it came from, after any redirects. */
  url: URL;
  headers: Headers;
  body: Buffer;
}

/**
 * A connection to one scheme, host and port. Of any URL that it is given or redirected to, it uses
 * only the path and the query, so credentials can go nowhere else. Its errors are fit for status:
 * they quote no header, userinfo, query or body.
 */
export class Origin {
  readonly #endpoint: Endpoint;
  readonly #client: Client;
  readonly #maxReadBytes: number;
  readonly #objects: Objector | undefined;
  #bytesRead = 0;

  constructor(endpoint: Endpoint, options: OriginOptions = {}) {
    const { refuses = isLinkLocal, objects, maxReadBytes = MAX_READ_BYTES } = options;
    const { url, tls = {} } = endpoint;
    // A socket looks up only names. `URL` has already turned any spelling of an IP into the usual one.
    if (refuses(url.hostname)) {
      throw new Stalled("InvalidSpec", new RefusedAddress(url.hostname).message);
    }
    this.#endpoint = endpoint;
    this.#objects = objects;
    this.#maxReadBytes = maxReadBytes;
    this.#client = new Client(url.origin, {
      connect: {
        ...(url.protocol === "https:" && { secureContext: secureContext(tls) }),
        rejectUnauthorized: !tls.insecureSkipVerify,
        lookup: checkedLookup((address) => refuses(address) || objects?.(address)),
        timeout: CONNECT_TIMEOUT_MS,
      },
      allowH2: false,
      // The signal of each request bounds it as a whole.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
  }

  /** The path and query of a URL, on this origin. */
  rebase({ pathname, search }: URL): URL {
    return Object.assign(new URL(this.#endpoint.url.origin), { pathname, search });
  }

  /** Throws `Retry` for anything but a whole reply with a 2xx status. */
  async fetch(request: Request): Promise<Reply> {
    const { origin } = this.#endpoint.url;
    const { signal, page = 1 } = request;
    let hop = { ...request, url: this.rebase(request.url) };
    let aside = "";
    try {
      for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        const { statusCode, headers, body } = await this.#send(hop);
        try {
          if (statusCode < 300) return await this.#read(hop.url, headers, body);
        } finally {
          body.on("error", () => {}).destroy();
        }
        const target = redirectOf(statusCode, headers, hop.url);
        if (target.origin !== origin) {
          aside = `. It redirects to ${target.origin}, but only the origin of the source's url is asked`;
        }
        // A POST is a query here, and means nothing without its body: only "See Other" drops it.
        const asGet = statusCode === 303 && { method: "GET", body: undefined };
        hop = { ...hop, ...asGet, url: this.rebase(target) };
      }
      throw new Error(`there were more than ${MAX_REDIRECTS} redirects`);
    } catch (error) {
      const cause = signal.aborted ? "timed out" : describe(error);
      const where = page > 1 ? `page ${page} from ${origin}` : origin;
      const reason = error instanceof RefusedAddress ? "AddressRefused" : "FetchFailed";
      const Failure = error instanceof Oversized ? PageTooLarge : Retry;
      throw new Failure(reason, `Cannot read ${where}: ${cause}${aside}`);
    }
  }

  close(): void {
    this.#client.destroy().catch(() => {});
  }

  async #send({ url, method = "GET", body, signal }: Request): Promise<Head> {
    signal.throwIfAborted();
    // Before each request, as any of them may connect anew.
    const ip = dialledIp(url.hostname);
    const objection = ip && this.#objects?.(ip);
    if (objection) throw new RefusedAddress(ip, objection);
    // An abort alone does not end a request that is still connecting.
    const abort = (): void => this.close();
    signal.addEventListener("abort", abort);
    try {
      const reply = await this.#client.request({
        path: url.pathname + url.search,
        method,
        headers: {
          "user-agent": "gnmic-operator",
          ...this.#endpoint.headers,
          "accept-encoding": ACCEPT_ENCODING,
        },
        body: body ?? null,
        signal,
      });
      return { ...reply, headers: toHeaders(reply.headers) };
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  async #read(url: URL, headers: Headers, stream: Head["body"]): Promise<Reply> {
    const body = await readBody(stream, headers, MAX_BODY_BYTES);
    if ((this.#bytesRead += body.length) > this.#maxReadBytes) {
      throw new Error(`the pages together are larger than ${this.#maxReadBytes / MIB} MiB`);
    }
    return { url, headers, body };
  }
}

type Head = Pick<Dispatcher.ResponseData, "statusCode" | "body"> & { headers: Headers };

function toHeaders(received: Dispatcher.ResponseData["headers"]): Headers {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(received)) {
    // `Headers` refuses other characters, with an error that quotes the value.
    for (const value of [values].flat()) headers.append(name, value.replace(/[^\t -\xff]/g, "?"));
  }
  return headers;
}

/** Where a reply that is no success leads. Throws if it leads nowhere. */
function redirectOf(status: number, headers: Headers, from: URL): URL {
  const location = REDIRECTS.has(status) && headers.get("location");
  const target = location && URL.parse(location, from.href);
  if (target) return target;
  const hint = status === 401 || status === 403 ? "; check the credentials" : "";
  throw new Error(`it answered ${status} ${STATUS_CODES[status] ?? ""}`.trim() + hint);
}

function secureContext({ ca, cert, key }: TlsSettings): ReturnType<typeof createSecureContext> {
  try {
    return createSecureContext({ ca, cert, key, allowPartialTrustChain: true });
  } catch (error) {
    throw new Stalled("InvalidSpec", `The client certificate cannot be used: ${describe(error)}`);
  }
}

function describe(error: unknown): string {
  // A name with several addresses fails with one error for each.
  if (error instanceof AggregateError) return describe(error.errors[0]);
  const { message, code = "", library, reason } = error as Error & Record<string, string>;
  if (/^(Z_|ERR__ERROR_)/.test(code)) return `the reply cannot be decompressed (${message})`;
  return library && reason ? `TLS: ${reason}` : message;
}
