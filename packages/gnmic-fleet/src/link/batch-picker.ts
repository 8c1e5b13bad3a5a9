import type { Logger } from "@gnmic-ts/controller-runtime";
import type { PlannedTarget } from "@gnmic-ts/gnmic-plan";
import type { Repair } from "../meter.ts";
import { Burst } from "./burst.ts";
import type { StreamWatch } from "./data/stream-watch.ts";
import { Rank, type DeviceBook } from "./device-book.ts";
import type { Batch, TargetLine } from "./target-line.ts";
import { TargetTrack } from "./target-track.ts";

/** Retrying a device that times out stalls its pod for up to 20 s, so it is done this rarely. */
const STALLING_RETRY_MS = 90_000;

/** The targets that one pod should run. */
export interface TargetOrders {
  targets: ReadonlyMap<string, PlannedTarget>;
  /** False while another pod may still be streaming it. */
  mayStart(key: string): boolean;
  /** False while a target that is moving would have to wait for its new pod. */
  mayLeave(key: string): boolean;
}

interface Start {
  track: TargetTrack;
  planned: PlannedTarget;
  repair: boolean;
}

/** Chooses the next target changes for one pod. */
export class BatchPicker {
  readonly burst = new Burst();
  #stalledAt = -Infinity;

  constructor(
    private readonly line: TargetLine,
    private readonly devices: DeviceBook,
    private readonly repaired: (what: Repair) => void,
    private readonly log: Logger,
  ) {}

  /** What should not be on the pod. It goes first, as another pod may be waiting for it. */
  removals(orders: TargetOrders, now: number): Batch {
    const batch: Batch = new Map();
    for (const track of this.line.tracks.values()) {
      if (batch.size >= this.line.room) break;
      if (track.sentIn !== undefined || this.#isWanted(track.key, orders.targets, now)) continue;
      if (!orders.mayLeave(track.key)) continue;
      batch.set(track.key, track.stored ? undefined : track.repeat());
    }
    return batch;
  }

  /** Removes targets that failed before they had a client: a subscription edit crashes on them. */
  hazards(): Batch {
    const hazards = this.line.tracks
      .values()
      .filter(({ stored, running }) => stored && running?.state === "failed" && !running.connection)
      .take(this.line.room);
    return new Map(hazards.map(({ key }) => [key, undefined]));
  }

  /** Additions, edits and repairs, of one rank only: within a write, gNMIc's order is random. */
  starts(orders: TargetOrders, now: number): Batch {
    const { room } = this.line;
    if (room <= 0) return new Map();
    const ranks = this.#startsByRank(orders, room, now);
    const best = ranks.findIndex((starts) => starts.length > 0);
    const starts = ranks[best] ?? [];
    if (best === Rank.unknown && starts.length < room && this.burst.holdsBack(starts.length, now))
      return new Map();
    const chosen = best === Rank.stalling ? this.#oneStalling(starts, now) : starts;
    return new Map(
      chosen.map(({ track, planned, repair }) => {
        if (!repair) return [track.key, track.edit(planned)];
        track.noteRepair(now);
        this.repaired("target");
        return [track.key, track.restart(planned)];
      }),
    );
  }

  /** Opens silent streams again. One that is taken off its target comes back as any edit would. */
  reopenings(watch: StreamWatch, { targets }: TargetOrders, now: number): Batch {
    const batch: Batch = new Map();
    if (this.line.waiting) return batch;
    for (const { track, subscriptions, redial } of watch.takeReopenings(this.line.room, now)) {
      const planned = targets.get(track.key);
      if (!planned || !track.stored || !track.stores(planned)) continue;
      const others = track.stored.subscriptions.filter((name) => !subscriptions.includes(name));
      batch.set(
        track.key,
        redial ? track.restart(planned) : { ...track.stored, subscriptions: others },
      );
      this.repaired("stream");
      this.log.info("Opening silent streams again", { target: track.key, subscriptions, redial });
    }
    return batch;
  }

  #startsByRank(orders: TargetOrders, room: number, now: number): Start[][] {
    const ranks: Start[][] = Object.values(Rank).map(() => []);
    for (const [key, planned] of orders.targets) {
      const start = this.#startFor(key, planned, now);
      if (!start) continue;
      const rank = this.devices.rank(key);
      const peers = ranks[rank] ?? [];
      const full = rank !== Rank.stalling && peers.length >= room;
      if (!full && (start.track.stored || orders.mayStart(key))) peers.push(start);
      if (rank === Rank.good && peers.length >= room) break;
    }
    return ranks;
  }

  #startFor(key: string, planned: PlannedTarget, now: number): Start | undefined {
    const track = this.line.tracks.get(key) ?? new TargetTrack(key);
    if (track.sentIn !== undefined) return undefined;
    const current = track.stores(planned) && track.taken;
    if (current && !track.repairDue(now)) return undefined;
    if (this.devices.hold(key, planned.revision, now)) return undefined;
    return { track, planned, repair: current };
  }

  /** Only into an empty line, and the one that has waited longest. */
  #oneStalling(starts: Start[], now: number): Start[] {
    const { head, waiting } = this.line;
    if (waiting) return [];
    // Repeating the start of an overdue device shows whether it has wedged the pod.
    if (head) return starts.filter(({ track }) => track === head);
    const rested = now - this.#stalledAt >= STALLING_RETRY_MS;
    const start =
      starts.find(({ repair }) => !repair) ??
      (rested ? starts.sort((a, b) => a.track.repairedAt - b.track.repairedAt)[0] : undefined);
    if (!start) return [];
    this.#stalledAt = now;
    return [start];
  }

  #isWanted(key: string, targets: TargetOrders["targets"], now: number): boolean {
    const planned = targets.get(key);
    return planned !== undefined && !this.devices.hold(key, planned.revision, now);
  }
}
