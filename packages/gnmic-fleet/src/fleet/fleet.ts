import type { Clock, Logger } from "@gnmic-ts/controller-runtime";
import type { ClusterPlan, PlacementStrategy, SharedConfig } from "@gnmic-ts/gnmic-plan";
import type { CollectorDialer } from "../api/collector-api.ts";
import { BlockingOutputs } from "../link/blocking-outputs.ts";
import { CollectorLink, type Orders } from "../link/collector-link.ts";
import { DeviceBook } from "../link/device-book.ts";
import type { FleetMeter } from "../meter.ts";
import { Assignment } from "./assignment.ts";
import { Deliveries } from "./deliveries.ts";
import { Member, type PodFacts, type Standing } from "./member.ts";
import {
  recoverBalance,
  recoverDevices,
  recoverOwners,
  recoverTunnelDevices,
  type FleetRecord,
} from "./recovery.ts";
import { withCounters } from "./shared-orders.ts";
import { Stopwatch } from "./stopwatch.ts";
import { findWedge, type Wedge } from "./wedge.ts";

/** Something that happened to a pod, which its Cluster should hear of. */
export type Incident =
  | { type: "failover"; ordinal: number; targets: number }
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

/**
 * The pods of one Cluster. It places the plan's targets on those that are fit, and lets a target
 * start on one pod only once it is gone from the others. It does not talk to Kubernetes, so it goes
 * on working while the API server is away.
 */
export class Fleet {
  readonly members = new Map<number, Member>();
  readonly devices = new DeviceBook();
  /** The same for devices that dial in, by id. */
  readonly tunnelDevices = new DeviceBook();
  readonly deliveries: Deliveries;
  readonly assignment: Assignment;
  /** The UIDs of wedged pods, which are to be deleted, by ordinal. */
  readonly wedged = new Map<number, string>();
  readonly #blocking = new BlockingOutputs();
  readonly #stopwatch: Stopwatch;
  /** Set until every pod has been asked what it runs. */
  #record: FleetRecord | undefined;
  #placedFor: { plan: ClusterPlan; standings: string } | undefined;
  #counted: { from: SharedConfig; shared: SharedConfig } | undefined;
  #servedSince: number | undefined;
  #cancelReview = (): void => {};

  constructor(
    public plan: ClusterPlan,
    record: FleetRecord,
    private readonly services: FleetServices,
  ) {
    this.assignment = new Assignment(services.strategy);
    this.#stopwatch = new Stopwatch(this.devices, services.meter);
    this.#record = record;
    this.deliveries = new Deliveries(record.outputs);
    recoverDevices(record, plan, this.devices);
    recoverTunnelDevices(record, this.tunnelDevices);
    // No count would ever end them.
    if (!services.checksData) this.devices.silences.clear();
    for (const { key, ordinal } of record.targets) this.#member(ordinal).presumed.add(key);
  }

  /** Whether it knows what the pods run. Until then it sends them nothing. */
  get recovered(): boolean {
    return this.#record === undefined;
  }

  get checksData(): boolean {
    return this.services.checksData;
  }

  /** What every pod is to run besides its targets. */
  get shared(): SharedConfig {
    const from = this.plan.shared;
    if (!this.checksData) return from;
    if (this.#counted?.from !== from) {
      const running = [...this.members.values()].map(
        ({ link }) => link?.shared.stored.outputs ?? {},
      );
      this.#counted = { from, shared: withCounters(from, running) };
    }
    return this.#counted.shared;
  }

  /** The same, less what would harm this pod. */
  sharedFor(member: Member): SharedConfig {
    const { shared } = this;
    const now = this.services.clock.now();
    return member.sharedOrders.with(shared, {
      held: member.heldOutputs.among(shared.outputs, now),
      bypassed: member.link?.data.blocking() ?? [],
      heldDevices: this.tunnelDevices.held(now),
    });
  }

