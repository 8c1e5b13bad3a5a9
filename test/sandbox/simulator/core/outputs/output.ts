import type { Json } from "../decode.ts";
import { toEvents } from "../events.ts";
import { OutputMeter } from "../metrics/output-meter.ts";
import type { Labels, Registry } from "../metrics/registry.ts";
import type { Process } from "../process.ts";
import type { Processor } from "../processors.ts";
import type { Message } from "../target.ts";
import type { Destination, Parcel, Servers } from "./servers.ts";
import { Tally } from "./tally.ts";

export interface OutputEnvironment {
  process: Process;
  metrics: Registry;
  servers: Servers;
}

interface Write {
  message: Message;
  returned: () => void;
  until: number;
}

/** The types that have a `format`, and its default. The rest always make events. */
const FORMATS: Record<string, string | undefined> = {
  file: "json",
  tcp: "json",
  udp: "json",
  kafka: "event",
  nats: "event",
  jetstream: "event",
};

/** What all types of output share: processors, counters, timers, and the writes that wait. */
export abstract class Output implements Destination {
  readonly type: string;
  readonly delivered: Tally;
  config: Json = {};
  processors: ReadonlyMap<string, Processor> = new Map();
  protected readonly process: Process;
  protected readonly servers: Servers;
  protected readonly meter: OutputMeter;
  readonly #timers = new Set<() => void>();
  readonly #forgetAtExit: () => void;
  #waiting: Write[] = [];
  #watching = false;

  constructor(type: string, key: string, { process, metrics, servers }: OutputEnvironment) {
    this.type = type;
    this.process = process;
    this.servers = servers;
    this.meter = new OutputMeter(metrics, type, key);
    this.delivered = new Tally(() => process.catchUp());
    this.#forgetAtExit = process.atExit(() => this.release());
  }

  /** Whether a write would have to wait. */
  get blocked(): boolean {
    return false;
  }

  /** Rejects with gNMIc's reason. Until it settles, no other output can change. */
  async start(config: Json): Promise<void> {
    this.config = config;
    this.meter.start(config);
    await this.open();
  }

  async edit(config: Json): Promise<void> {
    const before = this.config;
    this.config = config;
    this.meter.edit(config);
    await this.edited(before);
  }

  /** Calls back when the write returns, which may be at once or never. */
  write(message: Message, returned: () => void): void {
    if (!this.blocked) {
      this.take(this.#pack(message));
      return returned();
    }
    this.#waiting.push({ message, returned, until: this.process.now() + this.patienceMs });
    this.#watch();
  }

  /** Until it settles, no output gets anything. */
  async close(): Promise<void> {
    await this.drain();
    this.discard();
    this.#expire(Number.MAX_VALUE);
  }

  /** Lets go of all that it holds, as when it has failed to start. */
  discard(): void {
    for (const cancel of this.#timers) cancel();
    this.#forgetAtExit();
    this.meter.close();
    this.release();
  }

  protected abstract open(): void | Promise<void>;
  protected abstract take(parcel: Parcel): void;
  protected abstract release(): void;
  protected edited(_before: Json): void | Promise<void> {}
  protected drain(): void | Promise<void> {}
  /** A write has waited for `patienceMs`, and is lost. */
  protected expired(_message: Message): void {}

  protected get patienceMs(): number {
    return Infinity;
  }

  /** Lets the writes that wait go on, for as long as it is not blocked. */
  protected resume(): void {
    while (!this.blocked) {
      const write = this.#waiting.shift();
      if (!write) return;
      this.write(write.message, write.returned);
    }
  }

  /** A duration of the config, in milliseconds. */
  protected setting(field: string, defaultMs: number): number {
    const nanoseconds = Number(this.config[field] ?? 0);
    return nanoseconds > 0 ? Math.max(nanoseconds / 1e6, 1) : defaultMs;
  }

  /** A timer that ends with the output. */
  protected after(ms: number, task: () => void): () => void {
    const cancel = this.process.after(ms, () => {
      this.#timers.delete(cancel);
      this.process.catchUp();
      task();
    });
    this.#timers.add(cancel);
    return () => {
      this.#timers.delete(cancel);
      cancel();
    };
  }

  protected sleep(ms: number): Promise<void> {
    return new Promise((resolve) => this.after(ms, resolve));
  }

  /** How many records a type with a `format` makes of a parcel. `labels` are for a failure. */
  protected records({ message, events }: Parcel, labels: Labels): number {
    if (!this.#makesEvents) return message.times;
    if (!this.config["split-events"]) return events.length > 0 ? message.times : 0;
    // A sync response cannot be split, so each new stream counts as one failure.
    if (message.response.syncResponse && this.type !== "tcp")
      this.meter.add("failed", message.times, { ...labels, reason: "marshal_error" });
    return events.length * message.times;
  }

  get #makesEvents(): boolean {
    const standard = FORMATS[this.type];
    return !standard || (this.config.format ?? standard) === "event";
  }

  #pack(message: Message): Parcel {
    const { response, source, subscription } = message;
    let events = response.update ? toEvents(response.update, source, subscription) : [];
    if (this.#makesEvents) for (const step of this.processors.values()) events = step(events);
    return { message, events };
  }

  /** One timer serves for all the writes that wait. */
  #watch(): void {
    const until = this.#waiting[0]?.until ?? Infinity;
    if (this.#watching || until === Infinity) return;
    this.#watching = true;
    this.after(Math.max(until - this.process.now(), this.patienceMs / 5), () => {
      this.#watching = false;
      this.#expire(this.process.now());
      this.#watch();
    });
  }

  #expire(now: number): void {
    const late = this.#waiting.filter(({ until }) => until <= now);
    this.#waiting = this.#waiting.filter(({ until }) => until > now);
    for (const { message, returned } of late) {
      this.expired(message);
      returned();
    }
  }
}
