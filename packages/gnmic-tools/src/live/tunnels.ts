import type { TunnelDeviceStatus, TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";

/** A device that has dialled in, as its policy's status has it. */
export interface DialledIn extends TunnelDeviceStatus {
  policy: TunnelTargetPolicy;
}

export function dialledIn(policies: readonly TunnelTargetPolicy[]): DialledIn[] {
  return policies.flatMap((policy) =>
    (policy.status?.devices ?? []).map((device) => Object.assign({ policy }, device)),
  );
}
