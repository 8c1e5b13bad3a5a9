import { sameNames, sameStrings } from "@gnmic-ts/controller-runtime/internal";
import type { PlannedTarget, TargetConfig } from "@gnmic-ts/gnmic-plan";
import { redact } from "../redact.ts";
import { NO_ANSWER, type DeviceFault } from "./device-book.ts";
import { mayStall, type Health, type RunningTarget } from "./target-health.ts";
import { marked, nudged, revisionOf, tombstone } from "./target-marks.ts";

/** gRPC gives up on a silent peer after 20 s. A start that takes longer will not end by itself. */
export const LONGEST_START_MS = 25_000;
/** How long a stream may be missing, as it is for a moment whenever its subscription changes. */
const STREAM_GRACE_MS = 3_000;
const FORGET_REPAIRS_MS = 60_000;

/** One target on one pod: what is stored there, what runs, and how that has been going. */
export class TargetTrack {
  #stored: TargetConfig | undefined;
  #running: RunningTarget | undefined;
  // These two are asked of every target at every step, so they are worked out once.
  #taken = true;
  #storedPlan: PlannedTarget | undefined;
  /** The number of the unconfirmed write that changed it. */
  sentIn: number | undefined;
  /** Of the entry that `running` was read from. */
  digest: number | undefined;
  /** The number of the last read that listed it. */
  listedIn = 0;
  /** Of what runs, which may not be what is stored. */
  health: Health | undefined;
  /** Whether the device has answered, or failed to, since it was last dialled. */
  answered = false;
  repairedAt = 0;
  #healthSince = 0;
  #repairs = 0;

  constructor(readonly key: string) {}

  get stored(): TargetConfig | undefined {
    return this.#stored;
  }

  set stored(config: TargetConfig | undefined) {
    this.#stored = config;
    this.#storedPlan = undefined;
    this.#taken = isTaken(config, this.#running);
  }

  get running(): RunningTarget | undefined {
    return this.#running;
  }

  /** Whether gNMIc has acted on what is stored. */
  get taken(): boolean {
    return this.#taken;
  }

  /** Whether gNMIc seems to be waiting for this device. */
  get opening(): boolean {
    return this.health === "quiet" && !this.answered;
  }

