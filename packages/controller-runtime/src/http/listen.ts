import { once } from "node:events";
import type { Server } from "node:net";

/** Reads `host:port`, `[v6]:port` or `:port`, which is every interface. */
export function parseAddress(address: string): { host: string | undefined; port: number } {
  const match = /^(?:\[(.+)\]|([^:]*)):(\d{1,5})$/.exec(address);
  const port = Number(match?.[3]);
  if (!match || port > 65_535) {
    throw new TypeError(`"${address}" is not an address such as ":8081" or "127.0.0.1:8081"`);
  }
  return { host: match[1] ?? (match[2] || undefined), port };
}

/**
 * Has a server listen on an address such as ":8081", until any `signal` aborts. If it cannot, the
 * error says `what` was to be served.
 */
export async function listen(
  server: Server,
  address: string,
  { what, signal }: { what: string; signal?: AbortSignal },
): Promise<void> {
  signal?.throwIfAborted();
  server.listen({ ...parseAddress(address), signal });
  try {
    await once(server, "listening", { signal });
  } catch (cause) {
    throw new Error(`Cannot serve ${what} on ${address}: ${(cause as Error).message}`, { cause });
  }
}
