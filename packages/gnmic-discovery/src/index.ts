export {
  discoveryBackend,
  type DiscoveryBackend,
  type DiscoveryContext,
  type FollowContext,
} from "./backend.ts";
export { DiscoveryBackends } from "./backends.ts";
export { ConfigMapBackend, SecretBackend, StaticBackend } from "./document-backends.ts";
export { checkExpressions } from "./documents/read.ts";
export type { DiscoveredDevice, Inventory, SkippedDevice } from "./inventory.ts";
export { deviceIdOf, isOrphanOf, isOwnedBy, SOURCE_LABEL } from "./marks.ts";
export {
  normalise,
  type BackendConfigs,
  type NormalisedSource,
  type SourceSettings,
} from "./normalise.ts";
export { ConsulBackend } from "./remote/consul.ts";
export { HttpBackend } from "./remote/http.ts";
export { decodedValue } from "./remote/references.ts";
export {
  PodSelectorBackend,
  ServiceSelectorBackend,
  WATCHED_PODS,
  WATCHED_SERVICES,
} from "./selector-backends.ts";
export { desiredTargets, type DesiredTargets } from "./targets.ts";
export { isAsWanted, wasEdited } from "./sync/drift.ts";
export { UNGUARDED } from "./sync/guards.ts";
export { InventoryReader, type Reading, type Surroundings } from "./sync/inventory-reader.ts";
export { Schedule, type ReadOutcome } from "./sync/schedule.ts";
export { planSync, type SyncPlan, type TargetChange } from "./sync/sync-plan.ts";
export { discreet, type Progress } from "./sync/discreet.ts";
export { parseAllowList } from "./addresses/allow-list.ts";
export { AddressGuard } from "./addresses/guard.ts";
export { scrubbed } from "./scrub.ts";
export { webhookRefusal } from "./secrets/secret-reads.ts";
export { Places } from "./sync/places.ts";
export { stalled, SUSPENDED, verdictOn, type SourceVerdict } from "./sync/verdict.ts";
export { isAuthentic } from "./remote/refresh-auth.ts";
export { MOST_NAMED, type Objection } from "./warnings.ts";
