import type { SubscribeResponse, SubscriptionList } from "../../devices/gnmi.ts";
import type { Channel } from "./channel.ts";
import type { State } from "./config.ts";
import type { CallError } from "./dialer.ts";
import type { Process } from "./process.ts";

/** What a target's streams need from it. */
export interface StreamHost {
  /** The newest channel: a retry that outlives a reconnect uses the new one. */
  channel(): Channel;
  retryMs(): number;
  /** A stream has delivered its first response. */
  flowing(): void;
  /** A stream has ended, with the reason if it will be retried. */
  ended(reason?: string): void;
  /** A subscription has failed, and will be retried. */
  failed(name: string): void;
}

/** Keeps one subscription going. */
interface Subscriber {
  name: string;
  request: SubscriptionList;
  deliver(response: SubscribeResponse, times: number): void;
  dismissed: boolean;
}

export function describeError({ code, message }: CallError): string {
  return `rpc error: code = ${code} desc = ${message}`;
}

/** The subscriptions of one target. */
export class Streams {
  readonly #process: Process;
  readonly #host: StreamHost;
  /** A name stays here through reconnects, even once the target no longer lists it. */
  readonly #subscribers = new Map<string, Subscriber>();
  readonly #open = new Map<string, () => void>();

  constructor(process: Process, host: StreamHost) {
    this.#process = process;
    this.#host = host;
  }

  get states(): State["subscriptions"] {
    if (this.#subscribers.size === 0) return undefined;
    const names = [...this.#subscribers.keys()];
    return Object.fromEntries(
      names.map((name) => [name, this.#open.has(name) ? "running" : "stopped"]),
    );
  }

  /** An earlier subscriber of that name that is waiting to retry is not dismissed. */
  start(name: string, request: SubscriptionList, deliver: Subscriber["deliver"]): void {
    const subscriber = { name, request, deliver, dismissed: false };
    this.#subscribers.set(name, subscriber);
    this.#attempt(subscriber);
  }

  /** Returns whether a stream was open. */
  stop(name: string): boolean {
    const subscriber = this.#subscribers.get(name);
    if (!subscriber) return false;
    // Only a subscriber's end refreshes the state, so one that had ended stays listed.
    if (!subscriber.dismissed) this.#process.soon(() => this.#host.ended());
    subscriber.dismissed = true;
    return this.#cancel(name);
  }

  forget(name: string): void {
    this.stop(name);
    this.#subscribers.delete(name);
  }

  #cancel(name: string): boolean {
    this.#open.get(name)?.();
    return this.#open.delete(name);
  }

  #attempt(subscriber: Subscriber): void {
    if (subscriber.dismissed) return;
    const channel = this.#host.channel();
    channel.whenReady((error) => {
      if (subscriber.dismissed) return;
      if (error) this.#ended(subscriber, error);
      // Two streams under one name cancel each other, and neither is retried.
      else if (this.#cancel(subscriber.name)) this.#host.ended();
      else this.#subscribe(subscriber, channel);
    });
  }

  #subscribe(subscriber: Subscriber, channel: Channel): void {
    const { name, request } = subscriber;
    let first = true;
    const cancel = channel.call(request, {
      response: (response, times = 1) => {
        if (first) this.#host.flowing();
        first = false;
        subscriber.deliver(response, times);
        if (request.mode === "ONCE" && response.syncResponse) this.stop(name);
      },
      end: (error) => {
        this.#open.delete(name);
        this.#ended(subscriber, error);
      },
    });
    this.#open.set(name, cancel);
  }

  #ended(subscriber: Subscriber, error: CallError | undefined): void {
    // gNMIc takes CANCELLED for its own doing, even when the device sent it.
    if (error?.code === "Canceled") {
      subscriber.dismissed = true;
      return this.#host.ended();
    }
    this.#host.ended(error ? describeError(error) : "EOF");
    this.#host.failed(subscriber.name);
    this.#process.after(this.#host.retryMs(), () => this.#attempt(subscriber));
  }
}
