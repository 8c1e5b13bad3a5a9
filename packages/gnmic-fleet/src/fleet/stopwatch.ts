import type { PlannedTarget } from "@gnmic-ts/gnmic-plan";
import type { DeviceBook } from "../link/device-book.ts";
import type { FleetMeter } from "../meter.ts";
import type { Member } from "./member.ts";

/**
 * Times each target from a change until it streams. One whose device fails is not timed, as that
 * would measure the outage.
 */
export class Stopwatch {
  readonly #since = new Map<string, number>();

  constructor(
    private readonly devices: DeviceBook,
    private readonly meter: FleetMeter,
  ) {}

  /** The target is new to this pod, or edited. Of several changes in a row, the first counts. */
  start(key: string, planned: PlannedTarget, owner: Member, now: number): void {
    if (owner.streams(key, planned) || this.devices.fault(key, planned.revision)) this.forget(key);
    else if (!this.#since.has(key)) this.#since.set(key, now);
  }

  /** Its pod has news of the target. */
  check(key: string, owner: Member, now: number): void {
    const since = this.#since.get(key);
    const planned = owner.assigned.get(key);
    if (since === undefined || !planned) return;
    if (owner.streams(key, planned)) this.meter.started(now - since);
    else if (!this.devices.fault(key, planned.revision)) return;
    this.forget(key);
  }

  forget(key: string): void {
    this.#since.delete(key);
  }
}
