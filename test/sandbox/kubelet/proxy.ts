import { once } from "node:events";
import * as http from "node:http";
import * as https from "node:https";
import type { Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { zipIfAsked } from "../simulator/shell/zip.ts";
import type { Translation } from "./translation.ts";

/** What was sent to a pod's REST port. */
export interface Traffic {
  reads: number;
  writes: number;
  /** The bodies of the writes, as they were on the wire. */
  writtenBytes: number;
}

export interface ProxyOptions {
  host: string;
  port: number;
  /** Where the collector itself listens, on the same host. */
  collectorPort: number;
  tls: https.ServerOptions | undefined;
  translation: Translation;
  traffic: Traffic;
  /** While true, nothing gets through in either direction, and no connection is closed. */
  isCutOff: () => boolean;
  refusesWrites: () => boolean;
}

/** Stands at a pod's REST port for as long as its collector lives. */
export class RestProxy {
  readonly #options: ProxyOptions;
  readonly #server: http.Server;
  readonly #agent = new http.Agent({ keepAlive: true });
  readonly #sockets = new Set<Socket>();

  constructor(options: ProxyOptions) {
    this.#options = options;
    this.#server = options.tls ? https.createServer(options.tls) : http.createServer();
    // gNMIc has no timeouts of its own.
    this.#server.keepAliveTimeout = 0;
    this.#server.requestTimeout = 0;
    this.#server.on("connection", (socket) => {
      this.#sockets.add(socket);
      socket.once("close", () => this.#sockets.delete(socket));
    });
    this.#server.on("request", (request, response) => {
      this.#forward(request, response).catch(() => {
        if (!options.isCutOff()) response.destroy();
      });
    });
  }

  async listen(): Promise<void> {
    await once(this.#server.listen(this.#options.port, this.#options.host), "listening");
  }

  dropConnections(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  close(): void {
    this.#server.close();
    this.dropConnections();
    this.#agent.destroy();
  }

  async #forward(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const { host, collectorPort: port, translation, traffic, isCutOff } = this.#options;
    const { method, url: path = "/" } = request;
    const sent = await buffer(request);
    if (isCutOff()) return;
    traffic[method === "GET" ? "reads" : "writes"] += 1;
    traffic.writtenBytes += sent.length;

    let body = "";
    try {
      // gNMIc unzips on this route alone.
      const zipped = request.headers["content-encoding"] === "gzip" && path.endsWith("/apply");
      const text = (zipped ? gunzipSync(sent) : sent).toString();
      if (text) body = translation.request(path, text);
    } catch {
      // What cannot be read cannot be confined, so it never reaches the collector.
      response.writeHead(400).end(JSON.stringify({ errors: ["decode error: invalid JSON"] }));
      return;
    }

    if (method !== "GET" && this.#options.refusesWrites()) {
      const quoted = body.match(/"(password|token)":"[^"]*"/g);
      response.writeHead(400).end(JSON.stringify({ errors: [`cannot take ${quoted?.join()}`] }));
      return;
    }

    const headers = { "content-type": request.headers["content-type"] ?? "application/json" };
    const upstream = http.request({ host, port, method, path, headers, agent: this.#agent });
    upstream.on("error", () => {}).end(body);
    response.once("close", () => {
      if (!response.writableEnded) upstream.destroy();
    });
    const [reply] = (await once(upstream, "response")) as [http.IncomingMessage];
    await this.#relay(reply, response);
  }

  async #relay(reply: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const { translation, isCutOff } = this.#options;
    const type = reply.headers["content-type"] ?? "text/plain";
    response.statusCode = reply.statusCode ?? 502;
    response.setHeader("content-type", type);
    if (!type.startsWith("text/event-stream")) {
      const body = translation.reply((await buffer(reply)).toString());
      if (!isCutOff()) response.end(zipIfAsked(response.req, response, body));
      return;
    }

    response.flushHeaders();
    let partial = "";
    for await (const chunk of reply.setEncoding("utf8")) {
      const lines = (partial + String(chunk)).split("\n");
      partial = lines.pop() ?? "";
      const translated = lines.map((line) =>
        line.startsWith("data: ") ? `data: ${translation.reply(line.slice(6))}\n` : `${line}\n`,
      );
      if (!isCutOff()) response.write(translated.join(""));
    }
    response.end();
  }
}
