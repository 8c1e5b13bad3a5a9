import {
  Cache,
  Clock,
  Injectable,
  keyOf,
  Lifetime,
  parseKey,
  Triggers,
  type Kind,
  type ObjectKey,
} from "@gnmic-ts/controller-runtime";
import { Target } from "@gnmic-ts/gnmic-api";
import type { ClusterPlan } from "@gnmic-ts/gnmic-plan";

/** News from the pods comes in bursts, and one status write should cover a burst. */
const GATHER_MS = 250;
/** News of this many objects at once is part of a bulk change. */
const BULK = 50;
/** A bulk change is over after a pause this long, and is waited for this long at most. */
const PAUSE_MS_PER_TARGET = 0.1;
const WAIT_MS_PER_TARGET = 1;
const LONGEST_WAIT_MS = 20_000;

interface Bulk {
  outdated: Map<Kind, Set<string>>;
  newsAt: number;
}

/**
 * Decides when outdated statuses are written. While targets change in bulk, their delivery has the
 * processor, and their statuses then queue behind those of any lone change.
 */
@Injectable()
export class StatusPacer {
  readonly #bulks = new Map<string, Bulk>();
  #newsAt = 0;
  #headStart: Promise<void> | undefined;

  constructor(
    private readonly triggers: Triggers,
    private readonly cache: Cache,
    private readonly clock: Clock,
    private readonly lifetime: Lifetime,
  ) {}

  /** Every Target has a turn as the operator starts, which is wasted until this resolves. */
  headStart(): Promise<void> {
    return (this.#headStart ??= this.#awaitFirstDelivery());
  }

  wake(kind: Kind, key: ObjectKey): void {
    this.triggers.reconcile(kind, key, GATHER_MS);
  }

  /** Wakes objects that one Cluster has news of. */
  wakeAll(kind: Kind, keys: readonly string[], cluster: ObjectKey, plan: ClusterPlan): void {
    if (keys.length < BULK) {
      for (const key of keys) this.wake(kind, parseKey(key));
      return;
    }
    const known = this.#bulks.get(keyOf(cluster));
    const bulk: Bulk = known ?? { outdated: new Map(), newsAt: 0 };
    const outdated = bulk.outdated.get(kind) ?? new Set();
    for (const key of keys) outdated.add(key);
    bulk.outdated.set(kind, outdated);
    bulk.newsAt = this.#newsAt = this.clock.now();
    if (!known) void this.#gather(keyOf(cluster), bulk, plan.targets.size);
  }

  async #gather(cluster: string, bulk: Bulk, targets: number): Promise<void> {
    this.#bulks.set(cluster, bulk);
    await this.#pause(targets, () => bulk.newsAt);
    this.#bulks.delete(cluster);
    for (const [kind, keys] of bulk.outdated) {
      for (const key of keys) this.triggers.reconcile(kind, parseKey(key), 0, "low");
    }
  }

  async #awaitFirstDelivery(): Promise<void> {
    const view = this.cache.view(Target);
    const targets = view.list().length;
    view.release();
    if (targets < BULK) return;
    this.#newsAt = this.clock.now();
    await this.#pause(targets, () => this.#newsAt);
  }

  /** Resolves when the news has paused, or has been waited for long enough. */
  async #pause(targets: number, newsAt: () => number): Promise<void> {
    const { clock } = this;
    const { signal } = this.lifetime;
    const latest =
      clock.now() + GATHER_MS + Math.min(targets * WAIT_MS_PER_TARGET, LONGEST_WAIT_MS);
    while (!signal.aborted) {
      const endsAt = Math.min(newsAt() + GATHER_MS + targets * PAUSE_MS_PER_TARGET, latest);
      if (endsAt <= clock.now()) return;
      await clock.sleep(endsAt - clock.now(), signal);
    }
  }
}
