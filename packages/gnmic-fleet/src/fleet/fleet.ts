import type { ClusterPlan, SharedConfig } from "@gnmic-ts/gnmic-plan";
import { CollectorLink, type Orders } from "../link/collector-link.ts";
import { DeviceBook } from "../link/device-book.ts";
import { Assignment } from "./assignment.ts";
import { Balancer } from "./balancer.ts";
import { Dealer } from "./dealer.ts";
import { Deliveries } from "./deliveries.ts";
import type { FleetServices } from "./fleet-services.ts";
import { Handover } from "./handover.ts";
import { lendingFor } from "./lending.ts";
import { Member, type PodFacts, type Standing } from "./member.ts";
import { ownFailure } from "./own-failure.ts";
import { Quarantine } from "./quarantine.ts";
import {
  recoverBalance,
  recoverDevices,
  recoverLender,
  recoverOwners,
  recoverTunnelDevices,
  type FleetRecord,
} from "./recovery.ts";
import type { SetFacts } from "./rollout-step.ts";
import { Rollout } from "./rollout.ts";
import { withCounters } from "./shared-orders.ts";
import { Wedges } from "./wedge.ts";

/** Some steps of a rollout wait only for time. */
const ROLLOUT_REVIEW_MS = 500;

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
  readonly #wedges = new Wedges(this.devices, this.tunnelDevices);
  readonly rollout: Rollout;
  readonly #handover = new Handover(this.devices, (member) => this.#takesTargets(member));
  readonly quarantine = new Quarantine();
  readonly #balancer = new Balancer(this.devices);
  readonly #dealer: Dealer;
  /** Set until every pod has been asked what it runs. */
  #record: FleetRecord | undefined;
  #counted: { from: SharedConfig; shared: SharedConfig } | undefined;
  #servedSince: number | undefined;
  #cancelReview = (): void => {};

  constructor(
    public plan: ClusterPlan,
    record: FleetRecord,
    private readonly services: FleetServices,
  ) {
    this.assignment = new Assignment(services.strategy);
    this.#dealer = new Dealer(this.assignment, this.members, this.devices, services);
    this.rollout = new Rollout({
      runsShared: (member) =>
        this.#takesTargets(member) && ownFailure(member, this.members.values()) === undefined,
      lends: ({ ordinal }) => this.assignment.loans.byLender.has(ordinal),
      hasHandedOver: (member) =>
        this.#handover.isComplete(member, this.#borrowedFrom(member), services.clock.now()),
    });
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

  /** The UIDs of wedged pods, which are to be deleted, by ordinal. */
  get wedged(): ReadonlyMap<number, string> {
    return this.#wedges.pods;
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
    const wanted = this.plan.replicas + Number(this.rollout.step.spare);
    return Math.max(wanted, ...busy.map(({ ordinal }) => ordinal + 1));
  }

  /** The extra pod of a rollout. */
  get spare(): Member | undefined {
    return this.rollout.step.spare ? this.#member(this.plan.replicas) : undefined;
  }

  /**
   * The pods that have been told to go, whose targets have nowhere to, and that have stopped them.
   * Their successors may start at once.
   */
  get stranded(): Member[] {
    return [...this.members.values()].filter((it) => this.#isStranded(it) && it.drained);
  }

  update(plan: ClusterPlan, pods: readonly PodFacts[], set?: SetFacts): void {
    this.plan = plan;
    this.rollout.noteSet(set, plan.replicas);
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

  #isStranded({ departing, asleep, assigned, ordinal }: Member): boolean {
    return departing && asleep && assigned.size > 0 && !this.assignment.loans.byLender.has(ordinal);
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
      this.#wedges.pods.delete(member.ordinal);
      this.#wakeLinks();
    }
    const gainsTlsFiles = member.pod?.lacksTlsFiles && !pod?.lacksTlsFiles;
    if (gainsTlsFiles || pod?.terminating) member.link?.wake();
    member.notePod(pod, this.services.clock.now());
    if (!pod?.endpoint || member.link) return;
    const { clock, log, dialer, meter } = this.services;
    member.link = new CollectorLink(dialer.dial(pod.endpoint), {
      clock,
      log: log.child({ pod: member.ordinal }),
      devices: this.devices,
      tunnelDevices: this.tunnelDevices,
      blocking: this.#wedges.blocking,
      checksData: this.checksData,
      repaired: (what) => meter.repaired(what),
      orders: () => this.#ordersFor(member),
      changed: (targets) => this.#linkChanged(member, targets),
    });
  }

  #ordersFor(member: Member): Orders | undefined {
    if (!this.#inCharge) return undefined;
    return {
      shared: member.pod?.lacksTlsFiles ? undefined : this.sharedFor(member),
      targets: this.#isStranded(member) ? new Map() : member.assigned,
      mayStart: (key) => !this.otherHolder(key, member),
      mayLeave: (key) => this.#handover.mayLeave(key, member, this.ownerOf(key)),
    };
  }

  /** The targets that a member has lent, each with its borrower. */
  *#borrowedFrom({ ordinal }: Member): Iterable<[string, Member | undefined]> {
    const { homes, loans } = this.assignment;
    for (const key of loans.hosts.keys())
      if (homes.get(key) === ordinal) yield [key, this.ownerOf(key)];
  }

  #takesTargets(member: Member): boolean {
    return (
      member.up &&
      !member.pod?.lacksTlsFiles &&
      member.link?.shared.runs(this.sharedFor(member)) === true
    );
  }

  #linkChanged(member: Member, targets: readonly string[]): void {
    member.tally = undefined;
    if (member.link?.surveyed) member.presumed.clear();
    const now = this.services.clock.now();
    for (const key of targets) {
      const owner = this.ownerOf(key);
      if (owner === member) this.#dealer.stopwatch.check(key, member, now);
      else owner?.link?.wake();
    }
    this.#checkForWedge(member);
    this.#reviewUnasked();
    this.services.changed(targets);
  }

  #checkForWedge(member: Member): void {
    const { clock, wedgedAfterMs, meter } = this.services;
    const wedge = this.#wedges.check(member, clock.now(), wedgedAfterMs);
    if (!wedge) return;
    const { ordinal } = member;
    if (wedge.by === "target") this.services.changed([wedge.name]);
    meter.repaired("pod");
    this.services.happened(
      wedge.by === "close"
        ? { type: "hungClose", ordinal, output: wedge.name }
        : { type: "wedge", ordinal, culprit: wedge.name },
    );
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
    for (const it of this.quarantine.review([...this.members.values()], this.plan.replicas, now))
      this.services.happened({ type: "confinement", ...it });
    let nextAt = Math.min(this.#reviewMembers(now), this.quarantine.reviewAt);
    if (this.#record && this.members.values().every(hasBeenAsked)) this.#recover(this.#record);
    if (this.#inCharge) {
      const stepped = this.rollout.review(this.plan.replicas, this.members.values(), now);
      if (stepped) this.services.changed([]);
      if (this.rollout.underWay) nextAt = Math.min(nextAt, now + ROLLOUT_REVIEW_MS);
      const byLoad = this.checksData && this.plan.balancesLoad === true;
      if (this.#balancer.review(byLoad, this.#active(), now)) this.assignment.balancedOver = [];
      nextAt = Math.min(nextAt, this.#balancer.reviewAt);
    }
    this.#cancelReview();
    if (Number.isFinite(nextAt))
      this.#cancelReview = clock.after(nextAt - now, () => this.#reviewUnasked());
    if (this.#inCharge) this.#place(now);
    this.#handover.review();
  }

  /** Returns when to review them again. */
  #reviewMembers(now: number): number {
    const serving = this.#active().filter(({ up }) => up);
    this.#servedSince = serving.length > 0 ? (this.#servedSince ?? now) : undefined;
    const { spare } = this;
    const { failoverAfterMs, backOffFailoverMs } = this.plan;
    const limits = {
      failoverAfterMs,
      backOffFailoverMs,
      standstillUntil: this.quarantine.standstillUntil,
    };
    let nextAt = Infinity;
    for (const member of this.members.values()) {
      const { ordinal, standing, drained, asleep } = member;
      if (
        ordinal >= this.plan.replicas &&
        member !== spare &&
        !member.pod &&
        member.assigned.size === 0
      ) {
        this.members.delete(ordinal);
        continue;
      }
      const servedSince = serving.some((other) => other !== member) ? this.#servedSince : undefined;
      const covered = this.assignment.loans.lends(ordinal, spare) && member.assigned.size === 0;
      const confines = this.quarantine.confines(member);
      nextAt = Math.min(nextAt, member.review({ ...limits, now, servedSince, covered, confines }));
      if (member.standing !== standing) this.#announce(member, standing);
      if ((member.drained && !drained) || (member.asleep && !asleep)) {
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
    const now = this.services.clock.now();
    if (standing === "benched" && member.hasCrashed(now) && !this.quarantine.confines(member))
      this.quarantine.suspect(member, assigned.keys(), now);
    if (standing === "benched" && before !== "starting") {
      this.services.meter.failedOver();
      this.services.happened({ type: "failover", ordinal, targets: assigned.size });
    } else if (before === "benched") {
      this.services.happened({ type: "return", ordinal });
    }
  }

  #recover(record: FleetRecord): void {
    this.#record = undefined;
    const { assignment, spare } = this;
    const owners = recoverOwners(record, this.members.values());
    const lender =
      spare && recoverLender(owners, this.#wanted(), this.rollout.set?.partition ?? Infinity);
    assignment.owners = owners;
    assignment.homes = spare ? assignment.loans.resume(owners, lender ?? 0, spare.ordinal) : owners;
    assignment.balancedOver = recoverBalance(record, assignment.homes, this.members.values());
  }

  #wanted(): Member[] {
    return Array.from({ length: this.plan.replicas }, (_, ordinal) => this.#member(ordinal));
  }

  #active(): Member[] {
    return this.#wanted().filter(({ standing }) => standing !== "benched");
  }

  #place(now: number): void {
    const { plan, spare, wedged, assignment, quarantine } = this;
    const [wanted, active] = [this.#wanted(), this.#active()];
    const lending = lendingFor({
      active,
      spare,
      step: this.rollout.step,
      loans: assignment.loans,
      wedged,
    });
    const settled = lending.lenders.length === 0 && !wanted.some((member) => member.isAwaited(now));
    const { isInformed, weights } = this.#balancer;
    const constraints = {
      mayRebalance: settled && isInformed,
      lending,
      confined: quarantine.pods,
      weights,
    };
    this.#dealer.deal(plan, { wanted, active }, constraints);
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
