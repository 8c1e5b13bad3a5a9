import type { Selector } from "@gnmic-ts/controller-runtime";
import { DEFAULT_CLUSTER_DOMAIN } from "@gnmic-ts/gnmic-plan/internal";

/** How the gNMIc controllers are tuned. */
export abstract class Settings {
  /** The DNS domain of the Kubernetes cluster. */
  abstract readonly clusterDomain: string;
  /** How long a pod may ignore its changes before it is deleted as wedged. */
  abstract readonly wedgedAfterMs: number;
  /** How many TargetSources are synced at once. */
  abstract readonly targetSourceConcurrency: number;
  /** The paths of a client certificate and its root, used toward the pods if they exist. */
  abstract readonly tlsFiles: { cert: string; key: string; ca: string };
  /** Where every replica serves the operator's API, such as ":8082". Default: nowhere. */
  abstract readonly apiAddress?: string | undefined;
  /** Whether that API shows plans. Checking its callers takes cluster-wide rights. Default: no. */
  abstract readonly planRoute?: boolean | undefined;
  /** Whether status follows the data, and not only the connections. Default: yes. */
  readonly checkData?: boolean | undefined;
  /** What a Secret must match for a resource to use it. Default: any will do. */
  readonly secretSelector?: Selector | undefined;
  /** The only hosts and ranges that HTTP and Consul discovery dial. Default, or empty: any. */
  readonly discoveryAllow?: readonly string[] | undefined;
}

export const DEFAULT_SETTINGS = {
  clusterDomain: DEFAULT_CLUSTER_DOMAIN,
  wedgedAfterMs: 120_000,
  targetSourceConcurrency: 4,
  tlsFiles: {
    cert: "/etc/gnmic-operator/certs/tls.crt",
    key: "/etc/gnmic-operator/certs/tls.key",
    ca: "/etc/gnmic-operator/ca/ca.crt",
  },
} satisfies Settings;
