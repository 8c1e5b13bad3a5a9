import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Reader } from "../live/reader.ts";
import { readWhy } from "../why/report.ts";
import { Feed } from "./feed.ts";

const FILES = new Map<string, [name: string, type: string]>([
  ["", ["index.html", "text/html"]],
  ["page.js", ["page.js", "text/javascript"]],
  ["page.css", ["page.css", "text/css"]],
  ["icon.svg", ["icon.svg", "image/svg+xml"]],
]);
const HEADERS = new Map([
  [
    "content-security-policy",
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
      "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  ],
  // The address is the key.
  ["referrer-policy", "no-referrer"],
  ["cache-control", "no-store"],
  ["x-content-type-options", "nosniff"],
  ["cross-origin-resource-policy", "same-origin"],
  ["cross-origin-opener-policy", "same-origin"],
]);
/** With any port, as an SSH tunnel may use another. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

/** Serves the page on loopback, below a random path. */
export class PageServer {
  readonly feed: Feed = new Feed();
  readonly #token = randomBytes(24).toString("base64url");
  readonly #server = createServer((request, response) => {
    this.#answer(request, response.setHeaders(HEADERS)).catch((error: Error) =>
      reply(response, 500, error.message),
    );
  });

  /** The reader is of objects in memory, so no request reaches the API server. */
  constructor(private readonly reader: Reader) {}

  /** Returns the page's address. */
  async listen(port: number): Promise<string> {
    await once(this.#server.listen(port, "127.0.0.1"), "listening").catch(
      (error: NodeJS.ErrnoException) => {
        throw new Error(
          `cannot listen on port ${port} (${error.code}): choose another --port, or leave it out`,
        );
      },
    );
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/${this.#token}/`;
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  async #answer(
    { url = "", method, headers }: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const { host = "", origin = `http://${host}` } = headers;
    if (!LOOPBACK.test(host) || origin !== `http://${host}`)
      return reply(response, 403, "This page is served to its own address only.");
    const [, token = "", path, query] = /^\/([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/.exec(url) ?? [];
    if (!this.#isToken(token))
      return reply(response, 403, "Open the whole address that gnmic-operator ui printed.");
    if (method !== "GET")
      return reply(response.setHeader("allow", "GET"), 405, "This page only reads.");
    if (path === undefined) return void response.writeHead(307, { location: `/${token}/` }).end();
    return this.#serve(path, new URLSearchParams(query), response);
  }

  async #serve(path: string, query: URLSearchParams, response: ServerResponse): Promise<void> {
    if (path === "events") return this.feed.subscribe(response);
    if (path === "why") {
      return readWhy(this.reader, query.get("device") ?? "").then(
        (report) => reply(response, 200, JSON.stringify(report), "application/json"),
        (error: Error) => reply(response, 404, error.message),
      );
    }
    const [name, type] = FILES.get(path) ?? [];
    if (!name) return reply(response, 404, "There is no such page.");
    reply(response, 200, await readFile(join(import.meta.dirname, "page", name), "utf8"), type);
  }

  #isToken(text: string): boolean {
    const [given, own] = [Buffer.from(text), Buffer.from(this.#token)];
    return given.length === own.length && timingSafeEqual(given, own);
  }
}

function reply(response: ServerResponse, status: number, body: string, type = "text/plain"): void {
  response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
}
