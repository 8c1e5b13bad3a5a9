import { setImmediate as nextTurn } from "node:timers/promises";
import { isApiError } from "../client/api-error.ts";
import { type Client, INITIAL_EVENTS_END, type Query, type WatchEvent } from "../client/client.ts";
import type { Logger } from "../log/logger.ts";
import { type Kind, kindInfo } from "../resource/kind.ts";
import type { KubeObject } from "../resource/object.ts";
import { linkAbort } from "../time/abort.ts";
import { type Backoff, backoffDelay } from "../time/backoff.ts";
import type { Clock } from "../time/clock.ts";
import { Pulse } from "./pulse.ts";
import type { Replica } from "./replica.ts";
import {
  afterError,
  LISTING,
  type State,
  STREAMING,
  type Transition,
  WATCHING,
} from "./watch-state.ts";

/** How one watch is doing. */
export interface WatchHealth {
  kind: string;
  /** Set if the watch covers one namespace. */
  namespace?: string;
  /** The first list is complete. */
  synced: boolean;
  /** The clock's time at the first of the current run of failures. */
  failingSince?: number;
  error?: string;
}

export interface InformerOptions<T extends KubeObject> {
  kind: Kind<T>;
  query: Query;
  replica: Replica<T>;
  streamingLists: boolean;
  client: Client;
  clock: Clock;
  logger: Logger;
}

const PAGE_SIZE = 500;
const RETRY: Backoff = { firstMs: 200, maxMs: 5000 };
/**
 * An idle kind may get no bookmarks. The server is to end its watch before that counts as dead,
 * which keeps the connection. Spread out, so that watches that began together do not end together.
 */
const WATCH_SECONDS = { idle: { least: 55, spread: 15 }, lively: { least: 300, spread: 300 } };
/** A watch that ends sooner, having brought nothing, did not work. */
const PROVEN_AFTER_MS = 1000;

/** Keeps a replica up to date until it is stopped: lists, then watches, and retries for ever. */
export class Informer<T extends KubeObject> {
  /** Resolves once the first list is complete. */
  readonly synced: Promise<void>;
  readonly #options: InformerOptions<T>;
  readonly #stopping = new AbortController();
  readonly #markSynced: () => void;
  readonly #stopped: Promise<void>;
  #isSynced = false;
  #state: State;
  /** How everything is read again: in pages, once the server has shown that it cannot stream. */
  #afresh: State;
  /** Setbacks and failures since a watch last worked. */
  #streak: { count: number; since: number } | undefined;
  #error: string | undefined;
  /** Whether the last watch brought something, and never went silent. */
  #lively = false;
  /** Set when a watch has broken or gone silent, as it does while the server is restored. */
  #doubtsPosition = false;

  constructor(options: InformerOptions<T>) {
    const { promise, resolve } = Promise.withResolvers<void>();
    this.synced = promise;
    this.#markSynced = resolve;
    this.#options = options;
    this.#state = this.#afresh = options.streamingLists ? STREAMING : LISTING;
    this.#stopped = this.#run();
  }

  get isSynced(): boolean {
    return this.#isSynced;
  }

  health(): WatchHealth {
    const { namespace } = this.#options.query;
    return {
      kind: kindInfo(this.#options.kind).kind,
      ...(namespace && { namespace }),
      synced: this.#isSynced,
      ...(this.#error && { failingSince: this.#streak?.since, error: this.#error }),
    };
  }

  stop(): Promise<void> {
    this.#stopping.abort();
    return this.#stopped;
  }

  async #run(): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      const state = this.#state;
      const step = state.is === "listing" ? this.#listPage(state.continue) : this.#resume();
      const transition = await step.catch((error: unknown) => this.#afterError(error));
      this.#state = transition.next;
      if (!signal.aborted) await this.#backOff(transition);
    }
  }

  #afterError(error: unknown): Transition {
    this.#doubtsPosition = true;
    if (this.#state.is === "streaming" && isApiError(error, 400, 422)) this.#afresh = LISTING;
    return afterError(this.#state, error, this.#afresh);
  }

  async #listPage(token: string | undefined): Promise<Transition> {
    const { client, kind, query, replica } = this.#options;
    const { signal } = this.#stopping;
    if (token) await nextTurn();
    else replica.beginList();
    const page = await client.list(kind, { ...query, limit: PAGE_SIZE, continue: token, signal });
    signal.throwIfAborted();
    for (const item of page.items) replica.addListed(item);
    if (page.continue) return { next: { is: "listing", continue: page.continue } };
    await this.#endList(page.resourceVersion);
    return { next: WATCHING };
  }

  async #endList(resourceVersion: string): Promise<void> {
    await this.#options.replica.endList(resourceVersion);
    this.#state = WATCHING;
    this.#doubtsPosition = false;
    this.#error = undefined;
    this.#isSynced = true;
    this.#markSynced();
  }

