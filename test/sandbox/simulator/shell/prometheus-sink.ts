import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { Json } from "../core/decode.ts";
import type { LocalSink, Parcel } from "../core/outputs/servers.ts";
import type { Process } from "../core/process.ts";
import { loopbackAddress } from "./loopback.ts";
import { type MetricNaming, samples } from "./samples.ts";

interface PrometheusConfig extends MetricNaming {
  listen?: string;
  path?: string;
  expiration?: number;
}

const DEFAULT_EXPIRATION_NS = 60e9;

/** Serves the latest value of each series until it expires. */
export class PrometheusSink implements LocalSink {
  readonly #process: Process;
  readonly #host: string;
  readonly #metrics = new Map<string, Map<string, { value: number; at: number }>>();
  #config: PrometheusConfig = {};
  #server: Server | undefined;

  /** `host` stands in for the empty host of a `:port`. */
  constructor(process: Process, host: string) {
    this.#process = process;
    this.#host = host;
  }

  async configure(config: Json): Promise<void> {
    const moved = !this.#server || config.listen !== this.#config.listen;
    this.#config = config;
    if (!moved) return;
    // As in gNMIc, the old listener is gone even if the new one then fails.
    this.close();
    const { listen = ":9804" } = this.#config;
    const server = createServer((request, response) => {
      this.#process.run(() => {
        this.#process.catchUp();
        const found = request.url?.split("?")[0] === (this.#config.path ?? "/metrics");
        response.writeHead(found ? 200 : 404, { "content-type": "text/plain; version=0.0.4" });
        response.end(found ? this.#render() : "404 page not found\n");
      });
    });
    try {
      await once(server.listen(loopbackAddress(listen, this.#host)), "listening");
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new Error(
        `listen tcp ${listen}: ${code === "EADDRINUSE" ? "bind: address already in use" : message}`,
      );
    }
    this.#server = server;
  }

  write({ events }: Parcel): void {
    for (const { metric, labels, value } of events.flatMap((it) => samples(it, this.#config))) {
      const key = labels.map(([name, text]) => `${name}=${JSON.stringify(text)}`).join(",");
      const series = this.#metrics.get(metric) ?? new Map();
      this.#metrics.set(metric, series.set(key, { value, at: this.#process.now() }));
    }
  }

  close(): void {
    this.#server?.close().closeAllConnections();
    this.#server = undefined;
  }

  #render(): string {
    const { expiration = DEFAULT_EXPIRATION_NS } = this.#config;
    const oldest = expiration < 0 ? 0 : this.#process.now() - expiration / 1e6;
    let text = "";
    for (const [metric, series] of this.#metrics) {
      for (const [labels, { at }] of series) if (at < oldest) series.delete(labels);
      if (series.size === 0) continue;
      text += `# HELP ${metric} gNMIc generated metric\n# TYPE ${metric} untyped\n`;
      for (const [labels, { value }] of series) text += `${metric}{${labels}} ${value}\n`;
    }
    return text;
  }
}
