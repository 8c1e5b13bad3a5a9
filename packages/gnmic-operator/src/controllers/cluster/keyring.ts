import { keyOf, type ObjectKey, type Pod } from "@gnmic-ts/controller-runtime";
import type { ClientCredentials, CollectorEndpoint } from "@gnmic-ts/gnmic-fleet";
import { podDnsName, servesTls } from "@gnmic-ts/gnmic-plan";

interface Held {
  /** Which run of the pod's container they are for, once one has started. */
  run: string | undefined;
  credentials: ClientCredentials | undefined;
}

/**
 * The credentials for each pod that serves TLS. A renewal under the same roots counts at once. A
 * running pod knows nothing of new roots, so it keeps what it has until it is replaced.
 */
export class Keyring {
  /** By Cluster, then by the pod's UID. */
  readonly #held = new Map<string, Map<string | undefined, Held>>();

  constructor(private readonly clusterDomain: string) {}

  update(
    cluster: ObjectKey,
    pods: readonly Pod[],
    credentialsFor: (pod: Pod) => ClientCredentials | undefined,
  ): void {
    const before = this.#held.get(keyOf(cluster));
    const after = pods.filter(servesTls).map((pod) => {
      const held = before?.get(pod.metadata.uid);
      const run = runOf(pod);
      // A pod keeps its files when their Secret is lost.
      const current = credentialsFor(pod) ?? held?.credentials;
      const keeps =
        held?.credentials && run && held.run === run && held.credentials.ca !== current?.ca;
      return [pod.metadata.uid, keeps ? held : { run, credentials: current }] as const;
    });
    this.#held.set(keyOf(cluster), new Map(after));
  }

  tlsFor(cluster: ObjectKey, pod: Pod, ordinal: number): CollectorEndpoint["tls"] {
    if (!servesTls(pod)) return undefined;
    const [key, { uid }] = [keyOf(cluster), pod.metadata];
    return {
      serverName: podDnsName(cluster, ordinal, this.clusterDomain),
      credentials: () => this.#held.get(key)?.get(uid)?.credentials,
    };
  }

  forget(cluster: ObjectKey): void {
    this.#held.delete(keyOf(cluster));
  }
}

function runOf({ status }: Pod): string | undefined {
  const collector = status?.containerStatuses?.find(({ name }) => name === "gnmic");
  return collector?.state?.running ? String(collector.restartCount) : undefined;
}
