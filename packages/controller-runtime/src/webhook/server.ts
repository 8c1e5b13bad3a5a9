import type { IncomingMessage, ServerResponse } from "node:http";
import { createServer } from "node:https";
import type { Logger } from "../log/logger.ts";
import { listen } from "../http/listen.ts";
import type { Identity } from "../pki/identity.ts";
import type { Meter } from "./meter.ts";
import { BadRequest } from "./review.ts";

/** Room for an object and its old copy, each at the API server's limit of 3 MiB. */
export const MAX_BODY_BYTES = 7 * 2 ** 20;

/** One webhook, as it is served. */
export interface Route {
  path: string;
  /** For messages. */
  label: string;
  maxBodyBytes?: number;
  /** `about` takes the key of the object in question, for the log. */
  answer(body: string, signal: AbortSignal, about: (key: string) => void): Promise<object>;
}

interface Reply {
  code: number;
  /** JSON, or the text of a refusal. */
  body: object | string;
}

/** Answers the API server over HTTPS. */
export class WebhookServer {
  readonly #server = createServer(
    // Idle connections outlast the API server's 90 s, so it never posts on one that is closing.
    { keepAliveTimeout: 120_000, requestTimeout: 30_000, handshakeTimeout: 30_000 },
    (request, response) => void this.#respond(request, response),
  );
  readonly #handlers: ReadonlyMap<string, Route>;

  constructor(
    handlers: readonly Route[],
    private readonly logger: Logger,
    private readonly meter: Meter,
  ) {
    this.#handlers = new Map(handlers.map((handler) => [handler.path, handler]));
  }

  /** Takes requests until the signal aborts. */
  listen(address: string, signal: AbortSignal): Promise<void> {
    return listen(this.#server, address, { what: "webhooks", signal });
  }

  /** Shows this certificate to new connections. Open ones carry on. */
  present({ cert, key }: Identity): void {
    this.#server.setSecureContext({ cert, key, minVersion: "TLSv1.2" });
  }

  /** Takes no more requests, and resolves once those under way are answered. */
  drain(): Promise<void> {
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  /** Drops the requests that are still under way. */
  abandon(): void {
    this.#server.closeAllConnections();
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const handler = this.#handlers.get(request.url?.split("?")[0] ?? "");
    const hungUp = new AbortController();
    response.once("close", () => hungUp.abort(new Error("The API server stopped waiting")));
    const measured = handler && this.meter(handler.path);
    const { code, body } = handler
      ? await this.#reply(handler, request, hungUp.signal)
      : { code: 404, body: "No webhook is served here" };
    measured?.(code);
    const isText = typeof body === "string";
    if (!this.#server.listening) response.setHeader("connection", "close");
    response
      .writeHead(code, {
        "content-type": isText ? "text/plain; charset=utf-8" : "application/json",
      })
      .end(isText ? body : JSON.stringify(body));
  }

  async #reply(handler: Route, request: IncomingMessage, signal: AbortSignal): Promise<Reply> {
    let object: string | undefined;
    try {
      const body = await readBody(request, handler.maxBodyBytes ?? MAX_BODY_BYTES);
      return { code: 200, body: await handler.answer(body, signal, (key) => (object = key)) };
    } catch (error) {
      if (error instanceof BadRequest) return { code: error.code, body: error.message };
      this.logger.error("A webhook failed", { webhook: handler.label, object, error });
      // Not a denial, so that the failure policy decides. The cause is not the sender's to read.
      return { code: 500, body: `${handler.label} failed; the operator's log says why` };
    }
  }
}

async function readBody(request: IncomingMessage, maxBytes: number): Promise<string> {
  const { method, headers } = request;
  if (method !== "POST") throw new BadRequest(405, "Send an AdmissionReview with POST");
  if (!/^application\/json\s*(;|$)/i.test(headers["content-type"] ?? "")) {
    throw new BadRequest(415, "The content type must be application/json");
  }
  const tooLarge = (): Error => new BadRequest(413, `The body is over ${maxBytes} bytes`);
  if (Number(headers["content-length"]) > maxBytes) throw tooLarge();
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const keep = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= maxBytes) return void chunks.push(chunk);
      // The rest is thrown away unread, since a reset could overtake the refusal.
      request.off("data", keep);
      chunks.length = 0;
      reject(tooLarge());
    };
    request.on("data", keep);
    request.on("end", () => resolve(Buffer.concat(chunks).toString()));
    request.on("error", () => reject(new BadRequest(400, "The body was cut short")));
  });
}
