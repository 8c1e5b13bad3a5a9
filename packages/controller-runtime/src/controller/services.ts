import type { Cache } from "../cache/cache.ts";
import type { Client } from "../client/client.ts";
import type { Logger } from "../log/logger.ts";
import type { Instruments } from "../metrics/instruments.ts";
import type { Clock } from "../time/clock.ts";
import type { EventRecorder } from "./events.ts";
import type { Payloads } from "./payloads.ts";

/** What the controllers of one operator share. */
export interface Services {
  client: Client;
  cache: Cache;
  clock: Clock;
  logger: Logger;
  events: EventRecorder;
  instruments: Instruments;
  payloads: Payloads;
  /** The applies under way, by object. */
  applying: Map<string, Promise<unknown>>;
  fieldManager: string;
  /** Aborts when the operator stops acting. */
  signal: AbortSignal;
  /** Aborts later, once the last reconciles have reported; or at once, if the Lease is lost. */
  reporting: AbortSignal;
  /** The names of the classes that were injected with no provider, and may be abstract. */
  unprovided: readonly string[];
}
