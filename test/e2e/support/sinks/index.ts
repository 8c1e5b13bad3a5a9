export { HAS_PROMETHEUS } from "../prometheus.ts";
export { type HttpAnswer, type HttpSink, startHttpSink } from "./http.ts";
export { HAS_INFLUXDB, startInfluxDb } from "./influxdb.ts";
export { HAS_NATS, startNats } from "./nats.ts";
export { startRemoteWrite } from "./remote-write.ts";
export type { Sink } from "./sink.ts";
export { startTcpSink } from "./tcp.ts";
