import type { Clock } from "@gnmic-ts/controller-runtime";
import type { Dialer } from "../dialer.ts";
import { addressOf, hostAndPort, type Servers } from "../outputs/servers.ts";
import { VirtualDevice } from "./device.ts";
import { VirtualServer } from "./server.ts";
import type { Timing } from "./timing.ts";

/**
 * Has a healthy device, and a healthy server for outputs, at every address, until told otherwise.
 * Collectors can share one.
 */
export class VirtualNetwork {
  readonly #devices = new Map<string, VirtualDevice>();
  readonly #servers = new Map<string, VirtualServer>();
  readonly #timing: Timing;

  /**
   * Devices sample by the clock; without one, they send only their first values. They answer at
   * once, or after `latencyMs`. A start takes two answers.
   */
  constructor({ clock, latencyMs }: { clock?: Clock; latencyMs?: number } = {}) {
    this.#timing = {
      now: () => clock?.now() ?? 0,
      later:
        clock && latencyMs
          ? (task) => void clock.after(latencyMs, task)
          : (task) => void Promise.resolve().then(task),
    };
  }

  readonly dialer: Dialer = (target) => (peer) =>
    this.device(target.address ?? "").accept(target, peer);

  readonly servers: Servers = {
    connect: (to, peer) => this.server(addressOf(to)).accept(to.type, peer),
    post: (to, parcels, answered) => this.server(addressOf(to)).answer(parcels, answered),
  };

  device(address: string): VirtualDevice {
    const device = this.#devices.get(address) ?? new VirtualDevice(address, this.#timing);
    this.#devices.set(address, device);
    return device;
  }

  /** By `host:port`, or by a URL. */
  server(address: string): VirtualServer {
    const key = hostAndPort(address);
    const server = this.#servers.get(key) ?? new VirtualServer(this.#timing, () => this.#catchUp());
    this.#servers.set(key, server);
    return server;
  }

  #catchUp(): void {
    for (const device of this.#devices.values()) device.catchUp();
  }
}