  /** Whether what is stored is this plan. */
  stores(planned: PlannedTarget): boolean {
    if (planned === this.#storedPlan) return true;
    const same =
      this.#storesConnectionOf(planned) &&
      sameNames(this.stored?.subscriptions, planned.config.subscriptions);
    if (same) this.#storedPlan = planned;
    return same;
  }

  /** Returns whether that is news. */
  setRunning(running: RunningTarget | undefined, digest: number | undefined): boolean {
    this.digest = digest;
    if (running === this.#running) return false;
    if (running?.timeout !== this.running?.timeout) this.noteRedial();
    this.#running = running;
    this.#taken = isTaken(this.#stored, running);
    return true;
  }

  noteRedial(): void {
    this.answered = false;
    this.health = undefined;
  }

  /** Returns whether the health is news. */
  setHealth(health: Health | undefined, now: number): boolean {
    if (health === this.health) return false;
    if (this.health === "streaming" && now - this.repairedAt > FORGET_REPAIRS_MS) this.#repairs = 0;
    this.health = health;
    this.#healthSince = now;
    if (health && health !== "quiet") this.answered = true;
    return true;
  }

  /** The config that brings it to this plan: with no reconnect, if only subscriptions change. */
  edit(planned: PlannedTarget): TargetConfig {
    const { stored, health } = this;
    const connected = this.answered && health !== "failed" && health !== "disconnected";
    const live = connected && this.taken && this.#storesConnectionOf(planned);
    return live && stored ? marked(planned, stored.timeout) : this.restart(planned);
  }

  restart(planned: PlannedTarget): TargetConfig {
    return marked(planned, this.#freshTimeout(planned.config.timeout));
  }

  /** A config that makes gNMIc act again on the change that it was last sent. */
  repeat(): TargetConfig {
    const { stored, key } = this;
    return stored
      ? { ...stored, timeout: this.#freshTimeout(stored.timeout) }
      : tombstone(key, this.#freshTimeout(1e9));
  }

  noteSent(config: TargetConfig | undefined, write: number): void {
    this.stored = config;
    this.sentIn = write;
  }

  noteRepair(now: number): void {
    this.#repairs += 1;
    this.repairedAt = now;
  }

  repairDue(now: number): boolean {
    return now - this.#healthSince >= this.#repairDelay();
  }

  /** What is wrong, once that is beyond doubt. */
  fault(now: number): DeviceFault | undefined {
    const { health, running } = this;
    if (!health || !running || health === "streaming") return undefined;
    const { state, connection, failure, revision } = running;
    const facts = { state, connection, revision, stalls: mayStall(connection, failure) };
    if (health === "quiet" || health === "partial") {
      if (now - this.#healthSince < this.#patience()) return undefined;
      return this.opening
        ? { ...facts, ...NO_ANSWER }
        : { ...facts, stalls: false, reason: "StreamStopped", message: stoppedMessage(running) };
    }
    // The connection fails a moment before gNMIc has the reason.
    if (!failure && now - this.#healthSince < STREAM_GRACE_MS) return undefined;
    const message = redact(failure ?? "The connection is down", this.stored);
    return {
      ...facts,
      reason: reasonFor(health, failure ?? ""),
      message: withoutLocalPorts(message),
    };
  }

  #repairDelay(): number {
    const growth = 2 ** this.#repairs;
    switch (this.health) {
      case "failed":
        return Math.min(1_000 * growth, 20_000);
      case "quiet":
      case "partial":
        return Math.min(this.#patience() * growth, this.opening ? LONGEST_START_MS : 300_000);
      case "rejected": {
        // gNMIc's own retries go first, but they can end without a sign.
        const retryMs = (this.stored?.["retry-timer"] ?? 0) / 1e6;
        return 2 * retryMs + Math.min(10_000 * growth, 600_000);
      }
      default:
        return Infinity;
    }
  }

  #patience(): number {
    return this.answered ? STREAM_GRACE_MS : LONGEST_START_MS;
  }

  #storesConnectionOf({ config, revision }: PlannedTarget): boolean {
    const { stored } = this;
    return (
      stored !== undefined &&
      revisionOf(stored) === revision &&
      stored.address === config.address &&
      sameStrings(stored["event-tags"], config["event-tags"])
    );
  }

  #freshTimeout(wanted: number): number {
    return nudged(wanted, [this.stored?.timeout, this.running?.timeout]);
  }
}

function isTaken(stored: TargetConfig | undefined, running: RunningTarget | undefined): boolean {
  if (!stored || !running) return !stored && !running;
  return (
    stored.timeout === running.timeout &&
    revisionOf(stored) === running.revision &&
    sameNames(stored.subscriptions, running.subscriptions)
  );
}

function stoppedMessage({ subscriptions, streams }: RunningTarget): string {
  const stopped = subscriptions.filter((name) => streams?.[name] !== "running");
  return stopped.length > 0
    ? `No stream is open for ${stopped.join(", ")}`
    : "Its streams are not the ones that it was given";
}

function reasonFor(health: Health, failure: string): string {
  if (/code = (Unauthenticated|PermissionDenied)/.test(failure)) return "AuthenticationFailed";
  if (/tls:|x509:/.test(failure)) return "TLSFailed";
  if (health === "disconnected" || failure.includes("code = Unavailable")) return "Unreachable";
  return health === "failed" ? "StartFailed" : "SubscriptionFailed";
}

/** The local port differs with each attempt, and would make every retry look like news. */
function withoutLocalPorts(failure: string): string {
  return failure.replaceAll(/\S+:\d+->/g, "");
}
