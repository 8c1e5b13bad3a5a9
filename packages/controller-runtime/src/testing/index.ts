export { FakeClock } from "./fake-clock.ts";
export { controlPlaneBinaries } from "./control-plane/binaries.ts";
export type { BinariesOptions } from "./control-plane/go-tools.ts";
export {
  type ControlPlane,
  type ControlPlaneOptions,
  startControlPlane,
} from "./control-plane/control-plane.ts";
export { freePort } from "./control-plane/free-port.ts";
export { TetheredProcess, type TetheredProcessOptions } from "./tethered-process.ts";
export { type Fault, FaultyProxy, type Upstream } from "./faulty-proxy.ts";
export type { ProxiedRequest, RequestFilter } from "./proxied-request.ts";
export { MemoryClient, type MemoryRequest } from "./memory-client.ts";
export { checkRoundTrips, type RoundTripOptions } from "./round-trip.ts";
