import { lookup } from "node:dns/promises";
import { Pod, Service, type Cache, type View } from "@gnmic-ts/controller-runtime";
import { CLUSTER_LABEL } from "@gnmic-ts/gnmic-plan";
import { parseAllowList, type Dial } from "./allow-list.ts";
import { API_SERVER, closedInCluster, closedInEnvironment, OPERATOR } from "./closed.ts";
import type { Closed } from "./closed.ts";
import { dialledIp, formsOf, isLocal } from "./ip.ts";

/** Says why an address is not dialled, if it is not. */
export type Objector = (address: string) => string | undefined;

/** What an {@link AddressGuard} knows of the operator. */
export interface GuardOptions {
  cache: Pick<Cache, "view">;
  /** The URL of the API server. */
  apiServer?: string | undefined;
  /** The ports on which the operator listens now. */
  ownPorts: () => readonly (number | undefined)[];
  /** The only hosts and ranges to dial. Default, or empty: any. */
  allow?: readonly string[] | undefined;
  env?: NodeJS.ProcessEnv;
}

/** Keeps discovery from the collectors, the API server and the operator, and within any list. */
export class AddressGuard {
  readonly #options: GuardOptions;
  readonly #allows: (dial: Dial) => boolean;
  #views: { pods: View<Pod>; services: View<Service> } | undefined;

  constructor(options: GuardOptions) {
    this.#options = options;
    this.#allows = parseAllowList(options.allow ?? []);
  }

  /** Judges the addresses of a URL's host, each by what is known at the time that it is asked. */
  async objectorFor(url: URL, signal: AbortSignal): Promise<Objector> {
    const { cache, ownPorts } = this.#options;
    // The scopes of the Cluster controller, so these cost no watch of their own.
    const { pods, services } = (this.#views ??= {
      pods: cache.view(Pod, {
        labels: { matchExpressions: [{ key: CLUSTER_LABEL, operator: "Exists" }] },
      }),
      services: cache.view(Service),
    });
    await Promise.all([pods.synced(signal), services.synced(signal)]);
    const port = portOf(url);
    const closed = (): Closed[] => [
      ...this.#fixed(port),
      ...closedInCluster(port, pods.list(), services.list()),
    ];
    const named = await resolveNames(closed());

    return (address) => {
      const where = `${address} port ${port}`;
      const isOwn = ownPorts().includes(port) && formsOf(address).some(isLocal);
      const owner = isOwn ? OPERATOR : ownerOf(address, [...closed(), ...named]);
      if (owner)
        return `${where} belongs to ${owner}, so it is refused: name an inventory's address`;
      if (this.#allows({ host: url.hostname, port, address })) return undefined;
      return `${where} is not among the operator's --discovery-allow: have it or its name listed there`;
    };
  }

  #fixed(port: number): Closed[] {
    const { apiServer = "", env = process.env } = this.#options;
    const server = URL.parse(apiServer);
    return [
      ...(server && portOf(server) === port ? [{ host: server.hostname, owner: API_SERVER }] : []),
      ...closedInEnvironment(port, env),
    ];
  }
}

function ownerOf(address: string, closed: readonly Closed[]): string | undefined {
  const forms = formsOf(address);
  return closed.find(({ host, owner }) => {
    const ip = dialledIp(host);
    if (ip === undefined) return false;
    // An API server on this machine may listen on all of its addresses.
    return forms.includes(ip) || (owner === API_SERVER && isLocal(ip) && forms.some(isLocal));
  })?.owner;
}

/** A name that does not resolve, as a new load balancer's, must not stop every source. */
async function resolveNames(closed: readonly Closed[]): Promise<Closed[]> {
  const found = closed
    .filter(({ host }) => dialledIp(host) === undefined)
    .map(async ({ host, owner }) => {
      const addresses = await lookup(host, { all: true }).catch(() => []);
      return addresses.map(({ address }) => ({ host: address, owner }));
    });
  return (await Promise.all(found)).flat();
}

function portOf({ port, protocol }: URL): number {
  return Number(port || (protocol === "https:" ? 443 : 80));
}
