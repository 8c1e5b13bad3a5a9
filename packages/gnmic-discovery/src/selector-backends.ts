import { isDeepStrictEqual } from "node:util";
import {
  Pod,
  selectorProblem,
  Service,
  specOrLabelsChanged,
  Stalled,
  type Kind,
  type KubeObject,
  type Selector,
  type WatchedKind,
} from "@gnmic-ts/controller-runtime";
import type { DiscoveryBackend, DiscoveryContext } from "./backend.ts";
import type { DiscoveredDevice, Inventory } from "./inventory.ts";

const PORT_NAME = "gnmi";

/** A cluster has many Pods, so they are watched only once a source reads them, and cut down. */
export const WATCHED_PODS: WatchedKind<Pod> = {
  kind: Pod,
  lazy: true,
  transform: trimPod,
  when: (before, after) => !isDeepStrictEqual(podDevice(before), podDevice(after)),
};

/** Whole, so as to share the watch that the Cluster controller has anyway. */
export const WATCHED_SERVICES: WatchedKind<Service> = { kind: Service, when: specOrLabelsChanged };

/** Takes each matching Pod for a device, from when it has an IP until it ends. Ready or not. */
export class PodSelectorBackend implements DiscoveryBackend<Selector> {
  readonly authoritative = true;

  async discover(selector: Selector, ctx: DiscoveryContext): Promise<Inventory> {
    const pods = await select(Pod, selector, ctx);
    return { devices: pods.flatMap((pod) => podDevice(pod) ?? []) };
  }
}

/** Takes each matching Service for a device, at its full DNS name. */
export class ServiceSelectorBackend implements DiscoveryBackend<Selector> {
  readonly authoritative = true;

  constructor(private readonly clusterDomain: string) {}

  async discover(selector: Selector, ctx: DiscoveryContext): Promise<Inventory> {
    const services = await select(Service, selector, ctx);
    const devices = services.map((service) => {
      const { name, namespace, labels } = service.metadata;
      const address = `${name}.${namespace}.svc.${this.clusterDomain}`;
      return { name, address, port: servicePort(service), labels };
    });
    return { devices };
  }
}

function select<T extends KubeObject>(
  kind: Kind<T>,
  labels: Selector,
  ctx: DiscoveryContext,
): Promise<readonly T[]> {
  const problem = selectorProblem(labels);
  if (problem) throw new Stalled("InvalidSpec", `The selector is invalid: ${problem}`);
  return ctx.list(kind, { labels });
}

/** A Pod with no IP is left out, not skipped: the address that its namesake had may be another's now. */
function podDevice({ metadata, spec, status }: Pod): DiscoveredDevice | undefined {
  const { podIP, phase } = status ?? {};
  if (!podIP || phase === "Succeeded" || phase === "Failed" || metadata.deletionTimestamp)
    return undefined;
  const ports = spec?.containers.flatMap((container) => container.ports ?? []);
  const port = ports?.find(({ name }) => name === PORT_NAME)?.containerPort;
  return { name: metadata.name, address: podIP, port, labels: metadata.labels };
}

function servicePort({ spec }: Service): number | undefined {
  const { port, targetPort } = spec?.ports?.find(({ name }) => name === PORT_NAME) ?? {};
  // The name of a headless Service leads straight to its Pods, with no proxy to map the port.
  return spec?.clusterIP === "None" && typeof targetPort === "number" ? targetPort : port;
}

function trimPod({ apiVersion, kind, metadata, spec, status }: Pod): Pod {
  const { name, labels, deletionTimestamp } = metadata;
  // A sidecar is an init container.
  const containers = [...(spec?.containers ?? []), ...(spec?.initContainers ?? [])]
    .filter(({ ports }) => ports)
    .map(({ name, ports }) => ({ name, ports }));
  return {
    apiVersion,
    kind,
    metadata: { name, labels, deletionTimestamp },
    spec: { containers },
    status: { phase: status?.phase, podIP: status?.podIP },
  };
}
