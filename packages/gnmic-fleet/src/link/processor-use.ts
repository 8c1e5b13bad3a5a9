import type { ComponentConfig, SharedConfig } from "@gnmic-ts/gnmic-plan";

type Processors = SharedConfig["processors"];

/** These keep values from earlier messages. */
const REMEMBERING_PROCESSORS = ["event-value-tag", "event-value-tag-v2", "event-starlark"];

/** The processors that an output or input runs, those inside an `event-combine` included. */
export function processorsOf(config: ComponentConfig, processors: Processors): string[] {
  const names = new Set(config["event-processors"]);
  // The loop also visits the names that it adds.
  for (const name of names) {
    const combine = processors[name]?.["event-combine"] as
      | { processors?: { name: string }[] }
      | undefined;
    for (const step of combine?.processors ?? []) names.add(step.name);
  }
  return [...names];
}

/** Whether an output holds values that a new run of it would lack. */
export function remembers(output: ComponentConfig, processors: Processors): boolean {
  if (output.type === "prometheus" || output.type === "gnmi" || output.cache) return true;
  return processorsOf(output, processors).some((name) =>
    REMEMBERING_PROCESSORS.some((type) => type in (processors[name] ?? {})),
  );
}
