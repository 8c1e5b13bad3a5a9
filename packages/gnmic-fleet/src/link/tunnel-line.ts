import type { PodConfig, SharedConfig } from "@gnmic-ts/gnmic-plan";
import type { ListedTarget } from "../api/collector-api.ts";
import { isTunnelTarget } from "../api/read-back.ts";
import { redact } from "../redact.ts";
import type { DeviceBook } from "./device-book.ts";
import { asRunning, healthOf } from "./target-health.ts";
import { TargetTrack } from "./target-track.ts";
import { isAddressable, MAX_RESTARTS, TunnelRetries } from "./tunnel-retries.ts";

/** A device that has dialled in, and that a policy has admitted. */
export interface TunnelDevice {
  type: string;
  subscriptions: readonly string[];
}

/** The devices that have dialled in to one pod. gNMIc makes their targets itself. */
export class TunnelLine {
  /** By id. */
  readonly devices = new Map<string, TunnelDevice>();
  /** Of those that gNMIc has started. */
  readonly tracks = new Map<string, TargetTrack>();
  /** The device that gNMIc is waiting for, and with it every other change to targets. */
  blocker: { id: string; since: number } | undefined;
  readonly #retries = new TunnelRetries();
  #failed: string[] = [];

  constructor(private readonly book: DeviceBook) {}

  /** Whether gNMIc has admitted a device and not started it, as happens when many dial in at once. */
  get hasUnstarted(): boolean {
    return this.devices.size > this.tracks.size;
  }

  /** Takes in a read of the stored config. Follow it with `observe`. */
  adopt({ targets = {} }: Partial<PodConfig>): void {
    for (const id of this.devices.keys()) if (!this.tracks.has(id)) this.devices.delete(id);
    for (const [id, config] of Object.entries(targets)) {
      if (isTunnelTarget(config)) this.devices.set(id, deviceOf(config));
    }
  }

  /** Takes in a read of the running targets, and returns the ids of which there is news. */
  observe(listed: readonly ListedTarget[], shared: SharedConfig, now: number): string[] {
    this.#failed = this.#retries.take(listed, now);
    const gone = new Set(this.tracks.keys());
    const changed: string[] = [];
    for (const { name: id, report } of listed) {
      if (!report?.config || !isTunnelTarget(report.config)) continue;
      gone.delete(id);
      const track = this.tracks.get(id) ?? new TargetTrack(id);
      this.tracks.set(id, track);
      const moved = track.setRunning(asRunning(report, track.running), undefined);
      if (moved) this.devices.set(id, deviceOf(report.config));
      if (this.#judge(track, shared, now) || moved) changed.push(id);
    }
    for (const id of gone) {
      this.tracks.delete(id);
      this.devices.delete(id);
      if (!this.book.hold(id, "", now)) this.book.forget(id);
    }
    // One with no subscription in its state has not got past its first request.
    const head = this.tracks
      .values()
      .find(({ opening, running }) => opening && !running?.streams && running?.state === "running");
    if (head?.key !== this.blocker?.id) this.blocker = head && { id: head.key, since: now };
    return [...changed, ...gone];
  }

  /** The devices whose start has failed or whose streams have ended, and that are to be restarted now. */
  takeRestarts(now: number): string[] {
    const ended = this.tracks
      .values()
      .filter(
        (it) =>
          it.health !== "failed" &&
          (it.answered || it.running?.streams) &&
          it.repairDue(now) &&
          isAddressable(it.key),
      )
      .take(MAX_RESTARTS)
      .toArray();
    for (const track of ended) track.noteRepair(now);
    return [...new Set([...this.#failed.splice(0), ...ended.map(({ key }) => key)])];
  }

  noteRestart(id: string): void {
    this.tracks.get(id)?.noteRedial();
  }

  #judge(track: TargetTrack, shared: SharedConfig, now: number): boolean {
    const { key, running } = track;
    const news = track.setHealth(running && healthOf(running, shared.subscriptions), now);
    if (track.health === "streaming") this.book.noteStreaming(key);
    const fault = track.fault(now);
    if (!fault) return news;
    const message = redact(fault.message, shared["tunnel-target-matches"]);
    const known = this.book.fault(key, "");
    this.book.noteFault(key, { ...fault, message, revision: "" });
    return news || known?.message !== message;
  }
}

function deviceOf(config: Record<string, unknown>): TunnelDevice {
  return {
    type: String(config["tunnel-target-type"]),
    subscriptions: (config.subscriptions ?? []) as string[],
  };
}
