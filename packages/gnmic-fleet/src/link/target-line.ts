import { isDeepStrictEqual } from "node:util";
import type { SharedConfig, TargetConfig } from "@gnmic-ts/gnmic-plan";
import type { ListedTarget } from "../api/collector-api.ts";
import { isTunnelTarget } from "../api/read-back.ts";
import type { Repair } from "../meter.ts";
import type { DeviceBook } from "./device-book.ts";
import type { Activity } from "./pace.ts";
import { asRunning, healthOf } from "./target-health.ts";
import { LONGEST_START_MS, TargetTrack } from "./target-track.ts";

/** gNMIc silently drops what does not fit its backlog of 128, where devices that dial in wait too. */
const MAX_UNCONFIRMED = { alone: 125, besideTunnels: 100 };
/** How long a change may go unconfirmed, with no device in its way, before it is repeated. */
const DOUBT_AFTER_MS = 2_000;

/** Target to its new config, or to undefined for a removal. */
export type Batch = Map<string, TargetConfig | undefined>;

/** What a read of the running targets brought. */
export interface Reading {
  changed: string[];
  /** Something changed that we did not send, so the stored config needs reading too. */
  surprise: boolean;
}

/**
 * The targets of one pod, and the changes that wait in gNMIc's queue.
 *
 * That queue is first in, first out, which is how a lost change is told from a slow one: it is lost
 * when a later one has been acted on. A target has one unconfirmed change at most, so "absent from
 * the pod" never hides an addition that is still to come.
 */
export class TargetLine {
  readonly tracks = new Map<string, TargetTrack>();
  /** Whether the pod admits devices that dial in. */
  hasTunnels = false;
  readonly #unconfirmed = new Set<TargetTrack>();
  #reads = 0;
  #writes = 0;
  #lastConfirmedWrite = 0;
  #progressAt = 0;
  #repeatedAt = 0;
  #judgedBy: SharedConfig["subscriptions"] | undefined;

  constructor(
    private readonly devices: DeviceBook,
    private readonly repaired: (what: Repair) => void,
  ) {}

  get size(): number {
    return this.tracks.size;
  }

  get activity(): Activity {
    let activity: Activity = "calm";
    for (const { taken, health } of this.tracks.values()) {
      if (!taken || health === "quiet" || health === "partial") return "changing";
      if (health !== "streaming") activity = "troubled";
    }
    return activity;
  }

  /** How many changes may be unconfirmed. */
  get capacity(): number {
    return MAX_UNCONFIRMED[this.hasTunnels ? "besideTunnels" : "alone"];
  }

  /** How many more changes may be sent. */
  get room(): number {
    return this.capacity - this.#unconfirmed.size;
  }

  get waiting(): boolean {
    return this.#unconfirmed.size > 0;
  }

  /** The device that gNMIc is most likely waiting for. */
  get head(): TargetTrack | undefined {
    const opening = this.tracks.values().filter((track) => track.opening);
    // One that has never had a subscription has never got past its first request.
    return opening.reduce<TargetTrack | undefined>(
      (best, track) => (best && track.running?.streams ? best : track),
      undefined,
    );
  }

  storedTargets(): Record<string, TargetConfig> {
    const targets: Record<string, TargetConfig> = Object.create(null);
    for (const { key, stored } of this.tracks.values()) if (stored) targets[key] = stored;
    return targets;
  }

