import { isApiError, Pod, type Client } from "@gnmic-ts/controller-runtime";
import type { Fleet } from "@gnmic-ts/gnmic-fleet";

/** Short of 0, which would free the pod's name while it still runs. */
const HURRIED_SECONDS = 1;

/** Deletes the pods that there is no point in waiting for. */
export async function deleteHopelessPods(
  fleet: Fleet,
  pods: readonly Pod[],
  client: Client,
): Promise<void> {
  const { set, step } = fleet.rollout;
  // Kubernetes replaces no pod, under some policies, while a broken old one is in the way.
  const released = set?.observed ? Math.max(set.partition, step.partition) : Infinity;
  const broken = fleet.members
    .values()
    .filter(
      ({ ordinal, pod }) => ordinal >= released && pod?.outdated && !pod.ready && !pod.terminating,
    );
  const hurried = [...fleet.wedged.values(), ...broken.map(({ pod }) => pod?.uid)];
  // These stream nothing, so their names are safe to free, and they flush in a sleep that has begun.
  const forced = fleet.stranded.map(({ pod }) => pod?.uid);
  for (const { metadata } of pods) {
    const { uid, deletionGracePeriodSeconds = Infinity } = metadata as typeof metadata & {
      deletionGracePeriodSeconds?: number;
    };
    const unforced = hurried.includes(uid) ? HURRIED_SECONDS : Infinity;
    const gracePeriodSeconds = forced.includes(uid) ? 0 : unforced;
    if (deletionGracePeriodSeconds <= gracePeriodSeconds) continue;
    await client.delete(Pod, metadata, { uid, gracePeriodSeconds }).catch((error: unknown) => {
      // It has been replaced meanwhile.
      if (!isApiError(error, 409)) throw error;
    });
  }
}
