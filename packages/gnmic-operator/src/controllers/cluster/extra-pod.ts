import { Pod, type Client } from "@gnmic-ts/controller-runtime";
import type { Fleet } from "@gnmic-ts/gnmic-fleet";
import { EXTRA_POD_LABEL } from "@gnmic-ts/gnmic-plan/internal";

/** Labels the extra pod of a rollout, which no template can do, and unlabels one that is to stay. */
export async function labelExtraPod(
  fleet: Fleet,
  pods: readonly Pod[],
  client: Client,
): Promise<void> {
  for (const { ordinal, pod } of fleet.members.values()) {
    const extra = ordinal === fleet.spare?.ordinal;
    if (!pod || pod.terminating || (!extra && ordinal >= fleet.plan.replicas)) continue;
    const metadata = pods.find((it) => it.metadata.uid === pod.uid)?.metadata;
    if (!metadata || extra === (metadata.labels?.[EXTRA_POD_LABEL] !== undefined)) continue;
    await client.patch(Pod, metadata, {
      metadata: { labels: { [EXTRA_POD_LABEL]: extra ? "true" : null } },
    });
  }
}
