import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { ComponentConfig, SharedConfig } from "./collector-config.ts";
import type { ResolvedPipeline } from "./pipeline.ts";
import { gnmiServer } from "./render/gnmi-output.ts";
import { tunnelMatches } from "./render/tunnel.ts";
import { compact, sortedRecord, sortedSet, unlessEmpty } from "./util/data.ts";
import { intern } from "./util/memory.ts";

type Entry<T> = readonly [string, T];

/** What every pod runs for these Pipelines. Whatever is unchanged in it keeps its identity. */
export function sharedConfig(cluster: Cluster, running: readonly ResolvedPipeline[]): SharedConfig {
  const server = gnmiServer(cluster);
  const destinations = (...users: ResolvedPipeline[]): string[] =>
    sortedSet([...users.flatMap(({ outputs }) => [...outputs.keys()]), ...server.keys()]);
  const usersOf = (key: string): ResolvedPipeline[] =>
    running.filter(({ subscriptions }) => subscriptions.has(key));
  return intern({
    subscriptions: section(
      running.flatMap((pipeline) =>
        [...pipeline.subscriptions].map(([name, { resource, body }]) => [
          name,
          {
            name,
            ...body,
            outputs: destinations(...(resource.spec.name ? usersOf(name) : [pipeline])),
          },
        ]),
      ),
    ),
    outputs: section([
      ...server,
      // The oldest Pipeline comes last, so that a shared output keeps its processors as others come.
      ...running
        .toReversed()
        .flatMap(({ outputs, outputChain }) =>
          [...outputs].map(([key, { config }]) => component(key, config, outputChain)),
        ),
    ]),
    inputs: section(
      running.flatMap((pipeline) =>
        [...pipeline.inputs].map(([key, { config }]) =>
          component(key, { ...config, outputs: destinations(pipeline) }, pipeline.inputChain),
        ),
      ),
    ),
    processors: section(running.flatMap(({ processors }) => [...processors])),
    "tunnel-target-matches": section([
      ...tunnelMatches(running.filter(({ subscriptions }) => subscriptions.size > 0)),
    ]),
  });
}

function section<T extends object>(entries: readonly Entry<T>[]): Record<string, T> {
  return intern(sortedRecord(entries.map(([key, value]) => [key, intern(value)])));
}

function component(key: string, config: ComponentConfig, chain: string[]): Entry<ComponentConfig> {
  return [key, compact({ ...config, "event-processors": unlessEmpty(chain) })];
}