  /** A server that is behind the position takes the watch, and is silent until it has caught up. */
  async #resume(): Promise<Transition> {
    const { client, kind, query, replica, logger } = this.#options;
    if (this.#doubtsPosition && this.#state.is === "watching") {
      const { signal } = this.#stopping;
      const page = await client.list(kind, { ...query, limit: 1, metadataOnly: true, signal });
      if (replica.isPast(page.resourceVersion)) {
        logger.warn("The API server has gone back in time, as after a restore; listing again");
        return { next: this.#afresh };
      }
      this.#doubtsPosition = false;
    }
    return this.#watch();
  }

  async #watch(): Promise<Transition> {
    const { replica, clock } = this.#options;
    const abort = new AbortController();
    const unlink = linkAbort(this.#stopping.signal, abort);
    const pulse = new Pulse(clock, abort);
    let openedAt = Infinity;
    let worked = false;
    try {
      const events = await this.#open(abort.signal);
      openedAt = clock.now();
      for await (const event of events) {
        if (abort.signal.aborted) break;
        pulse.beat();
        if (this.#state.is === "watching") {
          worked = true;
          replica.addEvent(event);
        } else if (event.type === "ADDED") {
          replica.addListed(event.object);
        } else if (endsList(event)) {
          await this.#endList(event.object.metadata.resourceVersion ?? "");
        } else {
          // The server took the request for a plain watch.
          this.#afresh = LISTING;
          break;
        }
      }
    } catch (error) {
      // An open watch that went silent is simply replaced: its kind may have gone idle.
      if (!abort.signal.aborted || openedAt === Infinity) throw error;
    } finally {
      pulse.stop();
      unlink();
      this.#doubtsPosition ||= abort.signal.aborted;
      this.#lively = worked && !abort.signal.aborted;
      abort.abort();
      worked ||= this.#state.is === "watching" && clock.now() - openedAt >= PROVEN_AFTER_MS;
      if (worked) this.#streak = undefined;
    }
    return this.#afterWatch(worked);
  }

  #afterWatch(worked: boolean): Transition {
    if (this.#state.is === "streaming") return { next: LISTING };
    return worked ? { next: WATCHING } : { next: WATCHING, setback: "the watch ended at once" };
  }

  async #open(signal: AbortSignal): Promise<AsyncIterable<WatchEvent<T>>> {
    const { client, kind, query, replica, logger } = this.#options;
    const streaming = this.#state.is === "streaming";
    if (streaming) replica.beginList();
    const { least, spread } = WATCH_SECONDS[streaming || this.#lively ? "lively" : "idle"];
    const events = await client.watch(kind, {
      ...query,
      ...(streaming ? { sendInitialEvents: true } : { resourceVersion: replica.position }),
      timeoutSeconds: Math.floor(least + spread * Math.random()),
      signal,
    });
    if (this.#error) logger.info("The watch is open again");
    if (!streaming) this.#error = undefined;
    return events;
  }

  async #backOff({ setback, failure }: Transition): Promise<void> {
    const { clock, logger } = this.#options;
    const error = failure ?? setback;
    if (error === undefined) return;
    const streak = (this.#streak ??= { count: 0, since: clock.now() });
    if (++streak.count === 1 && failure === undefined) return;
    if (error !== this.#error) logger.warn("Cannot watch; will keep trying", { error });
    this.#error = error;
    await clock.sleep(backoffDelay(RETRY, streak.count), this.#stopping.signal);
  }
}

function endsList({ type, object }: WatchEvent<KubeObject>): boolean {
  return type === "BOOKMARK" && object.metadata.annotations?.[INITIAL_EVENTS_END] === "true";
}
