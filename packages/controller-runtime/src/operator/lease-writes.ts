import type { JsonPatchOperation } from "../client/client.ts";
import type { Lease } from "../resource/builtin.ts";
import type { ObjectKey } from "../resource/object.ts";

export const LEASE_SECONDS = 15;

/** Takes the Lease. Its resource version makes sure that only one replica succeeds. */
export function claim(
  key: ObjectKey,
  current: Lease | undefined,
  identity: string,
  now: number,
): Lease {
  const { holderIdentity, acquireTime, leaseTransitions = -1 } = current?.spec ?? {};
  const again = holderIdentity === identity;
  return {
    apiVersion: "coordination.k8s.io/v1",
    kind: "Lease",
    metadata: current?.metadata ?? key,
    spec: {
      holderIdentity: identity,
      leaseDurationSeconds: LEASE_SECONDS,
      acquireTime: again ? acquireTime : microTime(now),
      renewTime: microTime(now),
      leaseTransitions: again ? leaseTransitions : leaseTransitions + 1,
    },
  };
}

/** It names no resource version, so it works whatever became of the renewal before it. */
export function renewal(identity: string, now: number): JsonPatchOperation[] {
  return [
    heldBy(identity),
    { op: "add", path: "/spec/renewTime", value: microTime(now) },
    { op: "add", path: "/spec/leaseDurationSeconds", value: LEASE_SECONDS },
  ];
}

export function release(identity: string): JsonPatchOperation[] {
  return [heldBy(identity), { op: "remove", path: "/spec/holderIdentity" }];
}

function heldBy(identity: string): JsonPatchOperation {
  return { op: "test", path: "/spec/holderIdentity", value: identity };
}

/** The API server takes no other number of digits than six. */
function microTime(ms: number): string {
  return new Date(ms).toISOString().replace("Z", "000Z");
}
