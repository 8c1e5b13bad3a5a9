import {
  Clock,
  Controller,
  type Class,
  type Context,
  type Kind,
} from "@gnmic-ts/controller-runtime";
import {
  Cluster,
  Input,
  Output,
  Processor,
  Subscription,
  TargetProfile,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";
import type { Fleet } from "@gnmic-ts/gnmic-fleet";
import { CLUSTERS_THAT_EXIST, Fleets } from "./fleets.ts";
import { judgeOutput, reportDevices } from "./part-status.ts";
import { judgeProblems, reportFault, reportWarnings } from "./problems.ts";
import type { Verdict } from "./verdict.ts";

type Part = TargetProfile | Subscription | Output | Input | Processor | TunnelTargetPolicy;

/** Reports what the pods show of a part, and returns its fault there, if any. */
type Observer<T extends Part> = (
  part: T,
  fleets: ReadonlyMap<string, Fleet>,
  now: number,
  ctx: Context<T>,
) => Verdict | undefined;

/** Makes the controller that tells each part of this kind what the plans find wrong with it. */
function partController<T extends Part>(kind: Kind<T>, observe?: Observer<T>): Class {
  @Controller(kind, { reads: [CLUSTERS_THAT_EXIST] })
  class PartController {
    constructor(
      private readonly fleets: Fleets,
      private readonly clock: Clock,
    ) {}

    async reconcile(part: T, ctx: Context<T>): Promise<void> {
      const fleets = this.fleets.allInformedOf(await ctx.list(Cluster), kind, part);
      if (!fleets) return ctx.skipStatus();
      const problems = [...fleets.values()]
        .flatMap(({ plan }) => plan.problems)
        .filter((problem) => problem.kind === part.kind && problem.name === part.metadata.name);

      const observed = observe?.(part, fleets, this.clock.now(), ctx);
      const fault =
        judgeProblems(problems, "error", part) ??
        observed ??
        this.fleets.refusalOf(part, fleets.keys());
      if (fault) reportFault(fault, part, ctx);
      else ctx.conditions.set("Ready", true, "Accepted");
      reportWarnings(problems, part, ctx);
    }
  }
  return Object.defineProperty(PartController, "name", { value: `${kind.name}Controller` });
}

/** One controller for each kind that Pipelines are put together from. */
export const PART_CONTROLLERS: readonly Class[] = [
  partController(TargetProfile),
  partController(Subscription),
  partController(Output, judgeOutput),
  partController(Input),
  partController(Processor),
  partController(TunnelTargetPolicy, reportDevices),
];
