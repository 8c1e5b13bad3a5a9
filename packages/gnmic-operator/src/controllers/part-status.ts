// What the pods show of Outputs and of TunnelTargetPolicies. `fleets` are by Cluster name.
import { keyOf, parseKey, type Context, type Kind } from "@gnmic-ts/controller-runtime";
import { timestamp, truncate } from "@gnmic-ts/controller-runtime/internal";
import { Output, TunnelTargetPolicy, type TunnelDeviceStatus } from "@gnmic-ts/gnmic-api";
import {
  componentFailures,
  reportOutputs,
  reportTunnels,
  type Fleet,
  type TunnelReport,
} from "@gnmic-ts/gnmic-fleet";
import { partsOfKey } from "@gnmic-ts/gnmic-plan/internal";
import { judgeComponents, type Verdict } from "./verdict.ts";

const MAX_DEVICES = 500;
/** So that the whole list fits into an object. */
const MAX_MESSAGE_LENGTH = 500;

/** For each kind, by name: a text that changes when that object's status may have to. */
export function observations(
  fleet: Fleet,
  cluster: string,
  now: number,
): [Kind, Map<string, string>][] {
  const outputs = [...componentFailures(fleet, now), ...reportOutputs(fleet, cluster, now)];
  const tunnels = reportTunnels(fleet, cluster, now);
  const asText = (groups: Map<string, object[]>): Map<string, string> =>
    new Map(groups.entries().map(([name, reports]) => [name, JSON.stringify(reports)]));
  return [
    [Output, asText(Map.groupBy(outputs, ({ key }) => partsOfKey(key).name))],
    [TunnelTargetPolicy, asText(Map.groupBy(tunnels, ({ policy }) => parseKey(policy).name))],
  ];
}

export function judgeOutput(
  { metadata }: Output,
  fleets: ReadonlyMap<string, Fleet>,
  now: number,
): Verdict | undefined {
  const checked = [...fleets].filter(([, { checksData }]) => checksData);
  const isOwn = ({ key }: { key: string }): boolean => partsOfKey(key).name === metadata.name;
  return judgeComponents(
    checked
      .flatMap(([, fleet]) => componentFailures(fleet, now))
      .filter((it) => it.kind === "outputs" && isOwn(it)),
    checked.flatMap(([cluster, fleet]) => reportOutputs(fleet, cluster, now)).filter(isOwn),
  );
}

/** A device that fails is no fault of its policy, as it is none of its Cluster. */
export function reportDevices(
  { metadata }: TunnelTargetPolicy,
  fleets: ReadonlyMap<string, Fleet>,
  now: number,
  { status }: Context<TunnelTargetPolicy>,
): undefined {
  const devices = [...fleets].flatMap(([cluster, fleet]) =>
    reportTunnels(fleet, cluster, now)
      .filter(({ policy }) => policy === keyOf(metadata))
      .map((report) => ({ ...report, cluster })),
  );
  const checked = fleets.values().some(({ checksData }) => checksData);
  status.devicesCount = checked ? devices.length : undefined;
  status.failingDevicesCount = checked
    ? devices.filter(({ outcome }) => outcome === "failing").length
    : undefined;
  const listed = devices.toSorted((a, b) => urgency(b) - urgency(a)).slice(0, MAX_DEVICES);
  status.devices = listed[0] && listed.map(deviceStatus);
}

function urgency({ outcome, silent }: TunnelReport): number {
  return outcome === "failing" ? 2 : Number(outcome === "pending" || silent !== undefined);
}

function deviceStatus(device: TunnelReport & { cluster: string }): TunnelDeviceStatus {
  const { id, cluster, pod, outcome, reason, message, silent, heldSince } = device;
  return {
    id,
    cluster,
    pod,
    reason,
    ...(outcome !== "streaming" && { message: truncate(message, MAX_MESSAGE_LENGTH) }),
    ...(silent && { silentSubscriptions: { ...silent } }),
    ...(heldSince !== undefined && { heldSince: timestamp(heldSince) }),
  };
}
