import { isApiError, Pod, type Client } from "@gnmic-ts/controller-runtime";
import type { Fleet } from "@gnmic-ts/gnmic-fleet";

/** Short of 0, which would free the pod's name while it still runs. */
const HURRIED_SECONDS = 1;

/** Deletes the pods that there is no point in waiting for, and cuts their last sleep short. */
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
  const uids = [
    ...fleet.wedged.values(),
    ...[...broken, ...fleet.stranded].map(({ pod }) => pod?.uid),
  ];
  for (const { metadata } of pods.filter((pod) => uids.includes(pod.metadata.uid))) {
    const { uid, deletionGracePeriodSeconds = Infinity } = metadata as typeof metadata & {
      deletionGracePeriodSeconds?: number;
    };
    if (deletionGracePeriodSeconds <= HURRIED_SECONDS) continue;
    await client
      .delete(Pod, metadata, { uid, gracePeriodSeconds: HURRIED_SECONDS })
      .catch((error: unknown) => {
        // It has been replaced meanwhile.
        if (!isApiError(error, 409)) throw error;
      });
  }
}
