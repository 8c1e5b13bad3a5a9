export {
  CollectorDialer,
  type ClientCredentials,
  type CollectorEndpoint,
} from "./api/collector-api.ts";
export { HttpDialer } from "./api/http-dialer.ts";
export type { Delivery, OutputReport } from "./fleet/deliveries.ts";
export {
  componentFailures,
  reportLoads,
  reportOutputs,
  sharedConfigRuns,
  type ComponentFailure,
  type PodReport,
} from "./fleet/fleet-report.ts";
export type { Incident } from "./fleet/fleet-services.ts";
export { Fleet } from "./fleet/fleet.ts";
export type { Member, PodFacts } from "./fleet/member.ts";
export { ownFailure } from "./fleet/own-failure.ts";
export type { SetFacts } from "./fleet/rollout-step.ts";
export type { FleetRecord, TargetRecord, TunnelRecord } from "./fleet/recovery.ts";
export { CONNECTED_BUT_SILENT, listSilences, NO_DATA } from "./fleet/silence-report.ts";
export {
  HELD_BACK,
  reportExcluded,
  reportTarget,
  type TargetReport,
} from "./fleet/target-report.ts";
export { reportTraffic } from "./fleet/traffic-report.ts";
export { reportTunnels, type TunnelReport } from "./fleet/tunnel-report.ts";
export { NO_ANSWER, type Silences } from "./link/device-book.ts";
export { mayStall } from "./link/target-health.ts";
export { REPAIRS, type FleetMeter } from "./meter.ts";
