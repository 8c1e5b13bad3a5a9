import { createHash } from "node:crypto";
import {
  Retry,
  Stalled,
  type Clock,
  type Context,
  type Logger,
  type Selector,
} from "@gnmic-ts/controller-runtime";
import { REQUESTED_AT_ANNOTATION, type TargetSource } from "@gnmic-ts/gnmic-api";
import type { BuiltInContext, DiscoveryBackend } from "../backend.ts";
import type { Inventory } from "../inventory.ts";
import type { NormalisedSource } from "../normalise.ts";
import { SecretReads } from "../secrets/secret-reads.ts";
import type { Places } from "./places.ts";
import { RecordedReads } from "./recorded-reads.ts";

/** What is known of an inventory. */
export interface Reading {
  /** When it was last asked. */
  at: number;
  /** Why that failed, if it did. */
  failure?: Stalled | Retry | undefined;
  /** Its last answer, which stands through failures. */
  answer?: { inventory: Inventory; digest: string; secrets: SecretReads } | undefined;
}

export interface Surroundings {
  clock: Clock;
  secretSelector: Selector | undefined;
  places: Places;
  knownIds: () => (string | undefined)[];
  /** Has the source reconciled. */
  wake: () => void;
}

/** Reads the inventory of one generation of a source, and only when there is cause to. */
export class InventoryReader {
  #reading: Reading | undefined;
  #reads = new RecordedReads();
  #requestedAt: string | undefined;
  #follower: AbortController | undefined;
  #followerSawChange = false;
  #timedOut = false;

  constructor(
    private readonly backend: DiscoveryBackend,
    private readonly spec: NormalisedSource,
    private readonly surroundings: Surroundings,
  ) {}

  /** Returns the very same reading, unless one was due or requested, or a watch brought news. */
  async read(source: TargetSource, ctx: Context<TargetSource>, isDue: boolean): Promise<Reading> {
    const last = this.#reading;
    const requestedAt = source.metadata.annotations?.[REQUESTED_AT_ANNOTATION];
    const standing = isDue || requestedAt !== this.#requestedAt ? undefined : last;
    if (standing && !this.#followerSawChange && !(await this.#reads.haveChanged(ctx)))
      return standing;

    this.#requestedAt = requestedAt;
    this.#followerSawChange = false;
    const next: Reading = { at: this.surroundings.clock.now(), answer: last?.answer };
    const secrets = new SecretReads(source, this.surroundings.secretSelector);
    try {
      const discover = (): Promise<Inventory> => this.#discover(source, ctx, secrets);
      const { places } = this.surroundings;
      // One that did not answer last time keeps nobody waiting at all.
      const inventory = await (this.#timedOut ? discover() : places.holdBriefly(discover));
      void this.#follow(inventory, ctx.log);
      const digest = digestOf(inventory);
      if (digest !== next.answer?.digest) next.answer = { inventory, digest, secrets };
    } catch (error) {
      ctx.signal.throwIfAborted();
      next.failure = asFailure(error, secrets);
      if (error instanceof Stalled) this.stopFollowing();
    }
    return (this.#reading = standing && saysTheSame(standing, next) ? standing : next);
  }

  stopFollowing(): void {
    this.#follower?.abort();
  }

  /** Gives up at the timeout, even on a back end that pays its signal no heed. */
  async #discover(
    source: TargetSource,
    ctx: Context<TargetSource>,
    secrets: SecretReads,
  ): Promise<Inventory> {
    const { clock, knownIds } = this.surroundings;
    const { timeoutMs, intervalMs } = this.spec.settings;
    const late = new AbortController();
    const signal = AbortSignal.any([ctx.signal, late.signal]);
    const aborted = Promise.withResolvers<never>();
    const giveUp = (): void => aborted.reject(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener("abort", giveUp);
    const allow = (ms: number, setting: string): (() => void) =>
      clock.after(ms, () => {
        late.abort(new Error(`The inventory was not read within the ${setting} of ${ms / 1000}s`));
      });
    let cancelPage = allow(timeoutMs, "timeout");
    const cancelRead = allow(intervalMs, "interval");
    const progressed = (): void => {
      cancelPage();
      if (!signal.aborted) cancelPage = allow(timeoutMs, "timeout");
    };
    this.#reads = new RecordedReads();
    const reads = secrets.through(this.#reads.through(ctx));
    const context: BuiltInContext = {
      ...reads,
      source,
      log: ctx.log,
      signal,
      progressed,
      knownIds,
    };
    try {
      return await Promise.race([
        aborted.promise,
        this.backend.discover(this.spec.config, context),
      ]);
    } finally {
      cancelPage();
      cancelRead();
      this.#timedOut = late.signal.aborted;
      signal.removeEventListener("abort", giveUp);
    }
  }

  async #follow(inventory: Inventory, log: Logger): Promise<void> {
    this.stopFollowing();
    const { signal } = (this.#follower = new AbortController());
    const changed = (): void => {
      if (signal.aborted) return;
      this.#followerSawChange = true;
      this.surroundings.wake();
    };
    try {
      await this.backend.follow?.(inventory, { changed, signal, log });
    } catch (error) {
      if (!signal.aborted)
        log.error("The inventory is not followed until its next read", { error });
    }
  }
}

function saysTheSame(a: Reading, b: Reading): boolean {
  return a.answer === b.answer && a.failure?.message === b.failure?.message;
}

function asFailure(error: unknown, secrets: SecretReads): Stalled | Retry {
  const message = secrets.mask(error instanceof Error ? error.message : String(error));
  if (error instanceof Stalled) return new Stalled(error.reason, message);
  return new Retry(error instanceof Retry ? error.reason : "FetchFailed", message);
}

/** Blind to order, which many inventories do not keep. */
function digestOf({ devices, skipped = [], ignoredFields = [], incomplete }: Inventory): string {
  const entries = [...devices, ...skipped, ...ignoredFields, incomplete ?? null];
  const hash = createHash("sha256");
  for (const line of entries.map((entry) => JSON.stringify(entry)).sort()) hash.update(line);
  return hash.digest("hex").slice(0, 16);
}
