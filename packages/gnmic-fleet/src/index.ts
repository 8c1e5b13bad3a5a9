export {
  CollectorDialer,
  type ClientCredentials,
  type CollectorEndpoint,
} from "./api/collector-api.ts";
export { HttpDialer } from "./api/http-dialer.ts";
export {
  componentFailures,
  reportPods,
  sharedConfigRuns,
  type ComponentFailure,
  type PodReport,
} from "./fleet/fleet-report.ts";
export { Fleet, type Incident } from "./fleet/fleet.ts";
export type { PodFacts } from "./fleet/member.ts";
export type { FleetRecord, TargetRecord } from "./fleet/recovery.ts";
export { HELD_BACK, reportTarget, type TargetReport } from "./fleet/target-report.ts";
export { NO_ANSWER } from "./link/device-book.ts";
export { mayStall } from "./link/target-health.ts";
export { REPAIRS, type FleetMeter } from "./meter.ts";
