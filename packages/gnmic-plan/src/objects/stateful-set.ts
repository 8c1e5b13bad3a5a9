import type { StatefulSet } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { CONFIG_DIR } from "../mounts.ts";
import { baseLabels, CLUSTER_LABEL, configMapName, statefulSetName } from "../names.ts";
import { namespaceOf } from "../problems.ts";
import { collectorPorts } from "../render/ports.ts";
import { compact, unlessEmpty } from "../util/data.ts";
import { sha256 } from "../util/hash.ts";
import { revisionKey } from "./config-map.ts";
import {
  containerSettings,
  OPENSHIFT_MARK,
  podSettings,
  type Container,
  type PodSpec,
} from "./pod-settings.ts";
import { tlsVolumes, type TlsContext, type TlsVolumes } from "./tls-volumes.ts";

// gNMIc reads its file once, so a change to it has to roll the pods.
const CONFIG_HASH_ANNOTATION = "operator.gnmic.dev/bootstrap-config";

/**
 * Time to hand its devices over, and then for its outputs to flush, which the slowest do every 10 s.
 * gNMIc itself exits at once on SIGTERM. The kubelet does the sleeping, as some images have no shell.
 */
const LINGER_SECONDS = 15;

/** Its pod template depends on neither replicas nor Pipelines, so that those never roll a pod. */
export function statefulSet(
  cluster: Cluster,
  config: string,
  context: TlsContext & { openShift?: boolean | undefined },
): StatefulSet {
  const { name } = cluster.metadata;
  const labels = baseLabels(name);
  const { podTemplate } = cluster.spec;
  const settings = podSettings(cluster, context.openShift);
  const tls = tlsVolumes(cluster, { ...context, fsGroup: settings.securityContext?.fsGroup });
  const volumes = (podTemplate?.volumes ?? []) as unknown as NonNullable<PodSpec["volumes"]>;
  return {
    apiVersion: "apps/v1",
    kind: "StatefulSet",
    metadata: {
      namespace: namespaceOf(cluster),
      name: statefulSetName(name),
      labels,
      ...(context.openShift && { annotations: { [OPENSHIFT_MARK]: "true" } }),
    },
    spec: {
      replicas: cluster.spec.replicas ?? 1,
      serviceName: statefulSetName(name),
      podManagementPolicy: "Parallel",
      selector: { matchLabels: { [CLUSTER_LABEL]: name } },
      template: {
        metadata: {
          labels: { ...podTemplate?.labels, ...labels },
          annotations: {
            ...podTemplate?.annotations,
            [CONFIG_HASH_ANNOTATION]: sha256(config),
            ...tls.annotations,
          },
        },
        spec: {
          ...settings,
          // Our Services would turn into GNMIC_* variables, which gNMIc reads as settings.
          enableServiceLinks: false,
          containers: [container(cluster, config, tls)],
          volumes: [
            { name: "config", configMap: { name: configMapName(name) } },
            ...tls.volumes,
            ...volumes,
          ],
        },
      },
    },
  };
}

function container(cluster: Cluster, config: string, tls: TlsVolumes): Container {
  const { image, env, resources, podTemplate } = cluster.spec;
  const mounts = (podTemplate?.volumeMounts ?? []) as unknown as TlsVolumes["mounts"];
  // TCP, as with mutual TLS even the health route wants a client certificate.
  const tcpSocket = { port: "rest" };
  return compact({
    name: "gnmic",
    image,
    ...containerSettings(cluster),
    command: ["/app/gnmic", "collector", "--config", `${CONFIG_DIR}/${revisionKey(config)}`],
    ports: collectorPorts(cluster).map(({ name, port }) => ({
      name,
      containerPort: port,
      protocol: "TCP",
    })),
    // The client library types a quantity as a string; Kubernetes takes a number too.
    env: unlessEmpty(env) as Container["env"],
    resources: unlessEmpty(resources) as Container["resources"],
    volumeMounts: [
      // With a subPath, a container that restarts while its ConfigMap changes can fail to mount it.
      { name: "config", mountPath: CONFIG_DIR },
      ...tls.mounts,
      ...mounts,
    ],
    lifecycle: { preStop: { sleep: { seconds: LINGER_SECONDS } } },
    // Often, as a rollout and a pod's first targets wait for it.
    readinessProbe: { tcpSocket, periodSeconds: 1, failureThreshold: 3 },
    // gNMIc stays alive without its API when it cannot load its file.
    livenessProbe: { tcpSocket, periodSeconds: 10, failureThreshold: 6 },
  });
}
