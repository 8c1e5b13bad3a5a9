import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { Cache } from "../cache/cache.ts";
import type { View } from "../cache/view.ts";
import { isApiError } from "../client/api-error.ts";
import type { Client } from "../client/client.ts";
import type { Logger } from "../log/logger.ts";
import { Lease } from "../resource/builtin.ts";
import type { Clock } from "../time/clock.ts";

const LEASE_SECONDS = 15;
/** A leader that cannot renew stops this long after its last renewal, well before another starts. */
const RENEW_DEADLINE_MS = 10_000;
const RETRY_MS = 2_000;

interface Services {
  client: Client;
  clock: Clock;
  logger: Logger;
}

/**
 * One replica's part in the contest for a Lease. It watches the Lease, so a release or a takeover
 * is seen at once, and it times expiry on its own clock, so the clocks of replicas need not agree.
 */
export class Election {
  readonly #identity = `${hostname()}_${randomUUID()}`;
  readonly #cache: Cache;
  readonly #view: View<Lease>;
  readonly #over = new AbortController();
  #changedAt: number;
  #changed = new AbortController();
  #cancelDeadline = (): void => {};
  #leading = false;
  #renewing: Promise<void> | undefined;

  constructor(
    private readonly key: { namespace: string; name: string },
    private readonly services: Services,
    private readonly onLost: (reason: Error) => void,
  ) {
    this.#changedAt = services.clock.now();
    this.#cache = new Cache({ ...services, namespaces: [key.namespace] });
    this.#view = this.#cache.view(Lease, { fields: { "metadata.name": key.name } });
    this.#view.onChange(({ after }) => this.#hear(after));
  }

  health(): ReturnType<Cache["health"]> {
    return this.#cache.health();
  }

  /** Resolves once this replica leads. From then on the Lease is renewed, until lost or resigned. */
  async win(signal: AbortSignal): Promise<void> {
    const { clock, logger } = this.services;
    signal.addEventListener("abort", () => this.#changed.abort());
    await this.#view.synced(signal);
    logger.info("Waiting for the Lease", { lease: this.key });
    for (;;) {
      signal.throwIfAborted();
      this.#changed = new AbortController();
      const waitMs = this.#freeAt() - clock.now();
      if (waitMs <= 0 && (await this.#claim(signal))) break;
      await clock.sleep(waitMs > 0 ? waitMs : RETRY_MS, this.#changed.signal);
    }
    this.#leading = true;
    this.#renewing = this.#keepRenewing();
    logger.info("Leading", { lease: this.key });
  }

  /** Frees the Lease for the next replica. Call it only once this one has stopped acting. */
  async resign(): Promise<void> {
    this.#over.abort();
    this.#cancelDeadline();
    await this.#renewing;
    await this.#cache.stop();
    if (!this.#leading) return;
    this.#leading = false;
    await this.services.client.patch(Lease, this.key, [
      { op: "test", path: "/spec/holderIdentity", value: this.#identity },
      { op: "remove", path: "/spec/holderIdentity" },
    ]);
  }

  #hear(lease: Lease | undefined): void {
    this.#changedAt = this.services.clock.now();
    this.#changed.abort();
    const holder = lease?.spec?.holderIdentity;
    if (holder !== this.#identity) this.#lose(holder ? `${holder} took it` : "it was removed");
  }

  #freeAt(): number {
    const { holderIdentity, leaseDurationSeconds = LEASE_SECONDS } =
      this.#view.get(this.key)?.spec ?? {};
    const held = holderIdentity && holderIdentity !== this.#identity;
    return held ? this.#changedAt + leaseDurationSeconds * 1_000 : 0;
  }

  async #keepRenewing(): Promise<void> {
    const { signal } = this.#over;
    for (;;) {
      await this.services.clock.sleep(RETRY_MS, signal);
      if (signal.aborted) return;
      await this.#claim(signal);
    }
  }

  /** Takes or renews the Lease. The resource version makes sure that only one replica succeeds. */
  async #claim(signal: AbortSignal): Promise<boolean> {
    const { client, clock, logger } = this.services;
    const sentAt = clock.now();
    const current = this.#view.get(this.key);
    const claim = this.#claimOn(current, sentAt);
    try {
      this.#view.remember(await client[current ? "update" : "create"](Lease, claim, { signal }));
    } catch (error) {
      if (!signal.aborted && !isApiError(error, 409))
        logger.warn("Cannot write the Lease", { error });
      return false;
    }
    const leftMs = sentAt + RENEW_DEADLINE_MS - clock.now();
    if (leftMs <= 0 || this.#over.signal.aborted) return false;
    this.#cancelDeadline();
    this.#cancelDeadline = clock.after(leftMs, () => this.#lose("it could not be renewed in time"));
    return this.#view.get(this.key)?.spec?.holderIdentity === this.#identity;
  }

  #claimOn(current: Lease | undefined, now: number): Lease {
    // The API server takes no other number of digits than six.
    const time = new Date(now).toISOString().replace("Z", "000Z");
    const { holderIdentity, acquireTime, leaseTransitions = -1 } = current?.spec ?? {};
    const renewal = holderIdentity === this.#identity;
    return {
      apiVersion: "coordination.k8s.io/v1",
      kind: "Lease",
      metadata: current?.metadata ?? this.key,
      spec: {
        holderIdentity: this.#identity,
        leaseDurationSeconds: LEASE_SECONDS,
        acquireTime: renewal ? acquireTime : time,
        renewTime: time,
        leaseTransitions: renewal ? leaseTransitions : leaseTransitions + 1,
      },
    };
  }

  #lose(cause: string): void {
    if (!this.#leading) return;
    this.#leading = false;
    this.#over.abort();
    this.onLost(new Error(`Lost the Lease ${this.key.namespace}/${this.key.name}: ${cause}`));
  }
}
