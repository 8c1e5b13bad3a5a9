import { labelValue, type ClusterPlan } from "@gnmic-ts/gnmic-plan";
import { OUTPUT_LABEL, partsOfKey, PIPELINE_LABEL } from "@gnmic-ts/gnmic-plan/internal";
import { summarise, type Verdict } from "../verdict.ts";
import type { Refusal } from "./objects.ts";

/** Whose fault the refused objects are. */
export interface Blame {
  /** Why an output's Service is refused, by the output's key. */
  ofOutputs: Map<string, string>;
  ofCluster: Verdict | undefined;
}

export function blameRefusals(refusals: readonly Refusal[], { shared }: ClusterPlan): Blame {
  const ofOutputs = new Map<string, string>();
  const own = new Set<string>();
  for (const { object, message } of refusals) {
    const { labels = {} } = object.metadata;
    const output = Object.keys(shared.outputs).find((key) => {
      const { pipeline, name } = partsOfKey(key);
      return (
        (labels[PIPELINE_LABEL] ?? "") === labelValue(pipeline) &&
        labels[OUTPUT_LABEL] === labelValue(name)
      );
    });
    if (output) ofOutputs.set(output, message);
    else own.add(message);
  }
  return {
    ofOutputs,
    ofCluster: own.size > 0 ? [false, "ObjectRefused", summarise([...own])] : undefined,
  };
}
