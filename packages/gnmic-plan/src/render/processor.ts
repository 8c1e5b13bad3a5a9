import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { Processor } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { ProcessorConfig } from "../collector-config.ts";
import { invalid, notFound, specProblem, type Report } from "../problems.ts";
import type { Shelf } from "../select/catalog.ts";
import { settingsProblems } from "../settings/check.ts";
import { PROCESSOR_KEYS } from "../settings/processor-keys.ts";
import { hasItems } from "../util/data.ts";
import { Memo } from "../util/memory.ts";
import { startFault } from "./processor-faults.ts";

type Settings = Record<string, unknown>;

const PATTERN_FIELDS = ["tag-names", "value-names", "tags", "values", "deletes"];
// No Processor can have this name, as Kubernetes allows no underscore in one.
const LABELS_PROCESSOR = "_labels";

const faults = new Memo<Problem[]>();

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
    const problems = within.includes(processor)
      ? [invalid(processor, "it combines itself; break the circle in spec.config.processors")]
      : faults.get(processor.spec, [key], () => problemsOf(processor));
    for (const problem of problems) this.report(problem);
    if (!problems.some(isError)) this.configs.set(key, this.#render(processor, within));
    return key;
  }

  /** Adds what puts the Pipeline's labels on its data, as released gNMIc ignores `event-tags`. */
  addLabels(labels: Record<string, string>): string {
    const key = this.keyOf(LABELS_PROCESSOR);
    this.configs.set(key, { "event-add-tag": addTag({ add: labels, overwrite: true }) });
    return key;
  }

  #render(processor: Processor, within: readonly Processor[]): ProcessorConfig {
    const [type, config] = native(processor);
    if (type !== "event-combine") return { [type]: config };
    return { [type]: { ...config, processors: this.#steps(processor, within) } };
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

/** The type and the settings that gNMIc is sent. */
function native({ spec: { type, config } }: Processor): [string, Settings] {
  const settings: Settings = config ?? {};
  // The Go operator's spelling, which gNMIc does not know.
  if (type === "event-ieee-float32") return ["event-ieeefloat32", settings];
  return [type, type === "event-add-tag" ? addTag(settings) : settings];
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

function problemsOf(processor: Processor): Problem[] {
  const malformed = specProblem(Processor, processor);
  if (malformed) return [malformed];
  const [type, config] = native(processor);
  const known = PROCESSOR_KEYS[type];
  const problems = known ? settingsProblems(processor, config, known) : [];
  if (problems.some(isError)) return problems;
  const fault =
    type === "event-combine" && stepsOf(processor).length === 0
      ? invalid(processor, "spec.config.processors must be a list of {name: <a Processor>}")
      : startFault(processor);
  return fault ? [fault, ...problems] : problems;
}

function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** The steps of an event-combine; none if any is malformed. */
export function stepsOf({ spec }: Processor): (Settings & { name: string })[] {
  if (spec.type !== "event-combine") return [];
  const steps: unknown = spec.config?.processors;
  const named = (step: unknown): step is Settings & { name: string } =>
    isRecord(step) && typeof step.name === "string";
  return Array.isArray(steps) && steps.every(named) ? steps : [];
}
