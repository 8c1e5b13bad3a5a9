export { type ApiRequest, type ApiResponse, ConnectionDropped } from "./api/exchange.ts";
export { Collector, type CollectorOptions, type Counts } from "./collector.ts";
export type { Dialer } from "./dialer.ts";
export type { TelemetryEvent } from "./events.ts";
export type { Tally } from "./outputs/tally.ts";
export type { Race } from "./process.ts";
export type { VirtualDevice, VirtualStream } from "./virtual/device.ts";
export { VirtualNetwork } from "./virtual/network.ts";
export type { ServerBehaviour, VirtualServer } from "./virtual/server.ts";
