import type { PlannedTarget } from "@gnmic-ts/gnmic-plan";
import type { CollectorEndpoint } from "../api/collector-api.ts";
import type { CollectorLink } from "../link/collector-link.ts";
import { Crashes, type ContainerFacts } from "./crashes.ts";
import { Departure, type DeletionFacts } from "./departure.ts";
import { HeldOutputs } from "./held-outputs.ts";
import { SharedOrders } from "./shared-orders.ts";

/** How long a pod that we replace ourselves may be away, and a new one may delay rebalancing. */
const REPLACEMENT_GRACE_MS = 120_000;
/** Crashes and failovers count against a pod for this long. */
const SETBACK_MEMORY_MS = 1_800_000;
const LONGEST_PROBATION_MS = 600_000;

/** What Kubernetes says of one collector pod. */
export interface PodFacts extends ContainerFacts, DeletionFacts {
  ordinal: number;
  endpoint: CollectorEndpoint | undefined;
  ready: boolean;
  /** Whether it is of an older template, so that its going is a rollout. */
  outdated: boolean;
  /** Whether it runs on for a while after it is told to go. */
  lingers?: boolean;
  /** Whether the plan's targets name TLS files that it has not mounted, which can crash gNMIc. */
  lacksTlsFiles?: boolean;
  /** Whether it wants a client certificate that we do not have. */
  locked?: boolean;
}

/**
 * - `starting`: not up yet. It is given targets in the hope that it will be.
 * - `up`: ready and reachable.
 * - `away`: not up, but its targets still wait for it.
 * - `benched`: it has lost its targets, and gets none until it has been up for a while.
 */
export type Standing = "starting" | "up" | "away" | "benched";

/** How the targets of one pod are doing. */
export interface Tally {
  streaming: number;
  failing: number;
  /** Those of the failing that are connected, and send nothing. */
  silent: number;
  /** Whether the pod still has targets that are not its own. */
  strays: boolean;
}

/** What a member's standing is judged by. */
export interface Circumstances {
  now: number;
  failoverAfterMs: number;
  /** The wait in its place for a container in back-off, if there is one. */
  backOffFailoverMs: number | undefined;
  /** Until then, a crash is no reason to bench it. */
  standstillUntil: number;
  /** Whether targets are confined to it, so that it may have no others. */
  confines: boolean;
  /** Since when some pod has been taking targets. Without one there is nowhere to fail over to. */
  servedSince: number | undefined;
  /** Whether an extra pod has its targets, which can then wait for it however long it takes. */
  covered: boolean;
}

/** One ordinal of the StatefulSet, through all the pods that have it. */
export class Member {
  /** The targets that are placed on it. */
  readonly assigned = new Map<string, PlannedTarget>();
  readonly heldOutputs = new HeldOutputs();
  readonly crashes = new Crashes();
  readonly sharedOrders = new SharedOrders();
  /** How they are doing, if that has been counted since it last changed. */
  tally: Tally | undefined;
  pod: PodFacts | undefined;
  link: CollectorLink | undefined;
  standing: Standing = "starting";
  /** Why Kubernetes does not run its pod, if that is known. */
  trouble: string | undefined;
  /** What its pod is taken to run until it has been read. */
  presumed = new Set<string>();
  /** Whether its pod has been out of reach for so long that its targets may start elsewhere. */
  writtenOff = false;
  /** Whether its pod has been told to go, and will run on for its time even if it is forced to. */
  asleep = false;
  /** When it last came up or went down. */
  since: number;
  readonly #departure = new Departure();
  #wasUp = false;
  #replacing = false;
  #setbacks: number[] = [];

  constructor(
    readonly ordinal: number,
    private readonly createdAt: number,
  ) {
    this.since = createdAt;
  }

  get up(): boolean {
    return this.pod?.ready === true && !this.pod.terminating && this.link?.reachable === true;
  }

  /** Whether its pod has been told to go, and can still hand its targets over. */
  get departing(): boolean {
    const { pod, link } = this;
    return (
      pod?.terminating === true && pod.lingers === true && !pod.exited && link?.reachable === true
    );
  }

  /** Whether its pod may be streaming, and cannot be told to stop. */
  get isCutOff(): boolean {
    return !this.link?.reachable && !this.drained;
  }

  /** Gives it a target, or with undefined takes one away. */
  assign(key: string, planned: PlannedTarget | undefined): void {
    if (planned) this.assigned.set(key, planned);
    else this.assigned.delete(key);
    this.tally = undefined;
    this.link?.wake();
  }

  /** Whether its pod was last seen to stream this target, as planned. */
  streams(key: string, planned: PlannedTarget): boolean {
    const track = this.link?.targets.tracks.get(key);
    return track?.health === "streaming" && track.taken && track.stores(planned);
  }

