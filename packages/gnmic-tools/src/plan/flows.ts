import type { ClusterPlan, ComponentConfig } from "@gnmic-ts/gnmic-plan";

/** Where one Pipeline's data comes from and goes to, by the names that its author gave. */
export interface Flow {
  pipeline: string;
  active: boolean;
  targets: string[];
  subscriptions: number;
  tunnelPolicies: number;
  inputs: string[];
  outputs: string[];
}

/** The flow of each enabled Pipeline. */
export function flowsOf({ pipelines, targets, shared }: ClusterPlan): Flow[] {
  const selected = new Map([...pipelines.keys()].map((name): [string, string[]] => [name, []]));
  for (const [key, target] of targets) {
    for (const name of target.pipelines) selected.get(name)?.push(nameIn(target.resource ?? key));
  }
  return [...pipelines].map(([pipeline, { active, counts, inputs, outputs }]) => ({
    pipeline,
    active,
    targets: selected.get(pipeline)?.toSorted() ?? [],
    subscriptions: counts.subscriptions,
    tunnelPolicies: counts.tunnelTargetPolicies,
    inputs: inputs.map((key) => labelOf(key, shared.inputs[key])),
    outputs: outputs.map((key) => labelOf(key, shared.outputs[key])),
  }));
}

/** The name at the end of a key. */
export function nameIn(key: string): string {
  return key.slice(key.lastIndexOf("/") + 1);
}

function labelOf(key: string, config: ComponentConfig | undefined): string {
  return config ? `${nameIn(key)} (${config.type})` : nameIn(key);
}
