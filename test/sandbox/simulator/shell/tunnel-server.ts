import { once } from "node:events";
import { createServer as createHttp2Server, type ServerHttp2Stream } from "node:http2";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { frame, readFrames } from "../../devices/grpc.ts";
import { type Control, REGISTER, splice, TUNNEL } from "../../devices/tunnel-protocol.ts";
import type { Collector } from "../core/index.ts";
import { loopbackAddress } from "./loopback.ts";

/**
 * Lets devices dial in, in plaintext, for as long as the collector lives. Each gets a loopback port
 * that leads through its tunnel, so the collector dials it as it does any other.
 */
export class TunnelServer {
  readonly #collector: Collector;
  readonly #host: string;
  /** The connections that wait for their device to open a session, by its tag. */
  readonly #waiting = new Map<number, Socket>();
  #tags = 0;

  private constructor(collector: Collector, host: string) {
    this.#collector = collector;
    this.#host = host;
  }

  static async listen(collector: Collector, address: string): Promise<void> {
    const { host, port } = loopbackAddress(address);
    const tunnels = new TunnelServer(collector, host);
    const server = createHttp2Server().on("stream", (stream: ServerHttp2Stream, headers) => {
      stream.on("error", () => {}).respond({ ":status": 200, "content-type": "application/grpc" });
      if (headers[":path"] === REGISTER.path) tunnels.#register(stream);
      else tunnels.#carry(stream);
    });
    server.on("connection", (socket: Socket) => {
      socket.once(
        "close",
        collector.atExit(() => socket.destroy()),
      );
    });
    await once(server.listen({ host, port, backlog: 4096 }), "listening");
    collector.atExit(() => server.close());
  }

  #register(control: ServerHttp2Stream): void {
    const send = (message: Control): void => {
      if (control.writable) control.write(frame(REGISTER.responseSerialize(message)));
    };
    readFrames(control, (message) => {
      const { offer } = REGISTER.requestDeserialize(message);
      if (!offer) return;
      const entrance = createServer((socket) => {
        const tag = ++this.#tags;
        this.#waiting.set(tag, socket);
        socket.on("error", () => {}).once("close", () => this.#waiting.delete(tag));
        send({ session: { tag } });
      });
      control.once("close", () => entrance.close());
      entrance.listen(0, this.#host, () => {
        if (control.destroyed) return void entrance.close();
        const address = `${this.#host}:${(entrance.address() as AddressInfo).port}`;
        try {
          const { id = "", type } = offer;
          control.once("close", this.#collector.dialIn({ id, type, address }));
          send({ offer: { ...offer, accepted: true } });
        } catch {
          send({ offer });
        }
      });
    });
  }

  /** A session's first chunk names its tag. */
  #carry(stream: ServerHttp2Stream): void {
    stream.once("data", (first: Buffer) => {
      const { tag = 0 } = TUNNEL.requestDeserialize(first.subarray(5, 5 + first.readUInt32BE(1)));
      const socket = this.#waiting.get(tag);
      if (!socket) return void stream.destroy();
      stream.pause().unshift(first);
      splice(stream, tag, socket);
      stream.resume();
    });
  }
}
