import type { Context } from "@gnmic-ts/controller-runtime";
import type { TargetSource } from "@gnmic-ts/gnmic-api";
import type { Inventory } from "./inventory.ts";

/** What a back end can do. Whatever it reads through `get` and `list` is followed by watch. */
export interface DiscoveryContext extends Pick<Context<TargetSource>, "get" | "list" | "log"> {
  source: TargetSource;
  /** Aborts when the source's `timeout` is up, or the operator stops. */
  signal: AbortSignal;
}

/** What the operator also gives its own back ends. */
export interface BuiltInContext extends DiscoveryContext {
  /** Starts the source's `timeout` afresh, as a page has come. */
  progressed?: () => void;
  /** The id of each device that has a Target, or undefined for one that has none on record. */
  knownIds?: () => readonly (string | undefined)[];
}

/** What a back end has while it follows an inventory, outside any reconcile. */
export interface FollowContext extends Pick<Context<TargetSource>, "log"> {
  /** Has the source read again now, whatever its `interval`. */
  changed(this: void): void;
  /** Aborts when the following must end. */
  signal: AbortSignal;
}

/** A way to find devices. */
export interface DiscoveryBackend<Config = unknown> {
  /**
   * Whether its list can be trusted even when most devices vanish, as that of Kubernetes can. If
   * not, large deletions are held. Default: false.
   */
  readonly authoritative?: boolean;

  /** Reads the inventory. Throw `Stalled` for what only a change can mend; all else is retried. */
  discover(config: Config, ctx: DiscoveryContext): Promise<Inventory>;

  /**
   * Watches in the background for changes since a read, until `ctx.signal` aborts. It retries its
   * own failures, and resolves only after the abort.
   *
   * It is called, and not awaited, after every `discover` that returns, with the very object that
   * was returned, even an incomplete one. A source has one follower at a time: its signal aborts
   * when the next one starts, when the source's spec changes, when the source is suspended, stalled
   * or deleted, and when the operator stops. A `discover` that merely fails leaves it running.
   */
  follow?(inventory: Inventory, ctx: FollowContext): Promise<void>;
}

/** The token to provide a back end under. `spec.custom.type` selects one of your own. */
export function discoveryBackend(type: string): string {
  return `gnmic-operator/discovery/${type}`;
}
