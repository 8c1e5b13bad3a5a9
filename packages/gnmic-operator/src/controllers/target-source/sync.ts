import { ApiError, type Backoff, backoffDelay, type Context } from "@gnmic-ts/controller-runtime";
import { ALLOW_PRUNE_ANNOTATION, type TargetSource } from "@gnmic-ts/gnmic-api";
import {
  planSync,
  scrubbed,
  type Inventory,
  type Progress as SyncProgress,
  type SourceSettings,
  type TargetChange,
} from "@gnmic-ts/gnmic-discovery";
import type { TargetStore } from "./target-store.ts";

/** A turn ends after this many, so that a huge source shows progress and shares its worker. */
export const CHANGES_PER_TURN = 250;
/** Few, since every other controller's requests queue behind them at the rate limit. */
export const CHANGES_AT_ONCE = 8;
const WRITE_BACKOFF: Backoff = { firstMs: 1_000, maxMs: 300_000 };

interface Progress extends SyncProgress {
  /** The annotation that releases held deletions, as it was when the plan was made. */
  allowPrune: string | undefined;
}

/** Brings one source's Targets in line with its inventory, a turn at a time. */
export class Sync {
  /** How many Targets were deleted. The caller resets it. */
  pruned = 0;
  #progress: Progress | undefined;
  #failedPlans = 0;
  #isScrubbed = false;

  constructor(
    private readonly store: TargetStore,
    private readonly settings: SourceSettings,
  ) {}

  /** How soon the next turn is needed, if one is. */
  get againInMs(): number | undefined {
    if (this.#progress?.changes.length) return 0;
    return this.#failedPlans > 0 ? backoffDelay(WRITE_BACKOFF, this.#failedPlans) : undefined;
  }

  async advance(
    source: TargetSource,
    inventory: Inventory,
    signal: AbortSignal,
  ): Promise<Progress> {
    const last = this.#progress;
    const progress = (this.#progress = this.#planFor(source, inventory));
    // Status must record a hold before any addition, or a restart would count those against it.
    if (progress !== last && progress.hold && !source.status?.heldDeletions) return progress;

    const batch = progress.changes.splice(0, CHANGES_PER_TURN).values();
    const work = async (): Promise<void> => {
      for (const change of batch) await this.#make(change, source, progress, signal);
    };
    await Promise.all(Array.from({ length: CHANGES_AT_ONCE }, work));
    if (progress.changes.length === 0) {
      this.#failedPlans = progress.refused.length > 0 ? this.#failedPlans + 1 : 0;
    }
    return progress;
  }

  /** Takes copied credentials off the Targets that no plan rewrites, such as held ones. */
  async scrub(source: TargetSource, { signal, log }: Context<TargetSource>): Promise<void> {
    if (this.#isScrubbed) return;
    this.#isScrubbed = true;
    for (const target of this.store.ownedBy(source)) {
      const clean = scrubbed(target, this.settings.target.labels);
      if (!clean) continue;
      await this.store.apply(source, clean, target.metadata.uid, signal).catch(() => {
        signal.throwIfAborted();
        this.#isScrubbed = false;
        log.warn("A Target keeps a label that looks like a credential, until the next try");
      });
    }
  }

  /** Planning a huge source takes a second, so a plan stands while it is under way or still true. */
  #planFor(source: TargetSource, inventory: Inventory): Progress {
    const { settings, store } = this;
    const last = this.#progress;
    const allowPrune = source.metadata.annotations?.[ALLOW_PRUNE_ANNOTATION];
    if (last?.inventory === inventory) {
      if (last.changes.length > 0) return last;
      const isDone = last.refused.length === 0 && last.allowPrune === allowPrune;
      if (isDone && !store.isDisturbed(source, [...last.conflicts, ...last.orphans])) return last;
    }
    const existing = store.survey(source);
    const plan = planSync({ source, settings, inventory, existing, released: last?.released });
    return { ...plan, inventory, allowPrune, refused: [] };
  }

  async #make(
    { remove, write, uid }: TargetChange,
    source: TargetSource,
    progress: Progress,
    signal: AbortSignal,
  ): Promise<void> {
    try {
      if (remove && (await this.store.delete(source, remove, signal))) this.pruned++;
      if (write) await this.store.apply(source, write, uid, signal);
    } catch (error) {
      signal.throwIfAborted();
      const name = (write ?? remove)?.metadata.name ?? "";
      const reason = (error instanceof ApiError && error.reason) || "ApplyFailed";
      progress.refused.push({ name, reason, message: (error as Error).message });
    }
  }
}
