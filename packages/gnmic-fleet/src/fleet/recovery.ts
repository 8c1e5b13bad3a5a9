// A fleet keeps nothing that it could not find again. After an operator restart the pods are the
// record of placement, and stored status stands in for a pod that cannot be asked or is empty.
import type { ClusterPlan } from "@gnmic-ts/gnmic-plan";
import type { DeviceBook, DeviceFault, Silences } from "../link/device-book.ts";
import type { OutputReport } from "./deliveries.ts";
import type { Member } from "./member.ts";

/** What a Target's status says of it, for one Cluster. */
export interface TargetRecord {
  key: string;
  ordinal: number;
  streaming: boolean;
  fault?: Omit<DeviceFault, "revision"> | undefined;
  heldSince?: number | undefined;
  silences?: Silences | undefined;
}

/** What a policy's status says of a device that has dialled in. */
export type TunnelRecord = Pick<TargetRecord, "key" | "heldSince" | "silences">;

/** What stored status says of a Cluster. */
export interface FleetRecord {
  targets: readonly TargetRecord[];
  tunnelDevices?: readonly TunnelRecord[];
  /** What the Pipelines say of their outputs. */
  outputs?: readonly OutputReport[];
  balancedOver: readonly number[] | undefined;
}

export function recoverDevices(record: FleetRecord, plan: ClusterPlan, devices: DeviceBook): void {
  for (const { key, streaming, fault, heldSince, silences } of record.targets) {
    const revision = plan.targets.get(key)?.revision;
    if (revision === undefined) continue;
    if (streaming) devices.noteStreaming(key);
    if (fault) devices.noteFault(key, { ...fault, revision });
    if (heldSince !== undefined) devices.holdBack(key, revision, heldSince);
    if (silences) devices.silences.set(key, silences);
  }
}

export function recoverTunnelDevices(
  { tunnelDevices = [] }: FleetRecord,
  devices: DeviceBook,
): void {
  for (const { key, heldSince, silences } of tunnelDevices) {
    if (heldSince !== undefined) devices.holdBack(key, "", heldSince);
    if (silences) devices.silences.set(key, silences);
  }
}

/** Where each target is. Of two pods that have one, the one that streams it keeps it. */
export function recoverOwners(record: FleetRecord, members: Iterable<Member>): Map<string, number> {
  const recorded = new Map(record.targets.map(({ key, ordinal }) => [key, ordinal]));
  const owners = new Map(recorded);
  const claims = new Map<string, number>();
  for (const { ordinal, link } of members) {
    for (const { key, stored, health } of link?.targets.tracks.values() ?? []) {
      // What runs but is not stored is on its way out.
      if (!stored) continue;
      const claim = (health === "streaming" ? 2 : 0) + (recorded.get(key) === ordinal ? 1 : 0);
      if (claim <= (claims.get(key) ?? -1)) continue;
      claims.set(key, claim);
      owners.set(key, ordinal);
    }
  }
  return owners;
}

/**
 * Whose targets the extra pod of a rollout runs: those of the next old pod, unless the one that was
 * replaced before it has yet to get its own back, and so has fewer.
 */
export function recoverLender(
  owners: ReadonlyMap<string, number>,
  own: readonly Member[],
  partition: number,
): number {
  const last = own[partition];
  const next = own.findLast(({ pod }) => pod?.outdated) ?? last ?? own.at(-1);
  if (!last || !next) return next?.ordinal ?? 0;
  const load = ({ ordinal }: Member): number =>
    owners.values().reduce((sum, pod) => sum + Number(pod === ordinal), 0);
  return !last.up || last.pod?.outdated || load(last) < load(next) ? last.ordinal : next.ordinal;
}

/**
 * With no record, as after another operator, the pods that have targets count as even. One that is
 * going, or has lost targets since the record, may have lent them just as the last operator went.
 */
export function recoverBalance(
  record: FleetRecord,
  owners: ReadonlyMap<string, number>,
  members: Iterable<Member>,
): number[] {
  const pods = new Set(record.balancedOver ?? owners.values());
  for (const { key, ordinal } of record.targets)
    if (owners.get(key) !== ordinal) pods.delete(ordinal);
  for (const { ordinal, pod } of members) if (pod?.terminating) pods.delete(ordinal);
  return [...pods].sort((a, b) => a - b);
}
