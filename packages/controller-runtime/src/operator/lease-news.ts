import type { Lease } from "../resource/builtin.ts";
import type { Clock } from "../time/clock.ts";
import { LEASE_SECONDS } from "./lease-writes.ts";

/** A watch counts as silent once it is this far behind the replies. */
const SILENT_AFTER_MS = 4_000;
/** An overloaded server looks the same, and must not be pressed. */
const BETWEEN_ALARMS_MS = 30_000;

/**
 * The last that was heard of a Lease, from its watch or in a reply. The two may come out of order,
 * which can only delay a claim or make it conflict.
 */
export class LeaseNews {
  #lease: Lease | undefined;
  #changedAt: number | undefined;
  #watchBehindSince: number | undefined;
  #alarmedAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly listener: { onChange: () => void; onSilentWatch: () => void },
  ) {}

  get lease(): Lease | undefined {
    return this.#lease;
  }

  /** On this replica's clock. Unset until anything is heard. */
  get changedAt(): number | undefined {
    return this.#changedAt;
  }

  /** When the replica of this identity may claim it. */
  freeAt(identity: string): number {
    if (this.#changedAt === undefined) return Infinity;
    const { holderIdentity, leaseDurationSeconds = LEASE_SECONDS } = this.#lease?.spec ?? {};
    const held = holderIdentity && holderIdentity !== identity;
    return held ? this.#changedAt + leaseDurationSeconds * 1_000 : -Infinity;
  }

  fromWatch(lease: Lease | undefined): void {
    this.#watchBehindSince = undefined;
    this.#take(lease);
  }

  fromReply(lease: Lease | undefined): void {
    const now = this.clock.now();
    if (this.#take(lease)) this.#watchBehindSince ??= now;
    const behindMs = now - (this.#watchBehindSince ?? now);
    if (behindMs < SILENT_AFTER_MS || now - this.#alarmedAt < BETWEEN_ALARMS_MS) return;
    this.#watchBehindSince = undefined;
    this.#alarmedAt = now;
    this.listener.onSilentWatch();
  }

  #take(lease: Lease | undefined): boolean {
    const same = lease?.metadata.resourceVersion === this.#lease?.metadata.resourceVersion;
    if (same && this.#changedAt !== undefined) return false;
    this.#lease = lease;
    this.#changedAt = this.clock.now();
    this.listener.onChange();
    return true;
  }
}
