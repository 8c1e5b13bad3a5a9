import { compare } from "@gnmic-ts/controller-runtime/internal";
import { TargetProfile, TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import type { TunnelMatchConfig } from "../collector-config.ts";
import type { ClusterInputs } from "../inputs.ts";
import { describe, namespaceOf, notFound, specProblem, warning, type Report } from "../problems.ts";
import type { Shelf } from "../select/catalog.ts";
import { sortedSet } from "../util/data.ts";
import { connectionFor, type Connection } from "./connection.ts";

/** A tunnel match that has yet to be given its subscriptions. */
export interface TunnelBody {
  resource: TunnelTargetPolicy;
  id: string;
  type: string;
  connection: Connection;
}

/** A Pipeline that runs, as far as tunnels go. */
export interface TunnelUser {
  tunnels: readonly TunnelBody[];
  subscriptions: ReadonlyMap<string, unknown>;
  problems: Problem[];
}

export function renderTunnel(
  resource: TunnelTargetPolicy,
  profiles: Shelf<TargetProfile>,
  inputs: ClusterInputs,
  report: Report,
): TunnelBody | undefined {
  const outcome =
    specProblem(TunnelTargetPolicy, resource) ?? connect(resource, profiles, inputs, report);
  if ("reason" in outcome) {
    report(outcome);
    return undefined;
  }
  // gNMIc does not anchor its patterns, so an empty one matches every device.
  const { id = "", type = "" } = resource.spec.match ?? {};
  return { resource, id, type, connection: outcome };
}

/** One match for each policy, with the subscriptions of just the Pipelines that select it. */
export function tunnelMatches(pipelines: readonly TunnelUser[]): Map<string, TunnelMatchConfig> {
  const bodies = new Map(
    pipelines.flatMap(({ tunnels }) => tunnels.map((body) => [keyOf(body), body] as const)),
  );
  const ordered = [...bodies].sort(([a], [b]) => compare(a, b));
  const matches = new Map<string, TunnelMatchConfig>();
  for (const [key, body] of ordered) {
    const users = pipelines.filter(({ tunnels }) => tunnels.some((used) => keyOf(used) === key));
    const subscriptions = sortedSet(users.flatMap((user) => [...user.subscriptions.keys()]));
    const { id, type, connection } = body;
    matches.set(key, { id, type, config: { ...connection.settings, subscriptions } });
    const winner = ordered.find(([, other]) => covers(other, body))?.[1] ?? body;
    if (winner !== body) for (const user of users) user.problems.push(shadowed(body, winner));
  }
  return matches;
}

function keyOf({ resource }: TunnelBody): string {
  return `${namespaceOf(resource)}/${resource.metadata.name}`;
}

function covers(wide: TunnelBody, narrow: TunnelBody): boolean {
  return ["", ".*", narrow.id].includes(wide.id) && ["", ".*", narrow.type].includes(wide.type);
}

function shadowed({ resource }: TunnelBody, winner: TunnelBody): Problem {
  const message = `${describe(resource)} never applies, as a device gets the first policy by name and ${describe(winner.resource)} matches all of its devices: narrow that one, or have both Pipelines select it`;
  return warning(resource, "PolicyShadowed", message);
}

function connect(
  resource: TunnelTargetPolicy,
  profiles: Shelf<TargetProfile>,
  inputs: ClusterInputs,
  report: Report,
): Connection | Problem {
  const profile = profiles.get(resource.spec.profile);
  return profile
    ? connectionFor(profile, inputs, report)
    : notFound(resource, "spec.profile", TargetProfile, resource.spec.profile);
}
