// Shared between the packages of this repository, with no promise to anyone else.
export { DEFAULT_CLUSTER_DOMAIN } from "./inputs.ts";
export { partsOfKey } from "./keys.ts";
export { mapValues, MASK, maskEnvironment, maskSettings } from "./mask.ts";
export { configMapName, EXTRA_POD_LABEL, OUTPUT_LABEL, PIPELINE_LABEL } from "./names.ts";
export { OPENSHIFT_MARK } from "./objects/pod-settings.ts";
export { Planner } from "./planner.ts";
export { matchingPolicy } from "./tunnel-matching.ts";
export { sha256 } from "./util/hash.ts";
