import { isDeepStrictEqual } from "node:util";
import type { Clock, Logger } from "@gnmic-ts/controller-runtime";
import type { SharedConfig } from "@gnmic-ts/gnmic-plan";
import {
  CollectorRefusal,
  type CollectorApi,
  type ComponentKind,
  type ListedTarget,
} from "../api/collector-api.ts";
import { asApplyBody, sameSettings } from "../api/read-back.ts";
import type { Repair } from "../meter.ts";
import { redact } from "../redact.ts";
import { Alarm } from "./alarm.ts";
import { BatchPicker, type TargetOrders } from "./batch-picker.ts";
import type { BlockingOutputs } from "./blocking-outputs.ts";
import { ComponentFeed } from "./component-feed.ts";
import { ConfigWriter } from "./config-writer.ts";
import { DataWatch } from "./data/data-watch.ts";
import { StreamWatch } from "./data/stream-watch.ts";
import type { DeviceBook } from "./device-book.ts";
import { HEARTBEAT_MS, LONGEST_CLOSE_MS } from "./pace.ts";
import { Schedule } from "./schedule.ts";
import { SharedLine } from "./shared-line.ts";
import { TargetLine, type Batch, type Reading } from "./target-line.ts";
import { releasedBy } from "./tunnel-holds.ts";
import { TunnelLine } from "./tunnel-line.ts";
import { isAddressable, MAX_RESTARTS, nudged } from "./tunnel-retries.ts";
import { Withdrawal } from "./withdrawal.ts";

/** What one pod should run. */
export interface Orders extends TargetOrders {
  /** Undefined for a pod that could not run it, which is only to give targets up. */
  shared: SharedConfig | undefined;
}

/** What a link needs from the fleet that it is part of. */
export interface LinkHost {
  clock: Clock;
  log: Logger;
  devices: DeviceBook;
  /** The same for devices that dial in, by id. */
  tunnelDevices: DeviceBook;
  blocking: BlockingOutputs;
  /** Whether to read the counters of data. */
  checksData: boolean;
  /** Undefined until the whole plan is known. Until then the link only reads. */
  orders(): Orders | undefined;
  /** Something about the pod has changed, and perhaps about these targets. */
  changed(targets: readonly string[]): void;
  repaired: (what: Repair) => void;
}

/** Drives what one pod runs toward its orders: deliver a batch, read it back, repair. */
export class CollectorLink {
  readonly targets: TargetLine;
  readonly tunnels: TunnelLine;
  readonly shared: SharedLine;
  readonly data: DataWatch;
  /** Whether the pod has been read in full, ever. */
  surveyed = false;
  /** When the first of the requests that went unanswered was sent. */
  unreachableSince: number | undefined;
  /** Why the pod cannot be reached, or what it refuses. */
  error: string | undefined;

  readonly #picker: BatchPicker;
  readonly #schedule: Schedule;
  readonly #writer: ConfigWriter;
  readonly #alarm: Alarm;
  readonly #feeds: ComponentFeed[];
  readonly #withdrawal = new Withdrawal();
  #nudgeTunnels = false;
  /** Whether the targets are known to need nothing, which spares each heartbeat a pass over them. */
  #targetsDone = false;
  #closed = false;

  constructor(
    private readonly api: CollectorApi,
    private readonly host: LinkHost,
  ) {
    this.targets = new TargetLine(host.devices, host.repaired);
    this.tunnels = new TunnelLine(host.tunnelDevices);
    this.shared = new SharedLine(host.blocking, host.repaired);
    this.data = new DataWatch(
      this.shared,
      new StreamWatch(this.targets.tracks, host.devices),
      new StreamWatch(this.tunnels.tracks, host.tunnelDevices),
    );
    this.#picker = new BatchPicker(this.targets, host.devices, host.repaired, host.log);
    this.#schedule = new Schedule(this.targets);
    this.#writer = new ConfigWriter(api, this.targets, this.shared, this.#schedule);
    this.#alarm = new Alarm(host.clock);
    this.#feeds = [this.#feed("outputs"), this.#feed("inputs")];
    void this.#run();
  }

  get reachable(): boolean {
    return this.surveyed && this.unreachableSince === undefined;
  }

  /** Its orders have changed. */
  wake(): void {
    this.#targetsDone = false;
    this.#alarm.ring();
  }

  /** The pod may have lost its config. */
  resurvey(): void {
    this.#schedule.surveyBy();
    this.#alarm.ring();
  }

  /** Lets go of the pod, which keeps running what it has. */
  close(): void {
    this.#closed = true;
    this.api.close();
    this.#alarm.ring();
  }

