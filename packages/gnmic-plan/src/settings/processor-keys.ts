// As of gNMIc 0.47. test/gnmic/settings.test.ts holds this to the binary.
import { OTHERS, type Fields } from "./shape.ts";

const MATCHERS: Fields = {
  "tag-names": ["regex"],
  tags: ["regex"],
  "value-names": ["regex"],
  values: ["regex"],
};
const TRANSFORM: Fields = {
  "apply-on": "text",
  "ignore-first": "integer",
  "ignore-last": "integer",
  "join-with": "text",
  keep: "flag",
  new: "text",
  old: "text",
  prefix: "text",
  "split-on": "text",
  suffix: "text",
};
// gNMIc decodes an operation that it does not know, and then skips it.
const TRANSFORMS: Fields = {
  [OTHERS]: TRANSFORM,
  replace: { ...TRANSFORM, old: "regex", new: "replacement" },
  "path-base": TRANSFORM,
  split: TRANSFORM,
  title: TRANSFORM,
  "to-lower": TRANSFORM,
  "to-upper": TRANSFORM,
  "trim-prefix": TRANSFORM,
  "trim-suffix": TRANSFORM,
};

/** The settings of each type of processor. */
export const PROCESSOR_KEYS: Readonly<Record<string, Fields>> = {
  "event-add-tag": {
    ...MATCHERS,
    add: { [OTHERS]: "text" },
    condition: "jq",
    debug: "flag",
    deletes: ["regex"],
    overwrite: "flag",
  },
  "event-allow": { ...MATCHERS, condition: "jq", debug: "flag" },
  "event-combine": { debug: "flag", processors: [{ condition: "jq", name: "text" }] },
  "event-convert": { debug: "flag", type: "text", "value-names": ["regex"] },
  "event-data-convert": {
    debug: "flag",
    from: "text",
    keep: "flag",
    new: "replacement",
    old: "regex",
    to: "text",
    "value-names": ["regex"],
  },
  "event-date-string": {
    debug: "flag",
    format: "text",
    location: "text",
    precision: "text",
    "tag-names": ["regex"],
    "value-names": ["regex"],
  },
  "event-delete": { ...MATCHERS, debug: "flag" },
  "event-drop": { ...MATCHERS, condition: "jq", debug: "flag" },
  "event-duration-convert": { debug: "flag", keep: "flag", "value-names": ["regex"] },
  "event-extract-tags": { ...MATCHERS, debug: "flag", overwrite: "flag" },
  "event-group-by": { "by-name": "flag", debug: "flag", tags: ["text"] },
  "event-ieeefloat32": { condition: "jq", debug: "flag", "value-names": ["regex"] },
  "event-jq": { condition: "jq", debug: "flag", expression: "jq" },
  "event-merge": { always: "flag", debug: "flag" },
  "event-override-ts": { debug: "flag", precision: "text" },
  "event-rate-limit": { "cache-size": "integer", debug: "flag", "per-second": "number" },
  "event-starlark": { debug: "flag", script: "text", source: "text" },
  "event-strings": { ...MATCHERS, debug: "flag", transforms: [TRANSFORMS] },
  "event-time-epoch": {
    debug: "flag",
    format: "text",
    precision: "text",
    "value-names": ["regex"],
  },
  "event-to-tag": { debug: "flag", keep: "flag", "value-names": ["regex"], values: ["regex"] },
  "event-trigger": {
    actions: ["text"],
    async: "flag",
    condition: "jq",
    debug: "flag",
    "max-occurrences": "integer",
    "min-occurrences": "integer",
    vars: { [OTHERS]: "any" },
    "vars-file": "text",
    window: "duration",
  },
  "event-value-tag": { consume: "flag", debug: "flag", "tag-name": "text", "value-name": "text" },
  "event-value-tag-v2": {
    debug: "flag",
    rules: [{ consume: "flag", "tag-name": "text", "value-name": "text" }],
  },
  "event-write": {
    ...MATCHERS,
    condition: "jq",
    debug: "flag",
    dst: "text",
    indent: "text",
    separator: "text",
  },
};
