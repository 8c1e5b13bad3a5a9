import type { Pod, StatefulSet } from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { CollectorEndpoint, PodFacts } from "@gnmic-ts/gnmic-fleet";
import { lacksClientFiles, podOrdinal } from "@gnmic-ts/gnmic-plan";
import type { Keyring } from "./keyring.ts";

type ContainerStatus = NonNullable<NonNullable<Pod["status"]>["containerStatuses"]>[number];

/** Others may carry its label, too. */
export function podsOf(statefulSet: StatefulSet | undefined, labelled: readonly Pod[]): Pod[] {
  return labelled.filter(({ metadata }) =>
    metadata.ownerReferences?.some(({ uid }) => uid === statefulSet?.metadata.uid),
  );
}

/** What a fleet needs to know of the StatefulSet's pods. */
export function podFacts(
  cluster: Cluster,
  pods: readonly Pod[],
  statefulSet: StatefulSet | undefined,
  keyring: Keyring,
): PodFacts[] {
  const newestRevision = statefulSet?.status?.updateRevision;
  return pods.flatMap((pod) => {
    const ordinal = podOrdinal(pod.metadata.name);
    if (ordinal === undefined) return [];
    const endpoint = endpointOf(pod, keyring.tlsFor(cluster.metadata, pod, ordinal));
    const lacksTlsFiles = lacksClientFiles(pod, cluster);
    const locked = endpoint?.tls !== undefined && !endpoint.tls.credentials();
    return [{ ...stateOf(pod, newestRevision), ordinal, endpoint, lacksTlsFiles, locked }];
  });
}

function stateOf(
  pod: Pod,
  newestRevision: string | undefined,
): Omit<PodFacts, "ordinal" | "endpoint"> {
  const { uid = "", labels = {}, deletionTimestamp } = pod.metadata;
  const { containerStatuses = [] } = pod.status ?? {};
  const status = containerStatuses.find(isCollector);
  const { state, restartCount = 0 } = status ?? {};
  return {
    uid,
    ready: isReady(pod),
    lingers: pod.spec?.containers.find(isCollector)?.lifecycle?.preStop !== undefined,
    terminating: deletionTimestamp !== undefined,
    observed: isObserved(pod),
    exited: hasFinished(pod) || (state !== undefined && !state.running),
    backingOff: status !== undefined && isBackingOff(status),
    restarts: restartCount,
    outdated: newestRevision !== undefined && labels["controller-revision-hash"] !== newestRevision,
  };
}

function isObserved({ metadata: { generation = 0 }, status }: Pod): boolean | undefined {
  return status?.observedGeneration ? status.observedGeneration >= generation : undefined;
}

/** The kubelet restarts a container at once only the first time, and may be slow to give the reason. */
function isBackingOff({ state, restartCount }: ContainerStatus): boolean {
  return (
    state?.waiting?.reason === "CrashLoopBackOff" ||
    (state?.terminated !== undefined && restartCount > 0)
  );
}

function endpointOf(pod: Pod, tls: CollectorEndpoint["tls"]): CollectorEndpoint | undefined {
  const ip = pod.status?.podIP;
  // The pod's own port, which during a rollout is not the Cluster's.
  const ports = pod.spec?.containers.find(isCollector)?.ports;
  const port = ports?.find(({ name }) => name === "rest")?.containerPort;
  // A finished pod's address may already belong to another.
  return ip && port && !hasFinished(pod) ? { ip, port, tls } : undefined;
}

export function isReady({ status }: Pod): boolean {
  return (
    status?.conditions?.some(({ type, status }) => type === "Ready" && status === "True") ?? false
  );
}

function hasFinished({ status }: Pod): boolean {
  return status?.phase === "Succeeded" || status?.phase === "Failed";
}

function isCollector({ name }: { name: string }): boolean {
  return name === "gnmic";
}
