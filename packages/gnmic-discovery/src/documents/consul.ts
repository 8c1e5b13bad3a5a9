import { unescape } from "node:querystring";
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { Inventory } from "../inventory.ts";
import { invalid } from "./document.ts";
import { Entries, textOf } from "./entries.ts";

type Fields = Record<string, unknown>;

interface Instance {
  Node: Fields;
  Service: Fields;
}

/** Reads Consul's list of a service's instances. Their checks do not count: a failing device matters most. */
export function consulInventory(reply: unknown, taggedAddress?: string): Inventory {
  if (!Array.isArray(reply) || !reply.every(isInstance)) {
    throw invalid("is not Consul's list of the instances of a service");
  }
  const byId = Map.groupBy(reply, ({ Service }) => Service.ID);
  const entries = new Entries();
  for (const [index, instance] of reply.entries()) {
    const { Node, Service } = instance;
    // An instance with no address of its own is its node.
    const isNode = !Service.Address || Service.Address === Node.Address;
    const own = tagged(Service, taggedAddress);
    const { Address, Port } = isRecord(own) ? own : ({} as Fields);
    const [name, ...aliases] = namesOf(instance, byId.get(Service.ID)?.length !== 1);
    const entry = {
      name,
      aliases,
      id: [Node.Node, Service.ID]
        .map((part) => encodeURIComponent(textOf(part)?.toWellFormed() ?? ""))
        .join("/"),
      address:
        Address || (isNode && tagged(Node, taggedAddress)) || Service.Address || Node.Address,
      port: Port || Service.Port,
      labels: { ...(isNode && metaOf(Node)), ...metaOf(Service) },
    };
    entries.add(entry, `entry ${index + 1}`);
  }
  return entries.inventory();
}

function isInstance(item: unknown): item is Instance {
  return isRecord(item) && isRecord(item.Node) && isRecord(item.Service);
}

/** The node of the instance with this id. */
export function nodeOf(id: string): string | undefined {
  const node = /^([^/]+)\/[^/]*$/.exec(id)?.[1];
  return node && unescape(node);
}

/**
 * An ID is unique only on its node, and is by default the name of the service. Whether others share
 * it changes as they come and go, so its other spelling is an alias.
 */
function namesOf({ Node, Service }: Instance, idIsShared: boolean): string[] {
  const [node = "", id = ""] = [textOf(Node.Node), textOf(Service.ID)];
  if (!id || id === Service.Service) return [node];
  return idIsShared ? [`${node}-${id}`, id] : [id, `${node}-${id}`];
}

function tagged({ TaggedAddresses: all }: Fields, tag: string | undefined): unknown {
  return tag && isRecord(all) && Object.hasOwn(all, tag) ? all[tag] : undefined;
}

/** Keys that start with `consul-` are Consul's own, such as its version. */
function metaOf({ Meta }: Fields): Fields {
  const pairs = isRecord(Meta) ? Object.entries(Meta) : [];
  return Object.fromEntries(pairs.filter(([key]) => !key.startsWith("consul-")));
}
