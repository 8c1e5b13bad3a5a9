import type { Pipeline, TunnelDeviceStatus, TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";
import { picked } from "./selection.ts";

/** A device that has dialled in, as its policy's status has it. */
export interface DialledIn extends TunnelDeviceStatus {
  policy: TunnelTargetPolicy;
}

export function dialledIn(policies: readonly TunnelTargetPolicy[]): DialledIn[] {
  return policies.flatMap((policy) =>
    (policy.status?.devices ?? []).map((device) => Object.assign({ policy }, device)),
  );
}

/** Those of its namespace's Pipelines that collect from it. */
export function pipelinesOfTunnel(
  { policy, cluster }: DialledIn,
  pipelines: readonly Pipeline[],
): Pipeline[] {
  const picks = ({
    tunnelTargetPolicyRefs: refs,
    tunnelTargetPolicySelectors: selectors,
  }: Pipeline["spec"]): boolean => picked([policy], refs, selectors).includes(policy.metadata.name);
  return pipelines.filter(
    ({ spec }) => spec?.enabled && spec.clusterRef === cluster && picks(spec),
  );
}
