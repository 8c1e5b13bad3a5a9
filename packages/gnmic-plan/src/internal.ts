// Shared between the packages of this repository, with no promise to anyone else.
export { DEFAULT_CLUSTER_DOMAIN } from "./inputs.ts";
export {
  keyIn,
  outputKey,
  partsOfKey,
  pipelinesOf,
  plannedFor,
  subscriptionKey,
  targetKey,
} from "./keys.ts";
export { isResourceKey, mapValues, MASK, maskEnvironment, maskSettings } from "./mask.ts";
export { configMapName, EXTRA_POD_LABEL, OUTPUT_LABEL, PIPELINE_LABEL } from "./names.ts";
export { OPENSHIFT_MARK } from "./objects/pod-settings.ts";
export { apiRootsName } from "./objects/certificates.ts";
export { editionOf } from "./objects/pod-tls.ts";
export { podCredentials } from "./operator-credentials.ts";
export { notOurs, notWritten } from "./own-ca/faults.ts";
export { authorityOrder, editionOrder, type Order } from "./own-ca/orders.ts";
export { isAdopted, isOurs, ownSecret, ownSecrets } from "./own-ca/secrets.ts";
export { spentSecrets, wantsOwnCa, type Users } from "./own-ca-use.ts";
export { listChanges, unchanging } from "./util/list-changes.ts";
export { nearest, suggesting } from "./util/nearest.ts";
export { Planner } from "./planner.ts";
export { matchingPolicy } from "./tunnel-matching.ts";
export { planDocument } from "./plan-document.ts";
export { IN_PLACE, SPARE, isObserved, marked, spareOf, templateOf } from "./rollout/marks.ts";
export { lastCrashOf, troubleIn, troubleOf, type Trouble } from "./rollout/pod-trouble.ts";
export { lackOfRoom } from "./rollout/room.ts";
export { parseSecretSelector, SECRET_NOT_ALLOWED, secretRefusal } from "./secret-selector.ts";
