import { Clock, Controller, type Context, type ObjectKey } from "@gnmic-ts/controller-runtime";
import { Cluster, Pipeline } from "@gnmic-ts/gnmic-api";
import {
  componentFailures,
  reportOutputs,
  reportTunnels,
  sharedConfigRuns,
  type Fleet,
} from "@gnmic-ts/gnmic-fleet";
import { omissionWarnings, type PipelinePlan } from "@gnmic-ts/gnmic-plan";
import { pipelinesOf, partsOfKey } from "@gnmic-ts/gnmic-plan/internal";
import { CLUSTERS_THAT_EXIST, Fleets } from "./fleets.ts";
import { Patience } from "./patience.ts";
import { judgeProblems, reportFault, reportWarnings } from "./problems.ts";
import { judgeComponents } from "./verdict.ts";

const DELIVERY_PATIENCE_MS = 3_000;
const NO_COUNTS: PipelinePlan["counts"] = {
  targets: 0,
  subscriptions: 0,
  inputs: 0,
  outputs: 0,
  tunnelTargetPolicies: 0,
};

/** Tells each Pipeline what it selects, and whether that runs. */
@Controller(Pipeline, {
  reads: [CLUSTERS_THAT_EXIST],
  concurrency: 4,
  // The plan says what is wrong with an invalid one.
  validate: false,
})
export class PipelineController {
  readonly #delivery: Patience;

  constructor(
    private readonly fleets: Fleets,
    private readonly clock: Clock,
  ) {
    this.#delivery = new Patience(clock);
  }

  async reconcile(pipeline: Pipeline, ctx: Context<Pipeline>): Promise<void> {
    const { enabled, clusterRef } = pipeline.spec ?? {};
    if (!enabled) {
      reportIdle(ctx, "Disabled");
      reportWarnings(omissionWarnings(pipeline), pipeline, ctx);
      return ctx.conditions.set("Ready", false, "Disabled", "Set spec.enabled to true to run it");
    }
    const cluster = clusterRef ? await ctx.get(Cluster, clusterRef) : undefined;
    if (!cluster || cluster.metadata.deletionTimestamp) {
      reportIdle(ctx, "Error");
      return reportFault(
        [false, "ClusterNotFound", `Cluster ${clusterRef} not found`],
        pipeline,
        ctx,
      );
    }
    const fleet = this.fleets.informedOf(cluster.metadata, Pipeline, pipeline);
    const plan = fleet?.plan.pipelines.get(pipeline.metadata.name);
    if (!fleet || !plan) return ctx.skipStatus();
    this.#report(pipeline, plan, fleet, ctx);
  }

  forget(pipeline: ObjectKey): void {
    this.#delivery.end(pipeline);
  }

  #report(pipeline: Pipeline, plan: PipelinePlan, fleet: Fleet, ctx: Context<Pipeline>): void {
    const unresolved = judgeProblems(plan.problems, "error", pipeline);
    const [cluster, now] = [pipeline.spec.clusterRef, this.clock.now()];
    const failures = componentFailures(fleet, now).filter(({ kind, key }) =>
      plan[kind].includes(key),
    );
    const outputs = reportOutputs(fleet, cluster, now).filter(({ key }) =>
      plan.outputs.includes(key),
    );
    const fault =
      unresolved ??
      judgeComponents(failures, outputs) ??
      this.fleets.refusalOf(pipeline, [cluster]);
    const { targets, inputs, tunnelTargetPolicies } = plan.counts;
    const incomplete = !plan.active || targets + inputs + tunnelTargetPolicies === 0;
    const pending = !fault && !incomplete && !sharedConfigRuns(fleet);
    if (!pending) this.#delivery.end(pipeline.metadata);
    else if (this.#delivery.waits(pipeline, ctx, DELIVERY_PATIENCE_MS)) return;

    setCounts(ctx, { ...plan.counts, targets: targets + countDialledIn(pipeline, fleet, now) });
    ctx.status.outputs =
      outputs[0] &&
      outputs.map(({ key, delivery, message }) => ({
        name: partsOfKey(key).name,
        delivery,
        message,
      }));
    if (fault) {
      ctx.status.status = fault[1] === "PipelineIncomplete" ? "Incomplete" : "Error";
      reportFault(fault, pipeline, ctx);
    } else if (incomplete) {
      ctx.status.status = "Incomplete";
      const message = "It needs an output, and either an input or targets with a subscription";
      ctx.conditions.set("Ready", false, "PipelineIncomplete", message);
    } else if (pending) {
      ctx.status.status = "Pending";
      ctx.conditions.set("Ready", false, "ConfigurationPending", "The pods do not run it yet");
    } else {
      ctx.status.status = "Active";
      ctx.conditions.set("Ready", true, "PipelineReady", "The pods run it");
    }
    ctx.conditions.set("ResourcesResolved", ...(unresolved ?? [true, "ResourcesResolved", ""]));
    reportWarnings(plan.problems, pipeline, ctx);
  }
}

function countDialledIn({ metadata, spec }: Pipeline, fleet: Fleet, now: number): number {
  const matches = fleet.plan.shared["tunnel-target-matches"];
  return reportTunnels(fleet, spec.clusterRef, now).filter(({ policy }) =>
    matches[policy]?.config.subscriptions.some((key) =>
      pipelinesOf(fleet.plan, key).includes(metadata.name),
    ),
  ).length;
}

function reportIdle(ctx: Context<Pipeline>, status: string): void {
  ctx.status.status = status;
  ctx.status.outputs = undefined;
  setCounts(ctx, NO_COUNTS);
  ctx.conditions.remove("ResourcesResolved");
  ctx.conditions.remove("HasWarnings");
}

function setCounts({ status }: Context<Pipeline>, counts: PipelinePlan["counts"]): void {
  status.targetsCount = counts.targets;
  status.subscriptionsCount = counts.subscriptions;
  status.inputsCount = counts.inputs;
  status.outputsCount = counts.outputs;
  status.tunnelTargetPoliciesCount = counts.tunnelTargetPolicies;
}
