import type { ServerResponse } from "node:http";
import { InventoryServer, sendJson, type Asked } from "./server.ts";

export interface Instance {
  id: string;
  /** Default: gnmi. */
  service?: string;
  node?: string;
  nodeAddress?: string;
  /** Default: none, which means that of the node. */
  address?: string;
  port?: number;
  tags?: string[];
  meta?: Record<string, string>;
  nodeMeta?: Record<string, string>;
  taggedAddresses?: Record<string, { Address: string; Port: number }>;
  nodeTaggedAddresses?: Record<string, string>;
  failing?: boolean;
  /** Whether the token lacks the right to see its node. */
  hidden?: boolean;
}

/**
 * Consul's `/v1/health/service/<name>`, with blocking queries, and `/v1/catalog/node/<name>`. Of
 * filters it knows only one form.
 */
export class Consul extends InventoryServer {
  token: string | undefined;
  datacenter = "dc1";
  #index = 10n;
  readonly #instances = new Map<string, Instance>();
  readonly #blocked = new Set<() => void>();

  /** How many queries are waiting for a change. */
  get blocked(): number {
    return this.#blocked.size;
  }

  register(...instances: Instance[]): void {
    for (const instance of instances)
      this.#instances.set(`${instance.node ?? "node-1"}/${instance.id}`, instance);
    this.setIndex(this.#index + 1n);
  }

  /** From every node, unless one is named. */
  deregister(id: string, node?: string): void {
    for (const [key, it] of this.#instances)
      if (it.id === id && (!node || it.node === node)) this.#instances.delete(key);
    this.setIndex(this.#index + 1n);
  }

  /** Wakes every blocked query. A lower index is what the restore of a snapshot gives. */
  setIndex(index: bigint): void {
    this.#index = index;
    for (const wake of this.#blocked) wake();
  }

  protected override answer({ url, headers }: Asked, response: ServerResponse): void {
    const query = url.searchParams;
    const service = /\/v1\/health\/service\/([^/]+)$/.exec(url.pathname)?.[1];
    const filter = /^(?:Service\.Meta\.(\w+) == "(.*)")?$/.exec(query.get("filter") ?? "");
    const refuse = (status: number, why: string): void => void response.writeHead(status).end(why);
    const node = /\/v1\/catalog\/node\/([^/]+)$/.exec(url.pathname)?.[1];
    if (!service && !node) return refuse(404, "Invalid URL path");
    if (headers["x-consul-token"] !== this.token) return refuse(403, "ACL not found");
    if ((query.get("dc") ?? this.datacenter) !== this.datacenter) {
      return refuse(500, "No path to datacenter");
    }
    if (!filter) return refuse(400, "Failed to create boolean expression evaluator");
    if (!service) return this.#sendNode(response, decodeURIComponent(node ?? ""));

    const [, key, value] = filter;
    const passes = ({ meta = {} }: Instance): boolean => !key || meta[key] === value;
    const wanted = ({ service: name = "gnmi", tags = [], failing }: Instance): boolean =>
      name === decodeURIComponent(service) &&
      query.getAll("tag").every((tag) => tags.includes(tag)) &&
      !(failing && query.has("passing"));
    const reply = (): void => {
      this.#blocked.delete(reply);
      this.#send(response, [...this.#instances.values()].filter(wanted), passes);
    };
    const seen = BigInt(query.get("index") ?? 0);
    if (seen === 0n || seen < this.#index) return reply();
    this.#blocked.add(reply);
    response.on("close", () => this.#blocked.delete(reply));
  }

  #sendNode(response: ServerResponse, name: string): void {
    const found = [...this.#instances.values()].find(({ node = "node-1" }) => node === name);
    if (this.token && found?.hidden)
      response.setHeader("X-Consul-Results-Filtered-By-ACLs", "true");
    sendJson(response, found && !found.hidden ? { Node: { Node: name }, Services: {} } : null);
  }

  /** As from 1.20, it hides instances, and says so, before it applies the filter. */
  #send(response: ServerResponse, found: Instance[], passes: (it: Instance) => boolean): void {
    const visible = found.filter(({ hidden }) => !hidden);
    response.setHeader("X-Consul-Index", `${this.#index}`);
    // An anonymous caller is not told.
    if (this.token && visible.length < found.length) {
      response.setHeader("X-Consul-Results-Filtered-By-ACLs", "true");
    }
    sendJson(
      response,
      visible.filter(passes).map((instance) => this.#entry(instance)),
    );
  }

  #entry(instance: Instance): unknown {
    const { id, service = "gnmi", node = "node-1", nodeAddress = "127.0.0.1" } = instance;
    const { address = "", port = 0, tags = [], meta = null, nodeMeta = null } = instance;
    return {
      Node: {
        Node: node,
        Address: nodeAddress,
        Datacenter: this.datacenter,
        Meta: nodeMeta,
        TaggedAddresses: instance.nodeTaggedAddresses,
      },
      Service: {
        ID: id,
        Service: service,
        Tags: tags,
        Address: address,
        Port: port,
        Meta: meta,
        TaggedAddresses: instance.taggedAddresses,
      },
      Checks: [{ Node: node, ServiceID: id, Status: instance.failing ? "critical" : "passing" }],
    };
  }
}
