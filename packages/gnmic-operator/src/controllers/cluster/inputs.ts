import { Secret, Service, Stalled, type Context } from "@gnmic-ts/controller-runtime";
import {
  Input,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TunnelTargetPolicy,
  type Cluster,
} from "@gnmic-ts/gnmic-api";
import { referencedSecrets, serviceLookups, type ClusterInputs } from "@gnmic-ts/gnmic-plan";
import { unchanging } from "@gnmic-ts/gnmic-plan/internal";
import { onOpenShift, type Server } from "./platform.ts";

type ServiceLookup = ReturnType<typeof serviceLookups>[number];

/** Reads all that a Cluster's plan is made from. */
export async function readInputs(
  cluster: Cluster,
  ctx: Context<Cluster>,
  clusterDomain: string,
  server: Server,
): Promise<ClusterInputs> {
  // First, as it may wait, and what is read before that would grow stale.
  const openShift = await onOpenShift(cluster, ctx, server);
  const resources = {
    cluster,
    clusterDomain,
    pipelines: await ctx.list(Pipeline),
    targets: unchanging(await ctx.list(Target)),
    profiles: await ctx.list(TargetProfile),
    subscriptions: await ctx.list(Subscription),
    outputs: await ctx.list(Output),
    inputs: await ctx.list(Input),
    processors: await ctx.list(Processor),
    tunnelPolicies: await ctx.list(TunnelTargetPolicy),
  };
  const lookups = serviceLookups(resources);
  const [secrets, services] = await Promise.all([
    Promise.all(referencedSecrets(resources).map((name) => ctx.get(Secret, name))),
    Promise.all(lookups.map((lookup) => findServices(lookup, ctx))),
  ]);
  return {
    ...resources,
    openShift,
    secrets: new Map(secrets.flatMap((secret) => (secret ? [[secret.metadata.name, secret]] : []))),
    services: [...new Set(services.flatMap((found) => found ?? []))],
    unwatchedNamespaces: new Set(
      lookups.filter((_, index) => !services[index]).map(({ namespace }) => namespace),
    ),
  };
}

/** Nothing if the operator does not watch that namespace, which must not stop the whole Cluster. */
async function findServices(
  { namespace, name, matchLabels }: ServiceLookup,
  ctx: Context<Cluster>,
): Promise<readonly Service[] | undefined> {
  try {
    if (name === undefined) return await ctx.list(Service, { namespace, labels: { matchLabels } });
    const service = await ctx.get(Service, { namespace, name });
    return service ? [service] : [];
  } catch (error) {
    if (error instanceof Stalled && error.reason === "NamespaceNotWatched") return undefined;
    throw error;
  }
}
