/** A kubelet that has not acted by then is taken for dead. */
const DEAD_KUBELET_MS = 30_000;
/** For one that does not tell. It is busy with a pod for up to 2 s, and outputs need 10 of the 15. */
const QUIET_KUBELET_MS = 3_000;

/** What Kubernetes says of a pod's deletion. */
export interface DeletionFacts {
  uid: string;
  terminating: boolean;
  /** Whether its kubelet has acted on its latest change. None tells before Kubernetes 1.34. */
  observed?: boolean | undefined;
}

/**
 * Tells when a deleted pod's `preStop` sleep has begun. From then on nothing cuts it short, but a
 * kubelet that finds a forced deletion already waiting gives the outputs no time to flush.
 */
export class Departure {
  /** When the sleep can be taken to have begun. */
  asleepAt = Infinity;
  #deleted: { uid: string; at: number } | undefined;

  note(pod: DeletionFacts | undefined, now: number): void {
    if (!pod?.terminating) {
      this.asleepAt = Infinity;
      return;
    }
    if (this.#deleted?.uid !== pod.uid) this.#deleted = { uid: pod.uid, at: now };
    const patienceMs = pod.observed === undefined ? QUIET_KUBELET_MS : DEAD_KUBELET_MS;
    this.asleepAt = this.#deleted.at + (pod.observed ? 0 : patienceMs);
  }
}