  /** Whether its pod streams this target, or may. */
  holds(key: string): boolean {
    if (this.#holdsNothing()) return false;
    return this.link?.surveyed ? this.link.targets.tracks.has(key) : this.presumed.has(key);
  }

  get drained(): boolean {
    if (this.#holdsNothing()) return true;
    return (this.link?.surveyed ? this.link.targets.tracks : this.presumed).size === 0;
  }

  /** Whether it is about to take targets, so that evening the load now would have to be redone. */
  isAwaited(now: number): boolean {
    if (this.standing !== "benched") return this.standing !== "up";
    return this.#setbacks.length === 0 && now < this.createdAt + REPLACEMENT_GRACE_MS;
  }

  hasCrashed(now: number): boolean {
    return this.pod?.backingOff === true || this.crashes.isRecent(now);
  }

  /** We are deleting its pod. */
  noteReplacing(): void {
    this.#replacing = true;
  }

  notePod(pod: PodFacts | undefined, now: number): void {
    const before = this.pod;
    this.pod = pod;
    this.#departure.note(pod, now);
    if (before && before.uid !== pod?.uid) this.presumed.clear();
    if (before?.outdated && before.uid !== pod?.uid) this.#replacing = true;
    if (
      before &&
      before.uid === pod?.uid &&
      !pod.terminating &&
      this.crashes.note(before, pod, now)
    ) {
      // It may have come back too quickly to be seen away.
      if (this.#wasUp) this.since = now;
      this.link?.resurvey();
    }
  }

  /** Brings the standing up to date, and returns when time alone could next change it. */
  review(circumstances: Circumstances): number {
    const { now, failoverAfterMs } = circumstances;
    this.#noteUpOrDown(now);
    const { asleepAt } = this.#departure;
    this.asleep = now >= asleepAt;
    if (this.departing) this.#replacing = true;
    const rolling = this.#replacing || (this.pod?.outdated === true && this.pod.terminating);
    const graceMs = rolling ? Math.max(REPLACEMENT_GRACE_MS, failoverAfterMs) : failoverAfterMs;
    // The silence of a locked pod is our own fault, and its kubelet says that it runs.
    const alive = this.link?.reachable || (this.pod?.locked && this.pod.ready);
    const writeOffAt = alive ? Infinity : this.since + graceMs;
    this.writtenOff = now >= writeOffAt;

    const changeAt =
      this.standing === "benched"
        ? this.#reviewBenched(circumstances)
        : this.#reviewActive(circumstances, graceMs);
    const deadlines = [writeOffAt, changeAt, asleepAt, this.createdAt + REPLACEMENT_GRACE_MS];
    return Math.min(...deadlines.filter((at) => at > now));
  }

  #noteUpOrDown(now: number): void {
    if (this.up === this.#wasUp) return;
    this.#wasUp = this.up;
    this.since = this.up ? now : (this.link?.unreachableSince ?? now);
    if (this.up) this.#replacing = false;
  }

  #reviewActive(circumstances: Circumstances, graceMs: number): number {
    const { now, servedSince, covered, confines } = circumstances;
    const isNew = this.standing === "starting" && this.presumed.size === 0;
    if (this.up) this.standing = "up";
    else if (!isNew) this.standing = "away";
    if (servedSince === undefined || covered) return Infinity;

    const benchAt = confines ? now : this.#benchAt(circumstances, servedSince, graceMs);
    if (now < benchAt) return benchAt;

    // A slow first start is no reason for distrust.
    if (!isNew)
      this.#setbacks.push(now, ...(this.crashes.isLooping(now) ? this.crashes.restarts : []));
    this.crashes.forgive();
    this.standing = "benched";
    return now + 1;
  }

  #benchAt(
    { now, backOffFailoverMs = Infinity, standstillUntil }: Circumstances,
    servedSince: number,
    graceMs: number,
  ): number {
    if (this.crashes.isLooping(now)) return Math.max(now, standstillUntil);
    if (this.up) return Infinity;
    const isDead = this.pod?.backingOff && !this.link?.reachable;
    const at =
      Math.max(this.since, servedSince) + (isDead ? Math.min(backOffFailoverMs, graceMs) : graceMs);
    return this.hasCrashed(now) ? Math.max(at, standstillUntil) : at;
  }

  #reviewBenched({ now, failoverAfterMs, servedSince, confines }: Circumstances): number {
    if (!this.up || (confines && servedSince !== undefined)) return Infinity;
    this.#setbacks = this.#setbacks.filter((at) => now - at < SETBACK_MEMORY_MS);
    const strikes =
      this.#setbacks.length === 0 ? 0 : this.#setbacks.length + this.crashes.restarts.length;
    const probationMs = strikes === 0 ? 0 : failoverAfterMs * 2 ** (strikes - 1);
    const returnAt = this.since + Math.min(probationMs, LONGEST_PROBATION_MS);
    // A doubtful pod is better than none.
    if (servedSince !== undefined && (now < returnAt || !this.drained)) return returnAt;
    this.crashes.forgive();
    this.standing = "up";
    return Infinity;
  }

  #holdsNothing(): boolean {
    return this.writtenOff || !this.pod || (this.pod.exited && !this.link?.reachable);
  }
}
