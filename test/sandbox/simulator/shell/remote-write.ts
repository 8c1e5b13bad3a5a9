import { createRequire } from "node:module";
import { join } from "node:path";
import { loadSync, type MethodDefinition, type ServiceDefinition } from "@grpc/proto-loader";
import type { Json } from "../core/decode.ts";
import type { Parcel } from "../core/outputs/servers.ts";
import type { HttpRequest } from "./http-request.ts";
import { samples } from "./samples.ts";

// The package has no types.
const snappy = createRequire(import.meta.url)("snappyjs") as { compress(data: Buffer): Buffer };

const definitions = loadSync(join(import.meta.dirname, "remote-write.proto"));
const service = definitions["prometheus.RemoteWrite"] as ServiceDefinition;
const WRITE = service.Write as MethodDefinition<object, object>;

export function remoteWriteRequest(config: Json, parcels: Parcel[]): HttpRequest {
  const timeseries = parcels
    .flatMap(({ events }) => events.flatMap((event) => samples(event, config)))
    .map(({ metric, labels, value, timestampMs }) => ({
      labels: [["__name__", metric], ...labels].map(([name, text]) => ({ name, value: text })),
      samples: [{ value, timestamp: timestampMs }],
    }));
  return {
    url: config.url as string,
    headers: {
      "content-type": "application/x-protobuf",
      "content-encoding": "snappy",
      "x-prometheus-remote-write-version": "0.1.0",
      ...(config.headers as object),
    },
    body: snappy.compress(WRITE.requestSerialize({ timeseries })),
  };
}
