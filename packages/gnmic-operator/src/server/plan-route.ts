import type { IncomingMessage } from "node:http";
import { Cache, Injectable, Lifetime, type View } from "@gnmic-ts/controller-runtime";
import { Cluster } from "@gnmic-ts/gnmic-api";
import { planDocument } from "@gnmic-ts/gnmic-plan/internal";
import { Fleets } from "../controllers/fleets.ts";
import { Reviewer } from "./reviewer.ts";
import { refusal, type Answer, type Route } from "./routes.ts";

const NO_PLAN = refusal(
  503,
  "this replica has no plan, as it stands by or has only just started: ask the one that leads",
  { "retry-after": "1" },
);

/** Shows what a Cluster's pods are to run, to whoever may read that Cluster. */
@Injectable()
export class PlanRoute implements Route<"namespace" | "name"> {
  readonly method = "GET";
  readonly path = "/clusters/:namespace/:name/plan";
  #clusters: View<Cluster> | undefined;

  constructor(
    private readonly reviewer: Reviewer,
    private readonly fleets: Fleets,
    private readonly cache: Cache,
    private readonly lifetime: Lifetime,
  ) {}

  async prepare(): Promise<void> {
    this.#clusters = this.cache.view(Cluster);
    await this.#clusters.synced(this.lifetime.signal);
  }

  async answer(
    key: Record<"namespace" | "name", string>,
    { headers }: IncomingMessage,
  ): Promise<Answer> {
    const refused = await this.reviewer.refuse(headers.authorization, Cluster, key);
    if (refused) return refused;
    if (!this.#clusters?.get(key)) {
      return refusal(404, "no such Cluster in the namespaces that the operator watches");
    }
    const fleet = this.fleets.get(key);
    if (!fleet?.recovered) return NO_PLAN;
    const { plan, assignment } = fleet;
    if (plan.invalid) return refusal(409, plan.invalid.message);
    const body = planDocument(plan, assignment.owners);
    return { status: 200, body, headers: { "cache-control": "no-store" } };
  }
}