  /** How many pods the StatefulSet must have: it shrinks only past those that are drained. */
  get replicas(): number {
    const busy = this.members.values().filter((member) => !this.#mayGo(member));
    return Math.max(this.plan.replicas, ...busy.map(({ ordinal }) => ordinal + 1));
  }

  update(plan: ClusterPlan, pods: readonly PodFacts[]): void {
    this.plan = plan;
    for (let ordinal = 0; ordinal < plan.replicas; ordinal++) this.#member(ordinal);
    const byOrdinal = new Map(pods.map((pod) => [pod.ordinal, pod]));
    for (const ordinal of byOrdinal.keys()) this.#member(ordinal);
    for (const member of this.members.values())
      this.#notePod(member, byOrdinal.get(member.ordinal));
    this.#review();
  }

  /** Lets a device that was held back before this time be tried again. */
  release(key: string, requestedAt: number): void {
    if (this.devices.release(key, requestedAt)) this.ownerOf(key)?.link?.wake();
  }

  ownerOf(key: string): Member | undefined {
    return this.members.get(this.assignment.owners.get(key) ?? -1);
  }

  /** The pod that a moving target has yet to leave. */
  otherHolder(key: string, owner: Member): Member | undefined {
    for (const member of this.members.values()) {
      if (member !== owner && member.holds(key)) return member;
    }
    return undefined;
  }

  /** Lets go of the pods, which keep running what they have. */
  close(): void {
    this.#cancelReview();
    for (const { link } of this.members.values()) link?.close();
  }

  /** The plan of an invalid Cluster is empty, and its pods are better left as they are. */
  get #inCharge(): boolean {
    return this.recovered && !this.plan.invalid;
  }

