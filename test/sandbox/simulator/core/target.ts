import type { SubscribeResponse } from "../../devices/gnmi.ts";
import { Channel } from "./channel.ts";
import type { State, SubscriptionConfig, TargetConfig } from "./config.ts";
import type { CallError, Dialer } from "./dialer.ts";
import type { TargetMeters } from "./metrics/target-meters.ts";
import { NIL_POINTER, Panic, type Process } from "./process.ts";
import type { Table } from "./store.ts";
import { describeError, Streams } from "./streams.ts";
import { subscribeRequest } from "./subscribe-request.ts";

/** A response on its way to the outputs. No `outputs` means every output. */
export interface Message {
  source: string;
  subscription: string;
  outputs: ReadonlySet<string>;
  response: SubscribeResponse;
  /** How many such responses it stands for. */
  times: number;
}

export interface TargetEnvironment {
  process: Process;
  dialer: Dialer;
  states: Table<State>;
  meters: TargetMeters;
  /** The subscriptions that a starting target gets for its list. */
  subscriptions(names: string[] | undefined): [string, SubscriptionConfig][];
  deliver(message: Message): void;
}

/** One target that the collector runs. */
export class Target {
  readonly name: string;
  readonly streams: Streams;
  /** Where its data goes. Only a live edit changes this, so it can differ from `config`. */
  readonly outputs: Set<string>;
  /** What `GET /targets` shows. */
  config: TargetConfig;
  /** The subscriptions that live edits have added. */
  addedLive: string[] = [];
  readonly #environment: TargetEnvironment;
  /** A tunnel is dialled with the timeout that its target first had, whatever edits follow. */
  readonly #tunnelTimeout: Pick<TargetConfig, "timeout">;
  #channel: Channel | undefined;
  #phase: State["state"] = "starting";
  #reason: string | undefined;
  #removed = false;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(name: string, config: TargetConfig, environment: TargetEnvironment) {
    this.name = name;
    this.config = config;
    this.outputs = new Set(config.outputs);
    this.#environment = environment;
    this.#tunnelTimeout = config["tunnel-target-type"] ? { timeout: config.timeout } : {};
    this.streams = new Streams(environment.process, {
      channel: () => {
        if (!this.#channel) throw new Panic(NIL_POINTER);
        return this.#channel;
      },
      // gNMIc does not wait at all without a `retry-timer`; a fake clock needs it to.
      retryMs: () => Math.max((this.config["retry-timer"] ?? 0) / 1e6, 1),
      flowing: () => this.#report("running", undefined),
      ended: (reason) => this.#report(this.#phase, reason ?? this.#reason),
      failed: (subscription) => environment.meters.failed(name, subscription, "GRPC_ERROR"),
    });
  }

  get phase(): State["state"] {
    return this.#phase;
  }

  /** Runs one change at a time. */
  inTurn<T>(change: () => T | Promise<T>): Promise<T> {
    const result = this.#turn.then(change);
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Waits for the device's Capabilities with no deadline. A failure is never retried. */
  async start(): Promise<void> {
    if (this.#removed) return;
    this.#report("starting", undefined);
    const channel = this.#openChannel();
    if (!channel) return;
    this.#report("running", undefined);
    const error = await new Promise<CallError | undefined>((end) => {
      channel.whenReady((refusal) => {
        const problem = unsendable(this.config) ?? refusal;
        if (problem) end(problem);
        else channel.call("capabilities", { response: () => {}, end });
      });
    });
    if (error) return this.#report("failed", describeError(error));
    for (const [name, config] of this.#environment.subscriptions(this.config.subscriptions)) {
      this.subscribe(name, config);
    }
    this.#report("running", undefined);
  }

  stop(): void {
    if (this.#phase === "stopped") return;
    this.#report("stopping", undefined);
    this.#channel?.close();
    this.#report("stopped", undefined);
  }

  remove(): void {
    this.stop();
    this.#removed = true;
    this.#environment.states.delete(this.name);
  }

  subscribe(name: string, config: SubscriptionConfig): void {
    config.name = name;
    const request = subscribeRequest(config, this.config);
    const { meters } = this.#environment;
    if (!request) return meters.failed(this.name, name, "CONFIG_ERROR");
    const outputs = config.outputs ? new Set(config.outputs) : this.outputs;
    this.streams.start(name, request, (response, times) => {
      meters.received(this.name, name, times);
      this.#environment.deliver({
        source: this.name,
        subscription: name,
        outputs,
        response,
        times,
      });
    });
  }

  /** Any earlier channel that was not closed stays connected. */
  #openChannel(): Channel | undefined {
    const { process, dialer } = this.#environment;
    try {
      const refresh = (): void => this.#report(this.#phase, this.#reason);
      this.#channel = new Channel(
        process,
        { ...this.config, ...this.#tunnelTimeout },
        dialer(this.config),
        refresh,
      );
      return this.#channel;
    } catch (error) {
      this.#report("failed", (error as Error).message);
      return undefined;
    }
  }

  #report(phase: State["state"], reason: string | undefined): void {
    if (this.#removed) return;
    this.#phase = phase;
    this.#reason = reason;
    this.#environment.states.set(this.name, {
      "intended-state": phase === "stopped" ? "disabled" : "enabled",
      state: phase,
      "failed-reason": reason,
      "last-updated": this.#environment.process.timestamp(),
      "connection-state": this.#channel?.state,
      subscriptions: this.streams.states,
    });
  }
}

/** Credentials travel as gRPC headers, which take only printable ASCII. */
function unsendable(config: TargetConfig): CallError | undefined {
  const key = (["username", "password"] as const).find((k) => /[^ -~]/.test(config[k] ?? ""));
  const message = `header key "${key}" contains value with non-printable ASCII characters`;
  return key && { code: "Internal", message };
}