  async #run(): Promise<void> {
    // The host is called back, so it must first have this link in hand.
    await Promise.resolve();
    while (!this.#closed) {
      const startedAt = this.#now();
      const pauseMs = await this.#step().catch((error: unknown) => this.#fail(error, startedAt));
      if (pauseMs > 0 && !this.#closed) await this.#alarm.sleep(pauseMs);
    }
  }

  /** Returns how long to pause. */
  async #step(): Promise<number> {
    await this.#look();
    if (this.#closed) return 0;
    const orders = this.host.orders();
    const wasWaiting = this.shared.waiting;
    this.shared.review(this.#now());
    if (wasWaiting !== this.shared.waiting) this.host.changed([]);
    const hangsAt = (this.shared.states.outputs.closing?.since ?? Infinity) + LONGEST_CLOSE_MS;
    if (hangsAt > this.#now()) this.#schedule.readBy(hangsAt);

    const trusted = this.#schedule.due(this.#now()) !== "survey";
    if (orders && trusted && (await this.#deliver(orders))) {
      this.#schedule.noteSent(this.#now());
      return 0;
    }
    this.#schedule.noteIdle();
    if (this.error !== undefined) {
      this.error = undefined;
      this.host.changed([]);
    }
    return Math.min(this.#schedule.nextAt, this.#picker.burst.takeReleaseTime()) - this.#now();
  }

  async #look(): Promise<void> {
    const look = this.#schedule.due(this.#now());
    if (!look) return;
    this.#schedule.noteStarted(look);
    if (look === "survey") await this.#survey();
    else if (look === "count") await this.#count();
    else if (look === "read") await this.#read();
    else await this.api.ping();
    this.#schedule.noteDone(look, this.#now());
  }

  async #survey(): Promise<void> {
    await Promise.all(this.#feeds.map((feed) => feed.open()));
    const config = await this.api.storedConfig();
    const stored = asApplyBody(config);
    const running = await this.api.runningTargets();
    const now = this.#now();
    const wasCalm = this.#isCalm();
    const before = this.shared.stored;
    this.shared.adopt(stored);
    this.shared.review(now);
    const edited =
      this.targets.adopt(stored.targets) || !isDeepStrictEqual(before, this.shared.stored);
    this.tunnels.adopt(config);
    const { changed, tunnelNews } = this.#observe(running, now);
    this.#nudgeTunnels = this.tunnels.hasUnstarted;
    this.targets.expectDifferences(now);
    if (this.unreachableSince !== undefined) this.error = undefined;
    if (this.host.checksData && !this.reachable) {
      this.data.noteSurveyed();
      this.#schedule.countBy(now);
    }
    this.surveyed = true;
    this.unreachableSince = undefined;
    // News has the whole Cluster planned again, and most surveys bring none.
    const isNews = edited || changed.length > 0 || tunnelNews || !wasCalm || !this.#isCalm();
    if (isNews) this.host.changed(changed);
  }

  #isCalm(): boolean {
    const { reachable, error, targets, shared, tunnels } = this;
    return (
      reachable &&
      error === undefined &&
      !targets.waiting &&
      !shared.waiting &&
      !shared.stalled &&
      !tunnels.blocker
    );
  }

  async #read(): Promise<void> {
    const running = await this.api.runningTargets((name) => this.targets.tracks.get(name)?.digest);
    const { room } = this.targets;
    const now = this.#now();
    const { changed, surprise, tunnelNews } = this.#observe(running, now);
    if (surprise) this.#schedule.surveyBy();
    if (this.targets.room > room) this.#schedule.noteProgress(now);
    const stalled = this.targets.waiting || this.shared.stalled || this.tunnels.blocker;
    if (changed.length > 0 || tunnelNews || stalled) this.host.changed(changed);
  }

  #observe(running: readonly ListedTarget[], now: number): Reading & { tunnelNews: boolean } {
    const { stored } = this.shared;
    this.#targetsDone = false;
    const reading = this.targets.observe(running, stored.subscriptions, now);
    const tunnels = this.tunnels.observe(running, stored, now);
    if (this.host.checksData) {
      this.data.targets.noteRead(reading.changed, now);
      this.data.tunnels.noteRead(tunnels, now);
    }
    return { ...reading, tunnelNews: tunnels.length > 0 };
  }

