import {
  type ApiRequest,
  type ApiResponse,
  ConnectionDropped,
  type Parts,
} from "./api/exchange.ts";
import { route } from "./api/routes.ts";
import { Components } from "./components.ts";
import { ConfigStore } from "./config.ts";
import type { Dialer } from "./dialer.ts";
import { Registry } from "./metrics/registry.ts";
import { TargetMeters } from "./metrics/target-meters.ts";
import { Router } from "./outputs/router.ts";
import type { Servers } from "./outputs/servers.ts";
import type { Tally } from "./outputs/tally.ts";
import { Process, type ProcessOptions } from "./process.ts";
import { Targets } from "./targets.ts";
import { type TunnelDevice, Tunnels } from "./tunnels.ts";
import { VirtualNetwork } from "./virtual/network.ts";

export interface CollectorOptions extends ProcessOptions {
  dialer: Dialer;
  /** Where its outputs write. By default, to servers of its own that are always up. */
  servers?: Servers;
}

/** What a collector's API has received. Every method but GET counts as a write. */
export interface Counts {
  requests: number;
  writes: number;
  /** Of request bodies, as sent. */
  bytes: number;
}

/** One run of a gNMIc v0.47.0 collector, faults included, with no sockets, files or real time. */
export class Collector {
  readonly counts: Counts = { requests: 0, writes: 0, bytes: 0 };
  readonly #parts: Parts;
  readonly #tunnels: Tunnels;

  constructor(options: CollectorOptions) {
    const process = new Process(options);
    const store = new ConfigStore();
    const { dialer, servers = new VirtualNetwork().servers } = options;
    const metrics = new Registry();
    const meters = new TargetMeters(metrics);
    const router = new Router({ process, metrics, servers });
    const outputs = new Components("output", process, store, router);
    const inputs = new Components("input", process, store);
    this.#tunnels = new Tunnels(process, store, dialer);
    const targets = new Targets(store, {
      process,
      dialer: this.#tunnels.dialer,
      meters,
      deliver: (message) => router.route(message),
    });
    this.#parts = { process, store, targets, outputs, inputs, metrics, meters, router };
  }

  /** False once it was killed or has crashed. */
  get alive(): boolean {
    return this.#parts.process.alive;
  }

  /** The targets that it runs, by name. */
  get running(): ReadonlyMap<string, unknown> {
    return this.#parts.targets.running;
  }

  /** What a running output has really delivered since it was created. */
  delivered(output: string): Tally | undefined {
    return this.#parts.router.delivered(output);
  }

  /**
   * Has a device dial in. Returns a function that hangs up. It does not dial again if the collector
   * dies. Throws if a device of that id is there already.
   */
  dialIn(device: TunnelDevice): () => void {
    return this.#tunnels.register(device);
  }

  /** Waits while frozen. Rejects with `ConnectionDropped` if the collector is dead, or dies first. */
  request(request: ApiRequest): Promise<ApiResponse> {
    const { process } = this.#parts;
    if (!process.alive) return Promise.reject(new ConnectionDropped("connection refused"));
    this.counts.requests += 1;
    if (request.method !== "GET") this.counts.writes += 1;
    this.counts.bytes += Buffer.byteLength(request.body ?? "");
    return new Promise((resolve, reject) => {
      const forget = process.atExit(() => reject(new ConnectionDropped("connection reset")));
      process.run(() => void route(this.#parts, request).then(resolve, reject).finally(forget));
    });
  }

  /** Calls back when the collector is killed or crashes, which ends its event streams. */
  atExit(listener: () => void): () => void {
    return this.#parts.process.atExit(listener);
  }

  /** As SIGSTOP: streams stay open at the devices, and nothing else happens until `thaw`. */
  freeze(): void {
    this.#parts.process.freeze();
  }

  thaw(): void {
    this.#parts.process.thaw();
  }

  /** As SIGKILL: every stream ends, and all config is gone. */
  kill(): void {
    this.#parts.process.kill();
  }
}
