import type { Logger } from "../log/logger.ts";
import { keyOf, type KubeObject } from "../resource/object.ts";
import { unlessAborted } from "../time/abort.ts";
import { millisecondsOf } from "../time/duration.ts";
import type { Declaration } from "./declaration.ts";
import { Retry, Stalled } from "./errors.ts";
import type { Interest } from "./interests.ts";
import type { Loops } from "./loops.ts";
import type { Services } from "./services.ts";
import type { Source } from "./source.ts";
import type { Sources } from "./sources.ts";

const DEFAULT_TIMEOUT_MS = 5 * 60_000;

/** The controller, as a turn needs it. */
export interface Host {
  declaration: Declaration;
  services: Services;
  sources: Sources;
  logger: Logger;
  loops: Loops;
}

/**
 * The lifetime of one reconcile, and what it has read. Its signal and logger are made only when
 * asked for, as most reconciles of a large fleet need neither.
 */
export class Turn {
  readonly interests = new Set<Interest>();
  /** Set while work that was given up on has yet to return, and resolves when it does. */
  straggling: Promise<void> | undefined;
  /** Its namespace has left, so that nothing of it may be reported. */
  abandoned = false;
  #giveUp: ((reason: Error) => void) | undefined;
  #abort: AbortController | undefined;
  #abortedBy: Error | undefined;
  #over = false;
  #log: Logger | undefined;
  #cancelTimeout: (() => void) | undefined;

  constructor(
    readonly host: Host,
    readonly key: string,
    readonly object: KubeObject,
  ) {}

  get signal(): AbortSignal {
    this.#abort ??= new AbortController();
    if (this.#abortedBy) this.#abort.abort(this.#abortedBy);
    return this.#abort.signal;
  }

  get log(): Logger {
    return (this.#log ??= this.host.logger.child({ object: keyOf(this.object.metadata) }));
  }

  /** Runs the work, and gives up on it at the time limit. Nothing can be done in the turn after. */
  async run(work: () => Promise<void>): Promise<void> {
    const timeoutMs = millisecondsOf(
      this.host.declaration.timeoutMs ?? DEFAULT_TIMEOUT_MS,
      "timeoutMs",
    );
    try {
      await new Promise<void>((resolve, reject) => {
        this.#giveUp = (reason) => {
          const returned = (): void => void (this.straggling = undefined);
          this.straggling = working.then(returned, returned);
          reject(reason);
          this.abort(reason);
        };
        this.#cancelTimeout = this.host.services.clock.after(timeoutMs, () =>
          this.#giveUp?.(new Retry("Timeout", `The reconcile took longer than ${timeoutMs} ms`)),
        );
        const working = work();
        working.then(resolve, reject);
      });
    } finally {
      this.#cancelTimeout?.();
      this.#over = true;
    }
  }

  abandon(): void {
    this.abandoned = true;
    this.#giveUp?.(new Error("The operator no longer watches this namespace"));
  }

  abort(reason: Error): void {
    this.#cancelTimeout?.();
    this.#abortedBy ??= reason;
    this.#abort?.abort(reason);
  }

  checkActive(): void {
    if (this.#abortedBy) throw this.#abortedBy;
    if (this.#over) throw new Error("The reconcile is over: await every call to its context");
  }

  /** Joins at once, so that a change later in this same turn brings another. */
  track(interest: Interest): void {
    interest.readers.add(this.key);
    this.interests.add(interest);
  }

  /** Resolves once the cache can answer for this kind in this namespace. */
  async reach(source: Source, namespace: string | undefined): Promise<void> {
    const { services, sources } = this.host;
    const { watch } = source;
    this.checkActive();
    if (namespace && namespace !== this.object.metadata.namespace) {
      this.track(sources.namespaces.inKey(namespace));
    }
    if (services.cache.covers(namespace)) {
      if (source.watched.lazy) this.track(watch.users);
      if (!watch.view) await unlessAborted(watch.open(namespace), this.signal);
      if (namespace && watch.view?.isListing(namespace))
        await watch.view.synced(this.signal, namespace);
    }
    // It may also have left meanwhile.
    if (services.cache.covers(namespace)) return;
    throw new Stalled(
      "NamespaceNotWatched",
      `Cannot see ${source.info.kind} objects in namespace ${namespace}, which the operator does not watch`,
    );
  }
}
