import type { Addresses } from "./addresses.ts";
import { run } from "./processes.ts";

const ip = (words: string): Promise<string> => run("ip", ...words.split(" "));

/** The switch that joins a cluster's nodes to the hub. Nothing else is plugged into it. */
export class Network {
  readonly #addresses: Addresses;
  readonly #bridge: string;
  readonly #cables = new Map<number, string>();

  constructor(addresses: Addresses) {
    this.#addresses = addresses;
    this.#bridge = `switch${addresses.slot}`;
  }

  async create(): Promise<void> {
    // Left to itself, a bridge takes the address of one of its ports, and loses it with that port.
    await ip(`link add ${this.#bridge} up address 02:00:00:00:00:01 type bridge`);
    await ip(`address add ${this.#addresses.hub}/24 dev ${this.#bridge}`);
  }

  /** Gives the network namespace of a process an `eth0`, and routes a node's pods to it. */
  async plug(number: number, pid: number): Promise<void> {
    const cable = `cable${pid}`;
    const node = this.#addresses.node(number);
    await ip(`link add ${cable} up master ${this.#bridge} type veth peer name eth0 netns ${pid}`);
    this.#cables.set(number, cable);
    await ip(`route add ${this.#addresses.podsOn(number)} via ${node}`);
    if (number === 1) await ip(`route add ${this.#addresses.services} via ${node}`);
  }

  /** From now on the node's packets vanish, and nobody is told. */
  async unplug(number: number): Promise<void> {
    await ip(`link set ${this.#cables.get(number)} down`);
  }

  async remove(): Promise<void> {
    await ip(`link delete ${this.#bridge}`);
  }
}
