import type { DataTree } from "./data-tree.ts";
import type { Path, Subscription, SubscriptionList } from "./gnmi.ts";
import { formatPath, joinPaths } from "./path.ts";

const DEFAULT_INTERVAL_MS = 10_000;
const SHORTEST_INTERVAL_MS = 10;

export interface FeedListener {
  /** `value` is absent for a counter, which is different at each reading. */
  reading(path: Path, value: number | undefined, times: number): void;
  sync(): void;
}

interface Item {
  path: Path;
  name: string;
  /** Whether it reports only changes, and heartbeats. */
  steady: boolean;
  periodMs: number;
  due: number;
  /** The value that the client knows of, or nothing while the path is silent. */
  shown: number | undefined;
}

/** What one Subscribe stream is sent, and when. It has no timer: its owner tells it the time. */
export class Feed {
  readonly #request: SubscriptionList;
  readonly #tree: DataTree;
  readonly #listener: FeedListener;
  readonly #items: Item[];
  #synced = false;

  constructor(request: SubscriptionList, tree: DataTree, listener: FeedListener) {
    this.#request = request;
    this.#tree = tree;
    this.#listener = listener;
    const streams = (request.mode ?? "STREAM") === "STREAM";
    this.#items = (request.subscription ?? []).map((subscription) => {
      const path = joinPaths(request.prefix, subscription.path);
      const steady = subscription.mode === "ON_CHANGE" || Boolean(subscription.suppressRedundant);
      const periodMs = streams ? periodOf(subscription, steady) : Infinity;
      return { path, name: formatPath(path), steady, periodMs, due: Infinity, shown: undefined };
    });
  }

  /** When `catchUp` next has something to send. */
  get due(): number {
    return Math.min(...this.#items.map(({ due }) => due));
  }

  /** Starts the stream, or follows a change to the tree. */
  review(now: number): void {
    this.catchUp(now);
    const answers = this.#items.every(({ name }) => this.#tree.behaviour(name) !== "unanswered");
    for (const item of this.#items) {
      if (answers && this.#tree.behaviour(item.name) === "data") this.#show(item, now);
      else [item.shown, item.due] = [undefined, Infinity];
    }
    if (!answers || this.#synced) return;
    this.#synced = true;
    this.#listener.sync();
  }

  /** Sends the samples and heartbeats that have come due, each path's as one. */
  catchUp(now: number): void {
    for (const item of this.#items) {
      if (now < item.due) continue;
      const times = Math.floor((now - item.due) / item.periodMs) + 1;
      item.due += times * item.periodMs;
      this.#send(item, times);
    }
  }

  #show(item: Item, now: number): void {
    const before = item.shown;
    item.shown = this.#tree.value(item.name);
    if (before === undefined) item.due = now + item.periodMs;
    const isNews = this.#synced ? item.steady && item.shown !== before : !this.#request.updatesOnly;
    if (isNews) this.#send(item, 1);
  }

  #send({ path, steady, shown }: Item, times: number): void {
    this.#listener.reading(path, steady ? shown : undefined, times);
  }
}

function periodOf({ sampleInterval, heartbeatInterval }: Subscription, steady: boolean): number {
  const nanoseconds = steady ? heartbeatInterval : sampleInterval;
  if (nanoseconds) return Math.max(nanoseconds / 1e6, SHORTEST_INTERVAL_MS);
  return steady ? Infinity : DEFAULT_INTERVAL_MS;
}
