import { ConfigMap, Controller, type Context } from "@gnmic-ts/controller-runtime";
import { Team } from "./team.js";

@Controller(Team, { owns: [ConfigMap] })
export class TeamController {
  async reconcile({ metadata, spec }: Team, ctx: Context<Team>): Promise<void> {
    const name = `${metadata.name}-settings`;
    await ctx.apply<ConfigMap>({
      apiVersion: "v1",
      kind: "ConfigMap",
      metadata: { name },
      data: { size: String(spec.size) },
    });
    ctx.status.settings = name;
    ctx.conditions.set("Ready", true, "SetUp");
  }
}
