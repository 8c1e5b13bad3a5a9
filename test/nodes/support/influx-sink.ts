import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { unusedPort } from "./ports.ts";

/** Takes the writes of an `influxdb` output, and keeps each point as its line. */
export class InfluxSink {
  readonly points: Set<string> = new Set();
  readonly #server = createServer((request, response) => {
    this.#read(request).then(
      () => response.writeHead(204).end(),
      () => response.destroy(),
    );
  });

  static async start(host: string): Promise<InfluxSink> {
    const sink = new InfluxSink();
    await once(sink.#server.listen(unusedPort(), host), "listening");
    return sink;
  }

  /** The spec of an Output that writes here. */
  output(settings: object = {}): Record<string, unknown> {
    const { address, port } = this.#server.address() as AddressInfo;
    const config = { url: `http://${address}:${port}`, org: "lab", bucket: "lab", ...settings };
    return { type: "influxdb", config };
  }

  stop(): void {
    this.#server.close().closeAllConnections();
  }

  async #read(request: IncomingMessage): Promise<void> {
    for (const line of (await text(request)).split("\n")) if (line) this.points.add(line);
  }
}
