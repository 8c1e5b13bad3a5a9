import type { VNode } from "preact";
import type { ClusterFacts, Overview } from "../src/ui/facts.ts";
import { Flow } from "./flow.tsx";
import { Mark } from "./mark.tsx";
import { Pods } from "./pods.tsx";
import { go } from "./route.ts";

const SHOWN = 4;

const keyOf = ({ namespace, name }: ClusterFacts): string => `${namespace}/${name}`;

export function Clusters({
  overview,
  chosen,
}: {
  overview: Overview;
  chosen: string | undefined;
}): VNode {
  const { clusters, place, noRates } = overview;
  const shown = chosen ? clusters.filter((it) => keyOf(it) === chosen) : clusters.slice(0, SHOWN);
  return (
    <>
      {(clusters.length > 1 || chosen) && (
        <label class="controls">
          Cluster
          <select
            value={chosen ?? ""}
            onChange={({ currentTarget }) => go({ cluster: currentTarget.value })}
          >
            <option value="">
              {clusters.length > SHOWN ? `The worst ${SHOWN} of ${clusters.length}` : "All"}
            </option>
            {clusters
              .map(keyOf)
              .sort()
              .map((key) => (
                <option key={key}>{key}</option>
              ))}
          </select>
        </label>
      )}
      {shown.length === 0 && (
        <p class="card quiet">
          There is no Cluster {chosen} in {place}.
        </p>
      )}
      {shown.map((cluster) => (
        <section key={keyOf(cluster)} class="card" aria-label={`Cluster ${keyOf(cluster)}`}>
          <h2>
            <Mark state={cluster.state} />
            {cluster.name} <span class="quiet">Cluster in {cluster.namespace}</span>
            {cluster.state !== "ok" && (
              <span class={`reason ${cluster.state}`}>{cluster.reason}</span>
            )}
          </h2>
          <Flow nodes={cluster.nodes} edges={cluster.edges} />
          <Pods cluster={cluster} isPlan={overview.isPlan} />
        </section>
      ))}
      {noRates && shown.length > 0 && <p class="quiet small">No message rates: {noRates}.</p>}
    </>
  );
}
