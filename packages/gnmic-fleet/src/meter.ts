/** What can be repaired. A `stream` is one that fell silent; a `change` is one that gNMIc lost; a `pod` is one that was wedged. */
export const REPAIRS = ["target", "stream", "change", "output", "input", "tunnel", "pod"] as const;
export type Repair = (typeof REPAIRS)[number];

/** Counts what one fleet does. */
export interface FleetMeter {
  /** A target was given to another pod. */
  moved(): void;
  failedOver(): void;
  repaired(what: Repair): void;
  /** A target streams, this long after it was added, edited or moved. */
  started(afterMs: number): void;
}
