import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { Cache } from "../cache/cache.ts";
import type { View } from "../cache/view.ts";
import { isApiError } from "../client/api-error.ts";
import type { Client } from "../client/client.ts";
import type { Logger } from "../log/logger.ts";
import { Lease } from "../resource/builtin.ts";
import type { Clock } from "../time/clock.ts";
import { LeaseNews } from "./lease-news.ts";
import { claim, release, renewal } from "./lease-writes.ts";

/** A leader that cannot renew stops this long after its last renewal, well before another starts. */
const RENEW_DEADLINE_MS = 10_000;
const RETRY_MS = 2_000;
/** A standby that has missed a renewal asks, as it may be its own watch that is dead. */
const ASK_AFTER_MS = RETRY_MS + 500;

interface Services {
  client: Client;
  clock: Clock;
  logger: Logger;
}

interface Listener {
  onLost: (reason: Error) => void;
  /** There are signs that connections to the API server have died without closing. */
  onDoubt: () => void;
}

/**
 * One replica's part in the contest for a Lease. It watches the Lease, so a release or a takeover
 * is seen at once, but never relies on that. No call waits for the one before, so one that hangs
 * costs nothing. It times expiry on its own clock, so the clocks of replicas need not agree.
 */
export class Election {
  readonly #identity = `${hostname()}_${randomUUID()}`;
  readonly #cache: Cache;
  readonly #view: View<Lease>;
  readonly #news: LeaseNews;
  readonly #over = new AbortController();
  #wake = new AbortController();
  #cancelDeadline = (): void => {};
  #leading = false;
  /** When the last write that succeeded was sent. */
  #heldAt = -Infinity;
  /** When the watch last showed the Lease leaving this replica. */
  #oustedAt = -Infinity;

  constructor(
    private readonly key: { namespace: string; name: string },
    private readonly services: Services,
    private readonly listener: Listener,
  ) {
    this.#news = new LeaseNews(services.clock, {
      onChange: () => this.#wake.abort(),
      onSilentWatch: () => {
        services.logger.warn("The watch of the Lease has gone silent; connecting again");
        listener.onDoubt();
      },
    });
    this.#cache = new Cache({ ...services, namespaces: [key.namespace] });
    this.#view = this.#cache.view(Lease, { fields: { "metadata.name": key.name } });
    this.#view.onChange(({ before, after }) => {
      this.#news.fromWatch(after);
      // A watch that lags may still be telling of the holder before this one.
      if (!this.#isOurs(before) || this.#isOurs(after)) return;
      this.#oustedAt = services.clock.now();
      this.#loseTo(after);
    });
  }

  health(): ReturnType<Cache["health"]> {
    return this.#cache.health();
  }

  /** Resolves once this replica leads. From then on the Lease is renewed, until lost or resigned. */
  async win(signal: AbortSignal): Promise<void> {
    const { clock, logger } = this.services;
    signal.addEventListener("abort", () => this.#wake.abort());
    // A Lease that does not exist is no change.
    this.#view.synced(this.#over.signal).then(
      () => this.#news.fromWatch(this.#view.get(this.key)),
      () => {},
    );
    logger.info("Waiting for the Lease", { lease: this.key });
    let [askedAt, claimedAt] = [clock.now(), -Infinity];
    while (this.#heldAt === -Infinity) {
      signal.throwIfAborted();
      const now = clock.now();
      const claimAt = Math.max(this.#news.freeAt(this.#identity), claimedAt + RETRY_MS);
      const askAt = Math.max(this.#news.changedAt ?? askedAt, askedAt) + ASK_AFTER_MS;
      if (claimAt <= now) {
        claimedAt = now;
        void this.#claim(signal);
      } else if (askAt <= now) {
        askedAt = now;
        void this.#ask();
      } else {
        this.#wake = new AbortController();
        await clock.sleep(Math.min(claimAt, askAt) - now, this.#wake.signal);
      }
    }
    void this.#keepRenewing();
    logger.info("Leading", { lease: this.key });
  }

  /** Frees the Lease for the next replica. Call it only once this one has stopped acting. */
  async resign(): Promise<void> {
    // A claim may have won it, and its reply not have come.
    const held = this.#leading || (!this.#over.signal.aborted && this.#isOurs(this.#news.lease));
    this.#end();
    await this.#cache.stop();
    if (held) await this.services.client.patch(Lease, this.key, release(this.#identity));
  }

  async #claim(signal: AbortSignal): Promise<void> {
    const { client, clock } = this.services;
    const [sentAt, current] = [clock.now(), this.#news.lease];
    const wanted = claim(this.key, current, this.#identity, sentAt);
    try {
      this.#news.fromReply(await client[current ? "update" : "create"](Lease, wanted, { signal }));
    } catch (error) {
      if (!signal.aborted && !isApiError(error, 409)) this.#warn("write", error);
      return;
    }
    if (this.#oustedAt >= sentAt || !this.#hold(sentAt)) return;
    // What took the last leader, such as the loss of a node, may have taken an API server too.
    if (current?.spec?.holderIdentity) this.listener.onDoubt();
    this.#wake.abort();
  }

  async #keepRenewing(): Promise<void> {
    const { clock } = this.services;
    const { signal } = this.#over;
    await clock.sleep(this.#heldAt + RETRY_MS - clock.now(), signal);
    while (!signal.aborted) {
      void this.#renew();
      await clock.sleep(RETRY_MS, signal);
    }
  }

  async #renew(): Promise<void> {
    const { client, clock } = this.services;
    const { signal } = this.#over;
    const sentAt = clock.now();
    try {
      const patch = renewal(this.#identity, sentAt);
      this.#news.fromReply(await client.patch(Lease, this.key, patch, { signal }));
      this.#hold(sentAt);
    } catch (error) {
      this.#warn("write", error);
      // The refusal does not say whether the Lease has changed hands.
      await this.#ask();
    }
  }

  async #ask(): Promise<void> {
    const askedAsLeader = this.#leading;
    try {
      const lease = await this.services.client.get(Lease, this.key, { signal: this.#over.signal });
      this.#news.fromReply(lease);
      if (askedAsLeader && !this.#isOurs(lease)) this.#loseTo(lease);
    } catch (error) {
      this.#warn("read", error);
    }
  }

  /** Leads on the strength of a write that was sent then, unless that is too late or overtaken. */
  #hold(sentAt: number): boolean {
    const { clock } = this.services;
    const leftMs = sentAt + RENEW_DEADLINE_MS - clock.now();
    if (leftMs <= 0 || sentAt <= this.#heldAt || this.#over.signal.aborted) return false;
    this.#leading = true;
    this.#heldAt = sentAt;
    this.#cancelDeadline();
    this.#cancelDeadline = clock.after(leftMs, () => this.#lose("it could not be renewed in time"));
    return true;
  }

  #isOurs(lease: Lease | undefined): boolean {
    return lease?.spec?.holderIdentity === this.#identity;
  }

  #warn(verb: "read" | "write", error: unknown): void {
    if (!this.#over.signal.aborted)
      this.services.logger.warn(`Cannot ${verb} the Lease`, { error });
  }

  #loseTo(lease: Lease | undefined): void {
    const holder = lease?.spec?.holderIdentity;
    this.#lose(holder ? `${holder} took it` : "it was removed");
  }

  #lose(cause: string): void {
    if (!this.#leading) return;
    this.#end();
    const { namespace, name } = this.key;
    this.listener.onLost(new Error(`Lost the Lease ${namespace}/${name}: ${cause}`));
  }

  #end(): void {
    this.#leading = false;
    this.#over.abort();
    this.#cancelDeadline();
  }
}
