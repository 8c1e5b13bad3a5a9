// Text as people save it: encodings, YAML and JSON, and the limits on them.
export { decode } from "./decode.ts";
export { parseDocuments, partsOf, type Parsed } from "./kubectl-yaml.ts";
export { MAX_MANIFESTS_MIB } from "./limits.ts";
export { lineOf, type FieldPath } from "./outline.ts";
export { Unreadable } from "./unreadable.ts";
