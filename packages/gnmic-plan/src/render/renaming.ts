import type { Processor } from "@gnmic-ts/gnmic-api";
import { regexMatches } from "../settings/go-regex.ts";
import type { Subject } from "../settings/jq-comparisons.ts";
import { hasItems, settingAt } from "../util/data.ts";

/** Whether the Processors after this one may see another value for the subject. */
export function mayRename({ spec: { type, config = {} } }: Processor, subject: Subject): boolean {
  if (type === "event-jq" || type === "event-starlark") return true;
  if (subject === "name") return false;
  switch (type) {
    case "event-strings": {
      const names = settingAt(config, "tag-names");
      const picks = (pattern: unknown): boolean =>
        typeof pattern !== "string" || regexMatches(pattern, subject);
      return hasItems(settingAt(config, "tags")) || (Array.isArray(names) && names.some(picks));
    }
    case "event-add-tag":
      return settingAt(config, "add", subject) !== undefined;
    case "event-extract-tags":
    case "event-to-tag":
    case "event-value-tag":
    case "event-value-tag-v2":
      return JSON.stringify(config).includes(subject);
    default:
      return false;
  }
}