  #member(ordinal: number): Member {
    let member = this.members.get(ordinal);
    if (!member) {
      this.members.set(ordinal, (member = new Member(ordinal, this.services.clock.now())));
    }
    return member;
  }

  #mayGo(member: Member): boolean {
    return !member.pod || (member.drained && (this.recovered || member.writtenOff));
  }

  #notePod(member: Member, pod: PodFacts | undefined): void {
    if (identityOf(pod) !== identityOf(member.pod)) {
      // The same pod at another address may still be streaming.
      if (member.link?.surveyed) member.presumed = new Set(member.link.targets.tracks.keys());
      member.link?.close();
      member.link = undefined;
      member.tally = undefined;
      this.wedged.delete(member.ordinal);
      this.#wakeLinks();
    }
    if (member.pod?.lacksTlsFiles && !pod?.lacksTlsFiles) member.link?.wake();
    member.notePod(pod, this.services.clock.now());
    if (!pod?.endpoint || member.link) return;
    const { clock, log, dialer, meter } = this.services;
    member.link = new CollectorLink(dialer.dial(pod.endpoint), {
      clock,
      log: log.child({ pod: member.ordinal }),
      devices: this.devices,
      tunnelDevices: this.tunnelDevices,
      blocking: this.#blocking,
      checksData: this.checksData,
      repaired: (what) => meter.repaired(what),
      orders: () => this.#ordersFor(member),
      changed: (targets) => this.#linkChanged(member, targets),
    });
  }

  #ordersFor(member: Member): Orders | undefined {
    if (!this.#inCharge || member.pod?.lacksTlsFiles) return undefined;
    return {
      shared: this.sharedFor(member),
      targets: member.assigned,
      mayStart: (key) => !this.otherHolder(key, member),
    };
  }

  #linkChanged(member: Member, targets: readonly string[]): void {
    member.tally = undefined;
    if (member.link?.surveyed) member.presumed.clear();
    const now = this.services.clock.now();
    for (const key of targets) {
      const owner = this.ownerOf(key);
      if (owner === member) this.#stopwatch.check(key, member, now);
      else owner?.link?.wake();
    }
    this.#checkForWedge(member);
    this.#reviewUnasked();
    this.services.changed(targets);
  }

  #checkForWedge(member: Member): void {
    const { link, pod, ordinal } = member;
    const now = this.services.clock.now();
    if (!link?.reachable || !pod || this.wedged.has(ordinal)) return;
    const wedge = findWedge(link, this.#blocking, now, this.services.wedgedAfterMs);
    if (!wedge) return;
    this.#blame(wedge, member, now);
    this.wedged.set(ordinal, pod.uid);
    member.noteReplacing();
    this.services.meter.repaired("pod");
    this.services.happened(
      wedge.by === "close"
        ? { type: "hungClose", ordinal, output: wedge.name }
        : { type: "wedge", ordinal, culprit: wedge.name },
    );
  }

  /** Keeps the next pod from meeting the same fate. */
  #blame(wedge: Wedge, member: Member, now: number): void {
    if (wedge.by === "output") {
      this.#blocking.blame(wedge.config);
      member.heldOutputs.hold(wedge.config, now);
    } else if (wedge.by === "unknown") {
      for (const config of wedge.suspects ?? []) this.#blocking.suspect(config);
    } else if (wedge.by === "tunnel") {
      this.tunnelDevices.holdBack(wedge.name, "", now);
    } else if (wedge.by === "target" && wedge.revision) {
      this.devices.holdBack(wedge.name, wedge.revision, now);
      this.services.changed([wedge.name]);
    }
  }

  /** With no caller to hear of a failure, the next update runs into it and reports it. */
  #reviewUnasked(): void {
    try {
      this.#review();
    } catch (error) {
      this.services.log.error("Cannot place targets", { error });
      this.services.changed([]);
    }
  }

  #review(): void {
    const { clock } = this.services;
    const now = clock.now();
    const nextAt = this.#reviewMembers(now);
    this.#cancelReview();
    if (Number.isFinite(nextAt))
      this.#cancelReview = clock.after(nextAt - now, () => this.#reviewUnasked());
    if (this.#record && this.members.values().every(hasBeenAsked)) this.#recover(this.#record);
    if (this.#inCharge) this.#place(now);
  }

  /** Returns when to review them again. */
  #reviewMembers(now: number): number {
    const serving = this.#active().filter(({ up }) => up);
    this.#servedSince = serving.length > 0 ? (this.#servedSince ?? now) : undefined;
    let nextAt = Infinity;
    for (const member of this.members.values()) {
      const { ordinal, standing, drained } = member;
      if (ordinal >= this.plan.replicas && !member.pod && member.assigned.size === 0) {
        this.members.delete(ordinal);
        continue;
      }
      const servedSince = serving.some((other) => other !== member) ? this.#servedSince : undefined;
      const { failoverAfterMs } = this.plan;
      nextAt = Math.min(nextAt, member.review({ now, failoverAfterMs, servedSince }));
      if (member.standing !== standing) this.#announce(member, standing);
      if (member.drained && !drained) {
        this.#wakeLinks();
        this.services.changed([]);
      }
    }
    return nextAt;
  }

  #announce(member: Member, before: Standing): void {
    const { ordinal, standing, assigned } = member;
    this.services.changed(assigned.keys());
    if (ordinal >= this.plan.replicas) return;
    if (standing === "benched" && before !== "starting") {
      this.services.meter.failedOver();
      this.services.happened({ type: "failover", ordinal, targets: assigned.size });
    } else if (before === "benched") {
      this.services.happened({ type: "return", ordinal });
    }
  }

  #recover(record: FleetRecord): void {
    this.#record = undefined;
    this.assignment.owners = recoverOwners(record, this.members.values());
    this.assignment.balancedOver = recoverBalance(record, this.assignment.owners);
  }

  #wanted(): Member[] {
    return Array.from({ length: this.plan.replicas }, (_, ordinal) => this.#member(ordinal));
  }

  #active(): Member[] {
    return this.#wanted().filter(({ standing }) => standing !== "benched");
  }

  #place(now: number): void {
    const { plan } = this;
    const before = this.#placedFor;
    const wanted = this.#wanted();
    const settled = !wanted.some((member) => member.isAwaited(now));
    const standings = `${settled} ${wanted.map(({ standing }) => standing).join()}`;
    if (plan === before?.plan && standings === before.standings) return;

    const hadNoRoom = new Set(this.assignment.unassigned);
    this.assignment.place(plan, this.#active(), settled);
    this.#placedFor = { plan, standings };
    const haveNoRoom = new Set(this.assignment.unassigned);
    // Why a target has no room depends on the pods and the capacity.
    const sameRoom = standings === before?.standings && plan.capacity === before.plan.capacity;
    const homeless = sameRoom
      ? hadNoRoom.symmetricDifference(haveNoRoom)
      : hadNoRoom.union(haveNoRoom);
    const changed = [...this.#handOut(now), ...homeless];
    for (const key of changed) if (!plan.targets.has(key)) this.devices.forget(key);
    if (plan.shared !== before?.plan.shared) this.#wakeLinks();
    if (changed.length > 0 || standings !== before?.standings) this.services.changed(changed);
  }

  /** Brings each member's targets in line with the placement, and returns those that changed. */
  *#handOut(now: number): Iterable<string> {
    for (const { key, from, to } of this.assignment.takeChanges(this.plan)) {
      const [left, member] = [this.members.get(from ?? -1), this.members.get(to ?? -1)];
      const planned = this.plan.targets.get(key);
      if (left !== member) left?.assign(key, undefined);
      if (left && member && left !== member) this.services.meter.moved();
      member?.assign(key, planned);
      if (member && planned) this.#stopwatch.start(key, planned, member, now);
      else this.#stopwatch.forget(key);
      yield key;
    }
  }

  #wakeLinks(): void {
    for (const { link } of this.members.values()) link?.wake();
  }
}

function identityOf(pod: PodFacts | undefined): string {
  return JSON.stringify([pod?.uid, pod?.endpoint]);
}

function hasBeenAsked({ link }: Member): boolean {
  return !link || link.surveyed || link.unreachableSince !== undefined;
}
