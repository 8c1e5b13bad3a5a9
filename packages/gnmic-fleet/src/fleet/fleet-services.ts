import type { Clock, Logger } from "@gnmic-ts/controller-runtime";
import type { PlacementStrategy } from "@gnmic-ts/gnmic-plan";
import type { CollectorDialer } from "../api/collector-api.ts";
import type { FleetMeter } from "../meter.ts";
import type { Confinement } from "./quarantine.ts";

/** Something that happened to a pod, which its Cluster should hear of. */
export type Incident =
  | { type: "failover"; ordinal: number; targets: number }
  | ({ type: "confinement" } & Confinement)
  | { type: "return"; ordinal: number }
  | { type: "wedge"; ordinal: number; culprit: string | undefined }
  | { type: "hungClose"; ordinal: number; output: string };

/** What a fleet works with. */
export interface FleetServices {
  clock: Clock;
  log: Logger;
  dialer: CollectorDialer;
  strategy: PlacementStrategy;
  meter: FleetMeter;
  /** How long a pod may ignore its changes before it counts as wedged. */
  wedgedAfterMs: number;
  /** Whether to judge devices and outputs by their data, and not only by their connections. */
  checksData: boolean;
  /** The fleet's state has changed, and perhaps that of these targets. */
  changed(targets: Iterable<string>): void;
  happened(incident: Incident): void;
}
