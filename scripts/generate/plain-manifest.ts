import { crdFor, toYaml, type KubeObject, type PolicyRule } from "@gnmic-ts/controller-runtime";
import { KINDS } from "@gnmic-ts/gnmic-api";
import { parse } from "yaml";
import { CHART } from "./chart.ts";
import { GENERATED, read, type Generator } from "./generator.ts";
import { rights } from "./rights.ts";

const PATH = "deploy/gnmic-operator.yaml";
const NAME = "gnmic-operator";
const NAMESPACE = "gnmic-system";
const RBAC = "rbac.authorization.k8s.io";
const LABELS = {
  "app.kubernetes.io/name": NAME,
  "app.kubernetes.io/instance": NAME,
  "control-plane": "controller-manager",
};

/** Those of the chart's values that are not empty by default. */
interface Values {
  image: { repository: string; pullPolicy: string };
  api: { port: number };
  metrics: { port: number };
  targetSource: { concurrency: number };
  health: object;
  resources: object;
  podSecurityContext: object;
  securityContext: object;
}

/**
 * The chart with its default values, as one file. It is made without Helm, so that `npm test` and
 * `npm start` need none; an e2e test holds it to what Helm renders.
 */
export const plainManifest: Generator = {
  owns: PATH,
  files() {
    const values = parse(read(`${CHART}/values.yaml`)) as Values;
    const { appVersion } = parse(read(`${CHART}/Chart.yaml`)) as { appVersion: string };
    const { watched, writeSecrets, leaderElection } = rights();
    const labels = { "pod-security.kubernetes.io/enforce": "restricted" };
    const objects = [
      { apiVersion: "v1", kind: "Namespace", metadata: { name: NAMESPACE, labels } },
      object("v1", "ServiceAccount", NAME, {}),
      ...grant("ClusterRole", `${NAME}-manager`, [...watched, ...writeSecrets]),
      ...grant("Role", `${NAME}-leader-election`, leaderElection),
      service("api", values.api.port),
      service("metrics", values.metrics.port),
      deployment(values, appVersion),
      disruptionBudget(),
      ...KINDS.map((kind) => crdFor(kind)),
    ];
    const note = `# The image ${NAME} is in no registry: docs/install.md says how to name your build.\n`;
    return new Map([[PATH, GENERATED + note + toYaml(objects)]]);
  },
};

function object(apiVersion: string, kind: string, name: string, rest: object): KubeObject {
  const namespace = kind.startsWith("Cluster") ? undefined : NAMESPACE;
  return { apiVersion, kind, metadata: { name, namespace, labels: LABELS }, ...rest };
}

function grant(kind: string, name: string, rules: PolicyRule[]): KubeObject[] {
  return [
    object(`${RBAC}/v1`, kind, name, { rules }),
    object(`${RBAC}/v1`, `${kind}Binding`, name, {
      roleRef: { apiGroup: RBAC, kind, name },
      subjects: [{ kind: "ServiceAccount", name: NAME, namespace: NAMESPACE }],
    }),
  ];
}

function service(name: string, port: number): KubeObject {
  const spec = { selector: LABELS, ports: [{ name, port, targetPort: name }] };
  return object("v1", "Service", `${NAME}-${name}`, { spec });
}

function disruptionBudget(): KubeObject {
  const selector = { matchLabels: LABELS };
  const spec = { maxUnavailable: 1, unhealthyPodEvictionPolicy: "AlwaysAllow", selector };
  return object("policy/v1", "PodDisruptionBudget", NAME, { spec });
}

function spread(): object {
  const over = (topologyKey: string): object => ({
    topologyKey,
    matchLabelKeys: ["pod-template-hash"],
    labelSelector: { matchLabels: LABELS },
  });
  const zones = { weight: 100, podAffinityTerm: over("topology.kubernetes.io/zone") };
  return {
    topologySpreadConstraints: [
      { ...over("kubernetes.io/hostname"), maxSkew: 1, whenUnsatisfiable: "ScheduleAnyway" },
    ],
    affinity: { podAntiAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [zones] } },
  };
}

function deployment(values: Values, version: string): KubeObject {
  const { image, api, metrics, resources, securityContext } = values;
  const ports = { api: api.port, metrics: metrics.port, health: 8081 };
  const container = {
    name: "manager",
    image: `${image.repository}:${version}`,
    imagePullPolicy: image.pullPolicy,
    args: [
      "run",
      "--leader-elect",
      `--health-probe-bind-address=:${ports.health}`,
      `--metrics-bind-address=:${ports.metrics}`,
      `--api-bind-address=:${ports.api}`,
      `--targetsource-concurrency=${values.targetSource.concurrency}`,
    ],
    ports: Object.entries(ports).map(([name, containerPort]) => ({ name, containerPort })),
    ...values.health,
    resources,
    securityContext,
  };
  const pod = {
    serviceAccountName: NAME,
    securityContext: values.podSecurityContext,
    ...spread(),
    containers: [container],
  };
  return object("apps/v1", "Deployment", NAME, {
    spec: {
      replicas: 2,
      strategy: { type: "RollingUpdate", rollingUpdate: { maxSurge: 1, maxUnavailable: 0 } },
      selector: { matchLabels: LABELS },
      template: { metadata: { labels: LABELS }, spec: pod },
    },
  });
}
