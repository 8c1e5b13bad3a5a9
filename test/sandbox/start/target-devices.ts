import type { Device } from "../devices/index.ts";
import { isLoopback } from "../kubelet/addresses.ts";
import type { Sandbox } from "../sandbox.ts";

/** A device at each loopback address that a Target names, taking any credentials, with TLS or not. */
export class TargetDevices {
  readonly #sandbox: Sandbox;
  readonly #devices = new Map<string, Device>();

  readonly #anyAddress: boolean;

  /** With `anyAddress`, a device on loopback also stands in for each of the other addresses. */
  constructor(sandbox: Sandbox, { anyAddress = false } = {}) {
    this.#anyAddress = anyAddress;
    this.#sandbox = sandbox;
  }

  at(address: string): Device | undefined {
    return this.#devices.get(address);
  }

  async ensure(name: string, address: string): Promise<void> {
    const [, host = "", port] = /^(.*):(\d+)$/.exec(address) ?? [];
    if (this.#devices.has(address) || !(isLoopback(host) || this.#anyAddress)) return;
    const options = { name, tls: "either" } as const;
    const ip = host === "localhost" ? "127.0.0.1" : host.replace(/^\[|\]$/g, "");
    // Where the port is taken, by another sandbox perhaps, the collectors are led to a free one.
    const anywhere = (): Promise<Device> => this.#sandbox.startDevice(options);
    const device = isLoopback(host)
      ? await this.#sandbox
          .startDevice({ ...options, host: ip, port: Number(port) })
          .catch(anywhere)
      : await anywhere();
    if (device.address !== address) this.#sandbox.kubelet.routes.set(address, device.address);
    this.#devices.set(address, device);
  }
}
