import type { Member } from "./member.ts";
import { nextStep, type RolloutPod, type RolloutStep, type SetFacts } from "./rollout-step.ts";

/** How long a pod must be up before it is trusted with another's targets, and more for each crash. */
const SETTLE_MS = 1_000;
const AFTER_CRASH = { eachMs: 60_000, mostMs: 600_000 };
/** How long the targets must have run elsewhere before their old pod goes. */
const DWELL_MS = 2_000;
/** The same, for a pod that would not wait to flush its outputs. The slowest do that every 10 s. */
const FLUSH_MS = 11_000;
const LOST_AFTER_MS = 30_000;

const AT_REST: RolloutStep = {
  spare: false,
  next: undefined,
  emptying: false,
  partition: Infinity,
};

/** What a rollout asks of its fleet. */
export interface RolloutHost {
  /** Whether a pod runs its outputs and inputs, or fails only at those that others do too. */
  runsShared(member: Member): boolean;
  lends(member: Member): boolean;
  /** Whether all of its targets that could be lent have left it, and been started elsewhere. */
  hasHandedOver(member: Member): boolean;
}

/** Follows a rollout through its steps. All that it knows can be read from the pods and their set. */
export class Rollout {
  step = AT_REST;
  set: SetFacts | undefined;
  #handedOver: { uid: string | undefined; at: number } | undefined;

  constructor(private readonly host: RolloutHost) {}

  get underWay(): boolean {
    return this.step.spare || this.step.next !== undefined;
  }

  noteSet(set: SetFacts | undefined, replicas: number): void {
    // An earlier operator may have been in the middle of one.
    if (set && !this.set) {
      const partition = set.revisionsDiffer ? set.partition : Infinity;
      this.step = { ...AT_REST, spare: set.spare === replicas, partition };
    }
    this.set = set;
  }

  /** Returns whether the step has changed. */
  review(replicas: number, members: Iterable<Member>, now: number): boolean {
    const before = this.step;
    const pods = Array.from(members, (member) => this.#describe(member, now));
    this.step = this.set ? nextStep(replicas, pods, this.set, before) : AT_REST;
    return JSON.stringify(this.step) !== JSON.stringify(before);
  }

  #describe(member: Member, now: number): RolloutPod {
    const { ordinal, pod, up, drained } = member;
    const forMs = now - member.since;
    const stable =
      up && forMs >= Math.min((pod?.restarts ?? 0) * AFTER_CRASH.eachMs, AFTER_CRASH.mostMs);
    return {
      ordinal,
      exists: pod !== undefined,
      outdated: pod?.outdated ?? false,
      lost: !pod?.ready && forMs >= LOST_AFTER_MS,
      stable,
      proven: stable && this.step.spare && forMs >= SETTLE_MS && this.host.runsShared(member),
      drained,
      lends: this.host.lends(member),
      handedOver: ordinal === this.step.next && this.#hasSettled(member, now),
    };
  }

  #hasSettled(member: Member, now: number): boolean {
    const { pod, link } = member;
    if (!this.step.emptying || !this.host.hasHandedOver(member)) {
      this.#handedOver = undefined;
      return false;
    }
    if (!link?.reachable || !this.host.lends(member)) return true;
    if (this.#handedOver?.uid !== pod?.uid || !this.#handedOver)
      this.#handedOver = { uid: pod?.uid, at: now };
    return now - this.#handedOver.at >= (pod?.lingers ? DWELL_MS : FLUSH_MS);
  }
}
