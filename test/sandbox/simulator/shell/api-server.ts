import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { buffer } from "node:stream/consumers";
import type { TLSSocket } from "node:tls";
import { type Collector, ConnectionDropped } from "../core/index.ts";
import { zipIfAsked } from "./zip.ts";

/** gNMIc's `api-server.tls`, with PEM text in place of file names. */
export interface ApiTls {
  cert: string | Buffer;
  key: string | Buffer;
  ca?: string | Buffer;
  /** `request`, `require`, `verify-if-given` or `require-verify`, which is the default with a `ca`. */
  clientAuth?: string;
}

/** Puts a collector's API on HTTP, or HTTPS. */
export function apiServer(collector: Collector, tls: ApiTls | undefined): Server {
  const handle = (request: IncomingMessage, response: ServerResponse): void => {
    serve(collector, request, response).catch((error: unknown) => {
      response.destroy();
      if (request.complete && !(error instanceof ConnectionDropped)) throw error;
    });
  };
  // gNMIc has no timeouts, so it never closes an idle connection.
  const options = { keepAliveTimeout: 0, requestTimeout: 0, headersTimeout: 0 };
  if (!tls) return createServer(options, handle);

  const { cert, key, ca } = tls;
  const mode = tls.clientAuth || (ca ? "require-verify" : "");
  const verification = { requestCert: mode !== "", rejectUnauthorized: mode === "require-verify" };
  return createHttpsServer({ ...options, cert, key, ca, ...verification }, handle).prependListener(
    "secureConnection",
    (socket: TLSSocket) => {
      const given = socket.getPeerX509Certificate() !== undefined;
      const refused = given ? mode === "verify-if-given" && !socket.authorized : mode === "require";
      if (refused) socket.destroy();
    },
  );
}

async function serve(
  collector: Collector,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { status, body, stream } = await collector.request({
    method: request.method ?? "GET",
    path: request.url ?? "/",
    body: await buffer(request),
    encoding: request.headers["content-encoding"],
  });
  if (!stream) {
    response.statusCode = status;
    if (body) response.setHeader("content-type", "text/plain; charset=utf-8");
    response.end(zipIfAsked(request, response, body));
  } else if (!response.destroyed) {
    response.writeHead(status, {
      "content-type": "text/event-stream",
      "cache-control": "no-cache",
    });
    response.flushHeaders();
    response.once(
      "close",
      stream((text) => response.write(text)),
    );
  }
}
