import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { Processor } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ProcessorConfig } from "../collector-config.ts";
import { describe, error, invalid, notFound, specProblem, type Report } from "../problems.ts";
import type { Shelf } from "../select/catalog.ts";
import { hasItems } from "../util/data.ts";
import { Memo } from "../util/memory.ts";
import { regexProblem } from "./go-regex.ts";

type Settings = Record<string, unknown>;

const PATTERN_FIELDS = ["tag-names", "value-names", "tags", "values", "deletes"];
// No Processor can have this name, as Kubernetes allows no underscore in one.
const LABELS_PROCESSOR = "_labels";

const faults = new Memo<Problem | undefined>();

/** The processors of one Pipeline. */
export class ProcessorSet {
  /** By key. */
  readonly configs = new Map<string, ProcessorConfig>();

  constructor(
    private readonly keyOf: (name: string) => string,
    private readonly shelf: Shelf<Processor>,
    private readonly report: Report,
  ) {}

  /** Adds a Processor and those that it combines, or reports why not. Returns its key. */
  add(processor: Processor, within: readonly Processor[] = []): string {
    const { name } = processor.metadata;
    const key = this.keyOf(name);
    if (this.configs.has(key)) return key;
    const problem = within.includes(processor)
      ? invalid(processor, "it combines itself; break the circle in spec.config.processors")
      : faults.get(processor.spec, [key], () => faultOf(processor));
    if (problem) this.report(problem);
    else this.configs.set(key, this.#render(processor, within));
    return key;
  }

  /** Adds what puts the Pipeline's labels on its data, as released gNMIc ignores `event-tags`. */
  addLabels(labels: Record<string, string>): string {
    const key = this.keyOf(LABELS_PROCESSOR);
    this.configs.set(key, { "event-add-tag": addTag({ add: labels, overwrite: true }) });
    return key;
  }

  #render(processor: Processor, within: readonly Processor[]): ProcessorConfig {
    const { type } = processor.spec;
    const config: Settings = processor.spec.config ?? {};
    switch (type) {
      case "event-add-tag":
        return { [type]: addTag(config) };
      case "event-combine":
        return { [type]: { ...config, processors: this.#steps(processor, within) } };
      case "event-ieee-float32": // The Go operator's spelling, which gNMIc does not know.
        return { "event-ieeefloat32": config };
      default:
        return { [type]: config };
    }
  }

  // Users name other Processors; gNMIc knows them by their keys.
  #steps(processor: Processor, within: readonly Processor[]): Settings[] {
    return stepsOf(processor).map((step) => {
      const inner = this.shelf.get(step.name);
      if (inner) return { ...step, name: this.add(inner, [...within, processor]) };
      this.report(notFound(processor, "spec.config.processors", Processor, step.name));
      return step;
    });
  }
}

function addTag(config: Settings): Settings {
  // gNMIc tags only what a condition or a pattern matches, and takes only strings as tags.
  const selective = config.condition || PATTERN_FIELDS.some((field) => hasItems(config[field]));
  const tags = Object.entries(isRecord(config.add) ? config.add : {}).map(([name, value]) => [
    name,
    typeof value === "string" ? value : JSON.stringify(value),
  ]);
  return { ...config, add: Object.fromEntries(tags), ...(!selective && { condition: "true" }) };
}

function faultOf(processor: Processor): Problem | undefined {
  const problem = specProblem(Processor, processor);
  if (problem) return problem;
  const { type } = processor.spec;
  const config: Settings = processor.spec.config ?? {};
  if (type === "event-plugin") {
    const message = `${describe(processor)} cannot run, as the collector loads no plugins: use event-starlark or event-jq`;
    return error(processor, "Unsupported", message);
  }
  if (type === "event-add-tag" && !isRecord(config.add)) {
    return invalid(processor, "spec.config.add must map tag names to values");
  }
  if (type === "event-combine" && stepsOf(processor).length === 0) {
    return invalid(processor, "spec.config.processors must be a list of {name: <a Processor>}");
  }
  // The `tags` of event-group-by are plain names.
  const cause = type === "event-group-by" ? undefined : patternFault(config);
  return cause === undefined ? undefined : invalid(processor, cause);
}

function patternFault(config: Settings): string | undefined {
  for (const field of PATTERN_FIELDS) {
    const value = config[field] ?? [];
    if (!Array.isArray(value)) return `spec.config.${field} must be a list`;
    for (const [index, pattern] of value.entries()) {
      const cause = typeof pattern === "string" ? regexProblem(pattern) : "must be a string";
      if (cause) return `spec.config.${field}[${index}] ${cause}`;
    }
  }
  return undefined;
}

/** The steps of an event-combine; none if any is malformed. */
function stepsOf({ spec }: Processor): (Settings & { name: string })[] {
  const steps: unknown = spec.config?.processors;
  const named = (step: unknown): step is Settings & { name: string } =>
    isRecord(step) && typeof step.name === "string";
  return Array.isArray(steps) && steps.every(named) ? steps : [];
}
