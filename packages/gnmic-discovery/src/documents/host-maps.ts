// The inventories of automation tools, which are maps from a host's name to its settings.
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { ansibleHosts } from "./ansible.ts";
import { memberships, textOf, type Entry, type Host } from "./entries.ts";
import type { Item } from "./shapes.ts";

/** Nornir's `port` is that of whatever it connects with, which is seldom gNMI. */
const NOT_GNMI = /^(\d*22|23|80|\d*443|830)$/;

/** The hosts of Nornir's hosts.yaml, Ansible's inventory or containerlab's topology-data.json. */
export function knownHosts(document: Item): Host[] | undefined {
  if (document.type === "clab" && isRecord(document.nodes)) return hostsOf(document.nodes, labNode);
  const all = Object.values(document).filter(isRecord);
  const has = (field: string): boolean => all.some((host) => typeof host[field] === "string");
  return has("hostname") && !has("address")
    ? hostsOf(document, nornirHost)
    : ansibleHosts(document);
}

export function hostsOf(map: Item, entryOf: (host: Item, key: string) => Entry): Host[] {
  return Object.entries(map).map(([key, item]) => ({
    item: item ?? {},
    entry: entryOf(isRecord(item) ? item : {}, key),
  }));
}

function labNode(node: Item, key: string): Entry {
  const address = node["mgmt-ipv4-address"] || node["mgmt-ipv6-address"];
  const labels = { kind: node.kind, ...memberships("group", [node.group]) };
  return { name: node.shortname ?? key, address, labels };
}

function nornirHost(host: Item, name: string): Entry {
  const options = isRecord(host.connection_options) ? host.connection_options : {};
  const gnmi = Object.entries(options).find(([plugin]) => /gnmi/i.test(plugin))?.[1];
  const { hostname, port } = isRecord(gnmi) ? gnmi : ({} as Item);
  const groups = memberships("group", Array.isArray(host.groups) ? host.groups : []);
  return {
    name,
    address: hostname || host.hostname || name,
    port: port ?? (NOT_GNMI.test(textOf(host.port) ?? "") ? undefined : host.port),
    labels: { platform: host.platform, ...groups },
  };
}
