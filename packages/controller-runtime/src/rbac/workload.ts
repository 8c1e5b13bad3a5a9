import type { OperatorOptions } from "../options/operator.ts";
import type { Deployment, Service } from "../resource/builtin.ts";
import type { KubeObject } from "../resource/object.ts";
import { endpointOf } from "../webhook/endpoint.ts";
import { hooksOf } from "../webhook/hooks.ts";
import type { Installation } from "./rbac.ts";

/** What the `restricted` Pod Security Standard asks for. The image names the user. */
const RESTRICTED = {
  runAsNonRoot: true,
  allowPrivilegeEscalation: false,
  readOnlyRootFilesystem: true,
  capabilities: { drop: ["ALL"] },
  seccompProfile: { type: "RuntimeDefault" },
};

/** An operator's Deployment and, if it has webhooks, their Service. */
export function workloadFor(
  options: OperatorOptions,
  installation: Installation & { namespace: string; image: string },
): KubeObject[] {
  const { name = "operator", healthAddress, metricsAddress, leaderElection, versions } = options;
  const { namespace, image, serviceAccount = name } = installation;
  const labels = { "app.kubernetes.io/name": name };
  const hasWebhooks = hooksOf(options).length > 0 || Boolean(versions?.length);
  const webhooks = hasWebhooks ? endpointOf(options, namespace) : undefined;
  const addresses = { health: healthAddress, metrics: metricsAddress, webhooks: webhooks?.address };
  const probe = (path: string): object | undefined =>
    healthAddress ? { httpGet: { path, port: "health" } } : undefined;
  const container = {
    name: "operator",
    image,
    ports: Object.entries(addresses).flatMap(([port, address]) =>
      address ? [{ name: port, containerPort: Number(address.split(":").at(-1)) }] : [],
    ),
    readinessProbe: probe("/readyz"),
    livenessProbe: probe("/healthz"),
    resources: { requests: { cpu: "50m", memory: "128Mi" } },
    securityContext: RESTRICTED,
  };
  const deployment: Deployment = {
    apiVersion: "apps/v1",
    kind: "Deployment",
    metadata: { namespace, name, labels },
    spec: {
      // With no election, two must never run at once.
      ...(leaderElection ? { replicas: 2 } : { replicas: 1, strategy: { type: "Recreate" } }),
      selector: { matchLabels: labels },
      template: {
        metadata: { labels },
        spec: { serviceAccountName: serviceAccount, containers: [container] },
      },
    },
  };
  if (!webhooks || webhooks.origin) return [deployment];
  const service: Service = {
    apiVersion: "v1",
    kind: "Service",
    metadata: { namespace: webhooks.namespace, name: webhooks.name, labels },
    spec: { selector: labels, ports: [{ port: webhooks.servicePort, targetPort: "webhooks" }] },
  };
  return [deployment, service];
}
