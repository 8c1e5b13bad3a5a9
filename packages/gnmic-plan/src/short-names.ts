// A condition that was written for plain gNMIc compares with `leaf1`, where the data has `lab/leaf1`.
import type { Processor, Subscription, Target } from "@gnmic-ts/gnmic-api";
import type { PlannedTarget, Problem } from "./cluster-plan.ts";
import { plannedFor } from "./keys.ts";
import { nameInData } from "./name-in-data.ts";
import type { ResolvedPipeline } from "./pipeline.ts";
import { describe, warning } from "./problems.ts";
import { stepsOf } from "./render/processor.ts";
import { mayRename } from "./render/renaming.ts";
import type { Catalog } from "./select/catalog.ts";
import type { Choices } from "./select/choice.ts";
import type { TargetFinder } from "./select/target-finder.ts";
import { comparisonsIn, type Comparison, type Subject } from "./settings/jq-comparisons.ts";
import { PROCESSOR_KEYS } from "./settings/processor-keys.ts";
import { listOf, settingAt } from "./util/data.ts";
import { Memo } from "./util/memory.ts";

/** A Cluster's Targets, and what was planned for them, by key. */
interface Targets {
  find: TargetFinder;
  planned: ReadonlyMap<string, PlannedTarget>;
}

/** One program of a Processor. */
interface Program {
  field: string;
  comparisons: Comparison[];
}

const programs = new Memo<Program[]>();

/** A warning for each name that a Processor of this running Pipeline waits for in vain. */
export function shortNameWarnings(
  { choices, inputs, subscriptions }: ResolvedPipeline,
  catalog: Catalog,
  targets: Targets,
): Problem[] {
  // What an Input relays has its publisher's names, which may be the short ones.
  if (inputs.size > 0) return [];
  const { pipeline } = choices;
  const chain = chainOf(choices, catalog);
  const renamed = (subject: Subject, index: number): boolean =>
    (subject !== "name" && pipeline.spec.labels?.[subject] !== undefined) ||
    chain.slice(0, index).some((earlier) => mayRename(earlier, subject));

  return chain.flatMap((processor, index) =>
    programsOf(processor).flatMap(({ field, comparisons }) =>
      comparisons.flatMap(({ subject, name, prefix }) => {
        if ((subject === "source" ? targets.planned : subscriptions).has(name)) return [];
        const meant =
          subject === "source"
            ? targetNamed(name, choices, targets)
            : subscriptionNamed(name, choices, catalog);
        if (!meant || renamed(subject, index)) return [];
        const actual = nameInData(meant, pipeline);
        const provided = comparisons.some((it) => it.subject === subject && it.name === actual);
        if (provided || (prefix && actual.startsWith(name))) return [];
        const loss =
          processor.spec.type === "event-allow" ? ", and all that it does not allow is lost" : "";
        const message = `${field} of ${describe(processor)} compares with "${name}", which never matches${loss}: in the data of ${describe(pipeline)}, ${describe(meant)} is ${JSON.stringify(actual)}, so compare with that`;
        return warning(processor, "NameNeverMatches", message);
      }),
    ),
  );
}

/** In the order in which they first run, with those that an event-combine names. */
function chainOf({ outputProcessors }: Choices, { processors }: Catalog): Processor[] {
  const chain = new Set<Processor>();
  const add = (processor: Processor | undefined): void => {
    if (!processor || chain.has(processor)) return;
    chain.add(processor);
    for (const { name } of stepsOf(processor)) add(processors.get(name));
  };
  processors.sequence(outputProcessors, ignore).forEach(add);
  return [...chain];
}

function programsOf(processor: Processor): Program[] {
  const { type, config } = processor.spec;
  return programs.get(processor.spec, [], () => {
    const own = Object.entries(PROCESSOR_KEYS[type] ?? {})
      .filter(([, shape]) => shape === "jq")
      .map(([key]) => ({ key, text: settingAt(config, key) }));
    const ofSteps = stepsOf(processor).map((step, index) => ({
      key: `processors[${index}].condition`,
      text: settingAt(step, "condition"),
    }));
    return [...own, ...ofSteps].flatMap(({ key, text }) =>
      typeof text === "string"
        ? { field: `spec.config.${key}`, comparisons: comparisonsIn(text) }
        : [],
    );
  });
}

/** The data of an inlined Subscription has its parent's name. */
function subscriptionNamed(
  name: string,
  choices: Choices,
  catalog: Catalog,
): Subscription | undefined {
  const members = catalog.subscriptions.members(choices.subscriptions, ignore);
  return (
    members.find(({ spec }) => listOf(spec?.streamSubscriptions).includes(name)) ??
    members.find(({ metadata }) => metadata.name === name)
  );
}

function targetNamed(name: string, choices: Choices, targets: Targets): Target | undefined {
  const target = targets.find(name);
  const planned = target && plannedFor(targets.planned, target);
  return planned?.pipelines.includes(choices.name) ? target : undefined;
}

// Resolving the Pipeline has reported these already.
function ignore(): void {}
