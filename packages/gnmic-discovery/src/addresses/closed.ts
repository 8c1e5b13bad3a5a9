// The addresses that no inventory may have, as a source could read or change what is there.
import { matchesSelector, type Pod, type Service } from "@gnmic-ts/controller-runtime";
import { CLUSTER_LABEL } from "@gnmic-ts/gnmic-plan";

export const COLLECTOR = "a collector";
export const API_SERVER = "the API server";
export const OPERATOR = "the operator";

/** A host, by name or IP, that is closed at some port. */
export interface Closed {
  host: string;
  owner: string;
}

/** What is closed at this port, of the collectors' pods and of all Services. */
export function closedInCluster(
  port: number,
  collectors: readonly Pod[],
  services: readonly Service[],
): Closed[] {
  // A finished pod's address may already belong to another.
  const pods = collectors.filter(({ status }) => !/^(Succeeded|Failed)$/.test(status?.phase ?? ""));
  return [
    ...pods.flatMap((pod) => closed(podHosts(pod, port), COLLECTOR)),
    ...services.flatMap((service) => {
      const hosts = serviceHosts(service, port, pods);
      const owner = hosts.length > 0 && ownerOf(service, pods);
      return owner ? closed(hosts, owner) : [];
    }),
  ];
}

/**
 * What is closed at this port, of the Services that a kubelet names in a pod's environment. That
 * has the API server's and our own, whichever namespaces are watched.
 */
export function closedInEnvironment(port: number, env: NodeJS.ProcessEnv): Closed[] {
  const pod = (env.HOSTNAME ?? "").toUpperCase().replaceAll("-", "_");
  return Object.entries(env).flatMap(([variable, host]) => {
    const service = /^(.+)_SERVICE_HOST$/.exec(variable)?.[1];
    if (!service || Number(env[`${service}_SERVICE_PORT`]) !== port) return [];
    if (service === "KUBERNETES") return closed([host], API_SERVER);
    const release = /^(.+_)(API|METRICS|WEBHOOKS)$/.exec(service)?.[1];
    return release && pod.startsWith(release) ? closed([host], OPERATOR) : [];
  });
}

function closed(hosts: readonly (string | undefined)[], owner: string): Closed[] {
  return hosts.flatMap((host) => (host ? [{ host, owner }] : []));
}

/** Every port of a pod's own address, since its outputs listen on ports that it does not declare. */
function podHosts(pod: Pod, port: number): (string | undefined)[] {
  const { spec, status } = pod;
  const declared = spec?.containers.flatMap(({ ports }) => ports ?? []) ?? [];
  const isOwn = !spec?.hostNetwork || declared.some((one) => one.containerPort === port);
  return [
    ...(isOwn ? [status?.podIP, ...(status?.podIPs ?? []).map(({ ip }) => ip)] : []),
    ...(declared.some(({ hostPort }) => hostPort === port) ? nodeHosts(pod) : []),
  ];
}

function nodeHosts({ status }: Pod): (string | undefined)[] {
  return [status?.hostIP, ...(status?.hostIPs ?? []).map(({ ip }) => ip)];
}

function serviceHosts(
  { spec = {}, status }: Service,
  port: number,
  pods: readonly Pod[],
): (string | undefined)[] {
  const { ports = [], clusterIP, clusterIPs = [], externalIPs = [] } = spec;
  const nodes = ports.some(({ nodePort }) => nodePort === port) ? pods.flatMap(nodeHosts) : [];
  if (!ports.some((one) => one.port === port)) return nodes;
  const balancers = (status?.loadBalancer?.ingress ?? []).map(({ ip, hostname }) => ip ?? hostname);
  const hosts = [clusterIP, ...clusterIPs, ...externalIPs, ...balancers, ...nodes];
  return hosts.filter((host) => host !== "None");
}

function ownerOf({ metadata, spec }: Service, pods: readonly Pod[]): string | undefined {
  const { namespace, name, labels = {} } = metadata;
  if (namespace === "default" && name === "kubernetes") return API_SERVER;
  if (labels["app.kubernetes.io/name"] === "gnmic-operator") return OPERATOR;
  const matchLabels = spec?.selector ?? {};
  // Someone's own Service in front of the pods leads to the same ports as ours.
  const selects = ({ metadata: pod }: Pod): boolean =>
    pod.namespace === namespace && matchesSelector({ matchLabels }, pod.labels);
  const isInFront = Object.keys(matchLabels).length > 0 && pods.some(selects);
  return CLUSTER_LABEL in labels || isInFront ? COLLECTOR : undefined;
}
