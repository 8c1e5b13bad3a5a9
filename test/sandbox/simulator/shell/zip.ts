import type { IncomingMessage, ServerResponse } from "node:http";
import { gzipSync } from "node:zlib";

/** gNMIc compresses `/metrics`, and nothing else, for a client that accepts it. */
export function zipIfAsked(
  { url, headers }: IncomingMessage,
  response: ServerResponse,
  body: string,
): string | Buffer {
  if (url !== "/metrics" || !headers["accept-encoding"]?.includes("gzip")) return body;
  response.setHeader("content-encoding", "gzip");
  return gzipSync(body);
}
