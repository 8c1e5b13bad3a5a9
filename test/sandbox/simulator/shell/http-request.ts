import { request } from "node:http";
import type { Answer } from "../core/outputs/servers.ts";
import { loopbackAddress } from "./loopback.ts";

export interface HttpRequest {
  url: string;
  headers?: Record<string, string>;
  /** Without one, it is a GET. */
  body?: string | Uint8Array;
}

/** Plain HTTP, on loopback only. Returns a function that cancels. Throws if it cannot be sent. */
export function send(
  { url, headers, body }: HttpRequest,
  answered: (answer: Answer) => void,
): () => void {
  const { protocol, hostname, port, pathname, search } = new URL(url);
  if (protocol !== "http:") throw new Error("the simulator writes only over plain HTTP");
  const sent = request({
    ...loopbackAddress(`${hostname}:${port || 80}`),
    method: body === undefined ? "GET" : "POST",
    path: pathname + search,
    headers,
    agent: false,
  });
  sent.on("error", () => answered("unreachable"));
  sent.on("response", (response) => answered(response.resume().statusCode ?? "unreachable"));
  sent.end(body);
  return () => void sent.destroy();
}
