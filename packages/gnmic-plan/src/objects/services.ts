import { compare } from "@gnmic-ts/controller-runtime/internal";
import type { Service } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { partsOfKey } from "../keys.ts";
import {
  baseLabels,
  CLUSTER_LABEL,
  labelValue,
  OUTPUT_LABEL,
  PIPELINE_LABEL,
  prometheusServiceName,
  statefulSetName,
  tunnelServiceName,
} from "../names.ts";
import type { ResolvedPipeline } from "../pipeline.ts";
import { namespaceOf } from "../problems.ts";
import { collectorPorts } from "../render/ports.ts";
import { compact, unlessEmpty } from "../util/data.ts";

interface ServiceShape {
  name: string;
  role: "rest-api" | "tunnel" | "prometheus-output";
  ports: readonly { name: string; port: number }[];
  spec: Service["spec"];
  labels?: Record<string, string> | undefined;
  annotations?: Record<string, string> | undefined;
}

/** The headless Service that names the pods, and the tunnel's if there is one. */
export function collectorServices(cluster: Cluster): Service[] {
  const { name } = cluster.metadata;
  const ports = collectorPorts(cluster);
  const headless = service(cluster, {
    name: statefulSetName(name),
    role: "rest-api",
    ports: ports.filter((port) => port.name !== "tunnel"),
    spec: { clusterIP: "None" },
  });
  if (!cluster.spec.grpcTunnel) return [headless];
  const { type = "LoadBalancer", labels, annotations } = cluster.spec.grpcTunnel.service ?? {};
  const tunnel = service(cluster, {
    name: tunnelServiceName(name),
    role: "tunnel",
    ports: ports.filter((port) => port.name === "tunnel"),
    spec: { type },
    labels,
    annotations,
  });
  return [headless, tunnel];
}

/** One Service for each Prometheus output, by name. */
export function prometheusServices(
  cluster: Cluster,
  running: readonly ResolvedPipeline[],
): Service[] {
  const services: Service[] = [];
  const taken = new Set<string>();
  for (const [key, { resource, config, port }] of new Map(
    running.flatMap((it) => [...it.outputs]),
  )) {
    if (config.type !== "prometheus" || port === undefined) continue;
    const { pipeline, name: output } = partsOfKey(key);
    const name = prometheusServiceName(cluster.metadata.name, pipeline || "shared", output, taken);
    taken.add(name);
    const { type = "ClusterIP", labels, annotations } = resource.spec.service ?? {};
    const shape: ServiceShape = {
      name,
      role: "prometheus-output",
      ports: [{ name: "metrics", port }],
      spec: { type },
      labels: {
        ...labels,
        ...(pipeline && { [PIPELINE_LABEL]: labelValue(pipeline) }),
        [OUTPUT_LABEL]: labelValue(output),
      },
      annotations: {
        ...annotations,
        "prometheus.io/scrape": "true",
        "prometheus.io/port": String(port),
        "prometheus.io/path": String(config.path),
      },
    };
    services.push(service(cluster, shape));
  }
  return services.sort((a, b) => compare(a.metadata.name, b.metadata.name));
}

function service(cluster: Cluster, shape: ServiceShape): Service {
  const clusterName = cluster.metadata.name;
  return {
    apiVersion: "v1",
    kind: "Service",
    metadata: compact({
      namespace: namespaceOf(cluster),
      name: shape.name,
      labels: {
        ...shape.labels,
        ...baseLabels(clusterName),
        "operator.gnmic.dev/service-type": shape.role,
      },
      annotations: unlessEmpty(shape.annotations),
    }),
    spec: {
      ...shape.spec,
      selector: { [CLUSTER_LABEL]: clusterName },
      ports: shape.ports.map(({ name, port }) => ({
        name,
        port,
        targetPort: port,
        protocol: "TCP",
      })),
    },
  };
}
