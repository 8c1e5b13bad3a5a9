import { once } from "node:events";
import type { Server, Socket } from "node:net";
import type { Finished } from "./sink.ts";

/** A server of this process that can stop, and listen again at the same address. */
export class Listener {
  readonly #server: Server;
  readonly #address: URL;
  readonly #sockets = new Set<Socket>();

  constructor(server: Server, address: string, finished: Finished) {
    this.#server = server.on("connection", (socket: Socket) => {
      this.#sockets.add(socket);
      socket.on("error", () => {}).once("close", () => this.#sockets.delete(socket));
    });
    this.#address = new URL(`tcp://${address}`);
    finished(() => this.stop());
  }

  async start(): Promise<void> {
    const { hostname, port } = this.#address;
    if (!this.#server.listening) await once(this.#server.listen(+port, hostname), "listening");
  }

  async stop(): Promise<void> {
    if (!this.#server.listening) return;
    this.#server.close();
    this.dropConnections();
    await once(this.#server, "close");
  }

  dropConnections(): void {
    for (const socket of this.#sockets) socket.destroy();
  }
}
