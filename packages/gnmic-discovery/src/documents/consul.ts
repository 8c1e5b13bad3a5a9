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
export function consulInventory(reply: unknown): Inventory {
  if (!Array.isArray(reply) || !reply.every(isInstance)) {
    throw invalid("is not Consul's list of the instances of a service");
  }
  const byId = Map.groupBy(reply, ({ Service }) => Service.ID);
  const entries = new Entries();
  for (const [index, instance] of reply.entries()) {
    const { Node, Service } = instance;
    // An instance with no address of its own is its node.
    const isNode = !Service.Address || Service.Address === Node.Address;
    const entry = {
      name: nameOf(instance, byId.get(Service.ID)?.length !== 1),
      address: Service.Address || Node.Address,
      port: Service.Port,
      labels: { ...(isNode && metaOf(Node)), ...metaOf(Service) },
    };
    entries.add(entry, `entry ${index + 1}`);
  }
  return entries.inventory();
}

function isInstance(item: unknown): item is Instance {
  return isRecord(item) && isRecord(item.Node) && isRecord(item.Service);
}

/** An ID is unique only on its node, and is by default the name of the service. */
function nameOf({ Node, Service }: Instance, idIsShared: boolean): unknown {
  if (!Service.ID || Service.ID === Service.Service) return Node.Node;
  return idIsShared ? `${textOf(Node.Node)}-${textOf(Service.ID)}` : Service.ID;
}

/** Keys that start with `consul-` are Consul's own, such as its version. */
function metaOf({ Meta }: Fields): Fields {
  const pairs = isRecord(Meta) ? Object.entries(Meta) : [];
  return Object.fromEntries(pairs.filter(([key]) => !key.startsWith("consul-")));
}
