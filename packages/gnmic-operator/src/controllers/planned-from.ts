import type { Kind, KubeObject } from "@gnmic-ts/controller-runtime";
import { sameStrings } from "@gnmic-ts/controller-runtime/internal";
import {
  Input,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";
import type { ClusterInputs } from "@gnmic-ts/gnmic-plan";
import { listChanges } from "@gnmic-ts/gnmic-plan/internal";

/** The kinds of ours that a plan is made from, and where its inputs keep each. */
export const PLANNED_FROM = new Map<Kind, (inputs: ClusterInputs) => readonly KubeObject[]>([
  [Pipeline, (inputs) => inputs.pipelines],
  [Target, (inputs) => inputs.targets],
  [TargetProfile, (inputs) => inputs.profiles],
  [Subscription, (inputs) => inputs.subscriptions],
  [Output, (inputs) => inputs.outputs],
  [Input, (inputs) => inputs.inputs],
  [Processor, (inputs) => inputs.processors],
  [TunnelTargetPolicy, (inputs) => inputs.tunnelPolicies],
]);

interface Index {
  of: readonly KubeObject[];
  byName: Map<string, KubeObject>;
}

/** The versions of the objects that a Cluster's latest plan was made from. */
export class PlanSources {
  readonly #indexes = new Map<Kind, Index>();

  update(inputs: ClusterInputs): void {
    for (const [kind, pick] of PLANNED_FROM) {
      const index = this.#indexes.get(kind) ?? { of: [], byName: new Map() };
      this.#indexes.set(kind, index);
      revise(index, pick(inputs));
    }
  }

  /** Whether the plan saw this object's present spec and labels. */
  includes(kind: Kind, { metadata }: KubeObject): boolean {
    const seen = this.#indexes.get(kind)?.byName.get(metadata.name)?.metadata;
    return (
      seen !== undefined &&
      seen.uid === metadata.uid &&
      seen.generation === metadata.generation &&
      sameStrings(seen.labels, metadata.labels)
    );
  }
}

function revise(index: Index, objects: readonly KubeObject[]): void {
  for (const [old, next] of listChanges(index.of, objects)) {
    if (next) index.byName.set(next.metadata.name, next);
    else if (old) index.byName.delete(old.metadata.name);
  }
  index.of = objects;
}
