import type { ClusterPlan } from "./cluster-plan.ts";
import { editPlan, type PlanEditor } from "./editor.ts";
import type { ClusterInputs } from "./inputs.ts";
import { RendezvousPlacement } from "./placement/rendezvous.ts";
import type { PlacementStrategy } from "./placement/strategy.ts";
import { planCluster } from "./plan-cluster.ts";

/** Planning, with the user's extensions. The operator and the `plan` command both go through it. */
export class Planner {
  constructor(
    private readonly editor: PlanEditor = {},
    readonly strategy: PlacementStrategy = new RendezvousPlacement(),
  ) {}

  plan(inputs: ClusterInputs): ClusterPlan {
    const plan = planCluster(inputs);
    return plan.invalid ? plan : editPlan(plan, inputs, this.editor);
  }
}
