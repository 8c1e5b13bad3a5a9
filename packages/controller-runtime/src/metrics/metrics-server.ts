import type { Logger } from "../log/logger.ts";
import { Endpoint } from "../http/endpoint.ts";
import type { Metrics } from "./metrics.ts";

/** Serves /metrics. */
export class MetricsServer extends Endpoint {
  constructor({ registry }: Metrics, logger: Logger) {
    super("metrics", (request, response) => {
      response.setHeader("content-type", "text/plain; charset=utf-8");
      if (request.url?.split("?")[0] !== "/metrics") {
        response.writeHead(404).end("Try /metrics\n");
        return;
      }
      registry.metrics().then(
        (text) => response.setHeader("content-type", registry.contentType).end(text),
        (error: unknown) => {
          logger.error("A metric could not be collected", { error });
          response.writeHead(500).end("A metric could not be collected; the log says why\n");
        },
      );
    });
  }
}
