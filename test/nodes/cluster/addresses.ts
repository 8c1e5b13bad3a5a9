import { BlockList, isIPv4 } from "node:net";

const FIRST = 240;
const OURS = new BlockList();
OURS.addSubnet(`10.${FIRST}.0.0`, 12);

export function isTestAddress(host: string): boolean {
  return isIPv4(host) && OURS.check(host);
}

/** One cluster's share of 10.240.0.0/12. Clusters that run at once have different slots. */
export class Addresses {
  readonly slot: number;
  /** Where the control plane, the image registry, the devices and the sinks listen. */
  readonly hub: string;
  readonly pods: string;
  readonly services: string;
  /** The Service `kubernetes`. */
  readonly apiService: string;
  readonly #prefix: string;

  constructor(slot: number) {
    this.slot = slot;
    this.#prefix = `10.${FIRST + slot}`;
    this.hub = `${this.#prefix}.0.1`;
    this.pods = `${this.#prefix}.16.0/20`;
    this.services = `${this.#prefix}.128.0/20`;
    this.apiService = `${this.#prefix}.128.1`;
  }

  node(number: number): string {
    return `${this.#prefix}.0.${10 + number}`;
  }

  podsOn(number: number): string {
    return `${this.#prefix}.${16 + number}.0/24`;
  }
}