  async #count(): Promise<void> {
    const news = await this.data.count(
      this.api,
      () => this.#now(),
      async () => {
        await this.#read();
        this.#schedule.noteDone("read", this.#now());
      },
    );
    this.#schedule.countBy(news.nextAt);
    if (news.any) this.host.changed(news.targets);
  }

  /** Sends the one most urgent thing. Returns false if there is none. */
  async #deliver(orders: Orders): Promise<boolean> {
    const now = this.#now();
    const matches = [this.shared.stored, orders.shared].map(
      (it) => it?.["tunnel-target-matches"] ?? {},
    );
    this.targets.hasTunnels = matches.some((it) => Object.keys(it).length > 0);
    const urgent = this.#targetsDone
      ? undefined
      : (this.targets.probe(now) ?? this.#picker.removals(orders, now));
    if (urgent?.size) return this.#sendTargets(urgent);

    if (!orders.shared) return false;
    if (await this.#deliverShared(orders.shared, now)) return true;
    if (!this.shared.runs(orders.shared)) return false;
    if (!this.targets.waiting && (await this.#repairTunnels(now))) return true;
    if (!this.#targetsDone) {
      const starts = this.#picker.starts(orders, now);
      this.#targetsDone = starts.size === 0 && !this.#picker.burst.holding;
      if (starts.size > 0) return this.#sendTargets(starts);
    }
    const reopenings = this.#picker.reopenings(this.data.targets, orders, now);
    return reopenings.size > 0 && this.#sendTargets(reopenings);
  }

  async #deliverShared(wanted: SharedConfig, now: number): Promise<boolean> {
    const lookAt = this.#withdrawal.lookAt([this.targets.tracks, this.tunnels.tracks], now);
    if (lookAt !== undefined) {
      this.#schedule.readBy(lookAt);
      return false;
    }
    if (this.shared.subscriptionsDiffer(wanted)) {
      // They queue behind target changes, where nothing would show that one was dropped.
      if (this.targets.waiting) return false;
      const hazards = this.#picker.hazards();
      if (hazards.size > 0) return this.#sendTargets(hazards);
    }
    const before = this.shared.stored;
    const next = this.shared.next(wanted, now);
    if (!next) return false;
    for (const id of releasedBy(before, next).filter(isAddressable))
      await this.api.forgetTarget(id);
    this.shared.adopt(next);
    this.shared.review(now);
    await this.#writer.apply();
    if (!sameSettings(before.subscriptions, next.subscriptions)) {
      this.#withdrawal.noteSent(
        before.subscriptions,
        next.subscriptions,
        wanted.subscriptions,
        this.#now(),
      );
      this.#schedule.noteSubscriptionsEdited(now);
    }
    // To know where the counters of a new output start.
    if (this.host.checksData) this.#schedule.countBy(now + 1_000);
    this.host.changed([]);
    return true;
  }

  async #repairTunnels(now: number): Promise<boolean> {
    const silent = this.data.tunnels
      .takeReopenings(MAX_RESTARTS, now)
      .map(({ track }) => track.key);
    const ids = new Set([...this.tunnels.takeRestarts(now), ...silent.filter(isAddressable)]);
    for (const id of ids) {
      this.host.repaired("tunnel");
      this.tunnels.noteRestart(id);
      this.data.tunnels.noteRedial(id);
      await this.api.restartTarget(id);
      this.#schedule.readBy(this.#now());
    }
    // Behind a blocker, a nudge would only fill the queue.
    if (!this.#nudgeTunnels || this.tunnels.blocker) return ids.size > 0;
    this.#nudgeTunnels = false;
    this.host.repaired("tunnel");
    const { stored } = this.shared;
    const matches = nudged(stored["tunnel-target-matches"], now);
    // The next step takes the nudge back, which is a second one.
    this.shared.adopt({ ...stored, "tunnel-target-matches": matches });
    await this.#writer.apply();
    this.#schedule.surveyBy(now + HEARTBEAT_MS);
    return ids.size > 0;
  }

  async #sendTargets(batch: Batch): Promise<true> {
    this.#targetsDone = false;
    await this.#writer.send(batch, this.#now());
    return true;
  }

  #feed(kind: ComponentKind): ComponentFeed {
    return new ComponentFeed(this.api, kind, this.shared.states[kind], {
      heard: ({ type, name }) => {
        if (type === "delete" && name in this.shared.stored[kind])
          this.#schedule.noteLoss(this.#now());
        this.#alarm.ring();
      },
      ended: () => {
        this.#schedule.noteFeedEnded(this.#now());
        this.#alarm.ring();
      },
    });
  }

  /** Returns how long to pause. */
  #fail(error: unknown, startedAt: number): number {
    if (this.#closed) return 0;
    const refused = error instanceof CollectorRefusal && this.surveyed;
    const text = error instanceof Error ? error.message : String(error);
    const message = redact(text, [this.shared.stored, refused && this.targets.storedTargets()]);
    if (message !== this.error && this.surveyed) {
      const what = refused ? "refuses its config" : "is unreachable";
      this.host.log.warn(`The collector ${what}`, { reason: message });
    }
    this.error = message;
    if (!refused) {
      this.unreachableSince ??= startedAt;
      this.data.noteOutOfReach();
    }
    this.host.changed([]);
    return this.#schedule.noteFailure(refused ? "refused" : "unreachable");
  }

  #now(): number {
    return this.host.clock.now();
  }
}