  noteSent(batch: Batch, now: number): void {
    if (!this.waiting) this.#progressAt = now;
    this.#writes += 1;
    for (const [key, config] of batch) {
      const track = this.#track(key);
      track.noteSent(config, this.#writes);
      this.#unconfirmed.add(track);
    }
  }

  /** Takes in a read of the stored config, and returns whether it is news. Follow it with `observe`. */
  adopt(stored: Readonly<Record<string, TargetConfig>>): boolean {
    let isNews = false;
    for (const key of new Set([...this.tracks.keys(), ...Object.keys(stored)])) {
      const [track, config] = [
        this.#track(key),
        Object.hasOwn(stored, key) ? stored[key] : undefined,
      ];
      // What we sent shares most of its memory with the plan.
      if (isDeepStrictEqual(track.stored, config)) continue;
      track.stored = config;
      isNews = true;
    }
    return isNews;
  }

  /** Takes in a read of the running targets. */
  observe(
    listed: readonly ListedTarget[],
    subscriptions: SharedConfig["subscriptions"],
    now: number,
  ): Reading {
    const moves = this.#noteListed(listed);
    // A read is no snapshot, so only what an earlier one confirmed proves a loss.
    const lostBefore = this.#lastConfirmedWrite;
    const reading: Reading = { changed: [], surprise: false };
    for (const track of this.tracks.values()) {
      const moved = moves.has(track);
      const { taken, sentIn } = track;
      if (sentIn === undefined) reading.surprise ||= moved && !taken;
      else if (taken || sentIn < lostBefore) this.#settle(track, taken && moved, now);
      if (this.#judge(track, moved, subscriptions, now) || moved) reading.changed.push(track.key);
    }
    this.#judgedBy = subscriptions;
    return reading;
  }

  /** After both reads: what is stored but does not run may still be in the queue. */
  expectDifferences(now: number): void {
    if (!this.waiting) this.#progressAt = now;
    this.#writes += 1;
    for (const track of this.tracks.values()) {
      if (track.taken || track.sentIn !== undefined) continue;
      track.sentIn = this.#writes;
      this.#unconfirmed.add(track);
    }
  }

  /** One overdue change to send again. Once that is confirmed, the others are known to be lost. */
  probe(now: number): Batch | undefined {
    const idleMs = now - Math.max(this.#progressAt, this.#repeatedAt);
    if (!this.waiting || idleMs < DOUBT_AFTER_MS) return undefined;
    if (idleMs < LONGEST_START_MS && this.head) return undefined;
    const [track] = [...this.#unconfirmed].sort(
      (a, b) => this.devices.rank(a.key) - this.devices.rank(b.key),
    );
    this.#repeatedAt = now;
    this.repaired("change");
    return track && new Map([[track.key, track.repeat()]]);
  }

  /** How long changes have waited with none acted on, although one was repeated. */
  stuckMs(now: number): number {
    const repeatIgnored = this.#repeatedAt > this.#progressAt;
    return this.waiting && repeatIgnored ? now - this.#progressAt : 0;
  }

  /** Returns the tracks that run otherwise than before. */
  #noteListed(listed: readonly ListedTarget[]): Set<TargetTrack> {
    const moves = new Set<TargetTrack>();
    const read = ++this.#reads;
    for (const { name, digest, report } of listed) {
      if (report && isTunnelTarget(report.config)) continue;
      const track = this.#track(name);
      track.listedIn = read;
      if (report && track.setRunning(asRunning(report, track.running), digest)) moves.add(track);
    }
    for (const track of this.tracks.values()) {
      if (track.listedIn !== read && track.setRunning(undefined, undefined)) moves.add(track);
    }
    return moves;
  }

  /** Removing a target that never ran is done at once, and proves nothing about the queue. */
  #settle(track: TargetTrack, actedOn: boolean, now: number): void {
    if (actedOn) {
      this.#lastConfirmedWrite = Math.max(this.#lastConfirmedWrite, track.sentIn ?? 0);
      this.#progressAt = now;
    }
    if (!track.taken) this.repaired("change");
    this.#unconfirmed.delete(track);
    track.sentIn = undefined;
  }

  /** Returns whether there is news of the track. */
  #judge(
    track: TargetTrack,
    moved: boolean,
    subscriptions: SharedConfig["subscriptions"],
    now: number,
  ): boolean {
    const { key, running, stored } = track;
    if (!running && !stored) return this.tracks.delete(key);
    if (!moved && track.health === "streaming" && subscriptions === this.#judgedBy) return false;
    const health = running && healthOf(running, subscriptions);
    const news = track.setHealth(health, now);
    // With no revision it is not ours: a tombstone, or another operator's work.
    if (running?.revision === undefined) return news;
    if (health === "streaming") this.devices.noteStreaming(key);
    const fault = track.fault(now);
    if (!fault) return news;
    const known = this.devices.fault(key, running.revision);
    this.devices.noteFault(key, fault);
    return news || known?.message !== fault.message;
  }

  #track(key: string): TargetTrack {
    let track = this.tracks.get(key);
    if (!track) this.tracks.set(key, (track = new TargetTrack(key)));
    return track;
  }
}
