import { randomBytes } from "node:crypto";
import { isApiError } from "../client/api-error.ts";
import type { Client } from "../client/client.ts";
import type { Logger } from "../log/logger.ts";
import { Event } from "../resource/builtin.ts";
import type { KubeObject } from "../resource/object.ts";
import type { Clock } from "../time/clock.ts";
import { timestamp, truncate } from "../json.ts";

interface Rate {
  burst: number;
  everyMs: number;
}

const PER_OBJECT: Rate = { burst: 25, everyMs: 60_000 };
/** By kind, so that a flood about a numerous kind does not drown the news of a rare one. */
const PER_KIND: Rate = { burst: 100, everyMs: 500 };
const MOST_REMEMBERED = 4096;
const MOST_WAITING = 1000;
const LONGEST_MESSAGE = 1024;

export interface Occurrence {
  type: "Normal" | "Warning";
  reason: string;
  message: string;
}

interface Series {
  event: Event & { count: number };
  stored: boolean;
}

interface RecorderOptions {
  client: Client;
  clock: Clock;
  logger: Logger;
  component: string;
}

/** Writes Events in the background, one at a time. What goes over the rate is only counted. */
export class EventRecorder {
  readonly #series = new Map<string, Series>();
  /** By object and by kind: when the whole burst is available again. */
  readonly #rested = new Map<string, number>();
  readonly #waiting = new Set<Series>();
  readonly #abort = new AbortController();
  #sending: Promise<void> | undefined;

  constructor(private readonly options: RecorderOptions) {}

  record(object: KubeObject, occurrence: Occurrence): void {
    const { uid = "" } = object.metadata;
    const { type, reason } = occurrence;
    const message = truncate(occurrence.message, LONGEST_MESSAGE);
    const id = `${uid}/${type}/${reason}/${message}`;
    const series = this.#series.get(id) ?? this.#begin(object, { type, reason, message });
    touch(this.#series, id, series);
    series.event.count++;
    series.event.lastTimestamp = timestamp(this.options.clock.now());

    if (this.#waiting.has(series) || this.#waiting.size >= MOST_WAITING) return;
    if (!this.#spend(uid, PER_OBJECT) || !this.#spend(object.kind, PER_KIND)) return;
    this.#waiting.add(series);
    this.#sending ??= this.#drain();
  }

  /** Resolves once nothing waits to be sent. */
  async flush(): Promise<void> {
    await this.#sending;
  }

  stop(): void {
    this.#abort.abort();
  }

  #begin({ apiVersion, kind, metadata }: KubeObject, occurrence: Occurrence): Series {
    const { namespace, name, uid } = metadata;
    const { component, clock } = this.options;
    const prefix = name.slice(0, 200).replace(/[.-]+$/, "");
    const event = {
      apiVersion: "v1",
      kind: "Event",
      metadata: {
        namespace: namespace ?? "default",
        name: `${prefix}.${randomBytes(8).toString("hex")}`,
      },
      involvedObject: { apiVersion, kind, namespace, name, uid },
      ...occurrence,
      source: { component },
      reportingComponent: component,
      firstTimestamp: timestamp(clock.now()),
      count: 0,
    };
    return { event, stored: false };
  }

  #spend(account: string, { burst, everyMs }: Rate): boolean {
    const now = this.options.clock.now();
    const rested = Math.max(this.#rested.get(account) ?? now, now) + everyMs;
    const allowed = rested - now <= burst * everyMs;
    touch(this.#rested, account, allowed ? rested : rested - everyMs);
    return allowed;
  }

  async #drain(): Promise<void> {
    for (const series of this.#waiting) {
      this.#waiting.delete(series);
      await this.#send(series).catch((error: unknown) => {
        if (this.#abort.signal.aborted) return;
        this.options.logger.warn("Could not record an Event", {
          reason: series.event.reason,
          error,
        });
      });
    }
    this.#sending = undefined;
  }

  async #send(series: Series): Promise<void> {
    const { client } = this.options;
    const { signal } = this.#abort;
    const { metadata, count, lastTimestamp } = series.event;
    signal.throwIfAborted();
    try {
      if (series.stored) await client.patch(Event, metadata, { count, lastTimestamp }, { signal });
      else await client.create(Event, { ...series.event }, { signal });
      series.stored = true;
    } catch (error) {
      // Events expire; and a create whose reply was lost may have gone through.
      if (!isApiError(error, series.stored ? 404 : 409)) throw error;
      series.stored = !series.stored;
      await this.#send(series);
    }
  }
}

/** Sets an entry, and drops the one that was set longest ago if there are too many. */
function touch<V>(map: Map<string, V>, key: string, value: V): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > MOST_REMEMBERED) map.delete(map.keys().next().value as string);
}
