import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { Processor } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import { describe, error, invalid } from "../problems.ts";
import { hasItems, settingAt } from "../util/data.ts";

/** What keeps a Processor of this type from starting, though each of its settings may be sound. */
export function startFault(processor: Processor): Problem | undefined {
  const { type, config } = processor.spec;
  const setting = (key: string): unknown => settingAt(config, key);
  const unsupported = (cause: string): Problem =>
    error(processor, "Unsupported", `${describe(processor)} cannot run, as ${cause}`);
  const unless = (sound: boolean, cause: string): Problem | undefined =>
    sound ? undefined : invalid(processor, cause);
  switch (type) {
    case "event-plugin":
      return unsupported("the collector loads no plugins: use event-starlark or event-jq");
    case "event-trigger":
      if (hasItems(setting("actions"))) {
        return unsupported(
          "no resource can define what spec.config.actions names: remove this Processor, and alert on the data of an Output",
        );
      }
      return unless(
        !(
          Math.trunc(Number(setting("min-occurrences"))) >
          Math.max(1, Number(setting("max-occurrences") ?? 1))
        ),
        "spec.config.min-occurrences is above max-occurrences, which is 1 by default: raise that",
      );
    case "event-add-tag":
      return unless(isRecord(config?.add), "spec.config.add must map tag names to values");
    case "event-rate-limit":
      return unless(Number(setting("per-second")) > 0, "spec.config.per-second must be above 0");
    case "event-starlark":
      return unless(
        !setting("source") !== !setting("script"),
        "spec.config must have either source or script",
      );
    default:
      return undefined;
  }
}
