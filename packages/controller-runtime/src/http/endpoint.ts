import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { listen } from "./listen.ts";

/** A small HTTP server of the operator's own. Errors say `what` it serves. */
export class Endpoint {
  readonly #server: Server;

  constructor(
    private readonly what: string,
    answer: RequestListener,
  ) {
    this.#server = createServer(answer);
  }

  get port(): number | undefined {
    return (this.#server.address() as AddressInfo | null)?.port;
  }

  listen(address: string): Promise<void> {
    return listen(this.#server, address, { what: this.what });
  }

  close(): Promise<void> {
    return new Promise((resolve) => {
      this.#server.close(() => resolve());
      this.#server.closeAllConnections();
    });
  }
}
