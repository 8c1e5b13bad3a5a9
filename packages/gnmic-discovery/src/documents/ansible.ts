// Ansible's YAML inventory, and what `ansible-inventory --list` prints.
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { invalid, MAX_ENTRIES, tooLong } from "./document.ts";
import { memberships, type Host } from "./entries.ts";
import type { Item } from "./shapes.ts";

const PARTS = new Set(["hosts", "children", "vars"]);
const IMPLICIT_GROUPS = new Set(["all", "ungrouped"]);
/** `[01:20]`, `[a:f]`, or either with a step. */
const RANGE = /\[(?:(\d*):(\d+)|([a-z]):([a-z]))(?::(\d+))?\]/i;

/** A group or a host. Either may be written in many places. */
interface Node {
  vars: Item;
  parents: Set<string>;
}

/** The hosts, each with its groups' variables under its own. Undefined if it is no such inventory. */
export function ansibleHosts(document: Item): Host[] | undefined {
  const { _meta: meta, ...groups } = document;
  const isGroup = (it: unknown): boolean =>
    it === null || (isRecord(it) && Object.keys(it).every((key) => PARTS.has(key)));
  const bodies = Object.values(groups);
  const hasMembers = (it: unknown): boolean => isRecord(it) && ("hosts" in it || "children" in it);
  if (!bodies.every(isGroup) || !bodies.some(hasMembers)) return undefined;

  const tree = new Tree();
  for (const [name, body] of Object.entries(groups)) tree.addGroup(name, body, "all");
  const hostvars = isRecord(meta) && isRecord(meta.hostvars) ? meta.hostvars : {};
  return Array.from(tree.hosts, ([name, host]) => {
    const above = tree.groupsOf(host);
    const layers = [...above.map((group) => tree.groups.get(group)?.vars), host.vars];
    const item: Item = Object.assign(
      {},
      ...layers,
      Object.hasOwn(hostvars, name) && hostvars[name],
    );
    item.inventory_hostname = name;
    const named = above.filter((group) => !IMPLICIT_GROUPS.has(group));
    const labels = { platform: item.ansible_network_os, ...memberships("group", named) };
    return { item, entry: { name, address: item.ansible_host ?? name, labels } };
  });
}

class Tree {
  readonly groups = new Map<string, Node>();
  readonly hosts = new Map<string, Node>();
  private mentions = 0;

  addGroup(name: string, body: unknown, parent: string): void {
    const { hosts, children, vars } = isRecord(body) ? body : ({} as Item);
    this.mention(this.groups, name, vars, parent);
    for (const [pattern, own] of members(hosts)) {
      if (own !== null && !isRecord(own))
        throw invalid(
          "has a host whose variables are not a map: put a plain space after each colon",
        );
      // A port there is that of SSH.
      const bare = pattern.replace(/^((?:[^:[]|\[[^\]]*\])+):\d+$/, "$1");
      for (const host of expand(bare)) this.mention(this.hosts, host, own, name);
    }
    for (const [child, inner] of members(children)) this.addGroup(child, inner, name);
  }

  /** The furthest first, as a nearer group's variables win. */
  groupsOf({ parents }: Node): string[] {
    const found = new Set([...parents].sort().reverse());
    for (const name of found) {
      for (const parent of this.groups.get(name)?.parents ?? []) found.add(parent);
    }
    found.delete("all");
    return ["all", ...[...found].reverse()];
  }

  private mention(nodes: Map<string, Node>, name: string, vars: unknown, parent: string): void {
    if (++this.mentions > 4 * MAX_ENTRIES || nodes.size > MAX_ENTRIES) throw tooLong();
    const node = nodes.get(name) ?? { vars: {}, parents: new Set<string>() };
    if (isRecord(vars)) node.vars = { ...node.vars, ...vars };
    node.parents.add(parent);
    nodes.set(name, node);
  }
}

function members(part: unknown): [string, unknown][] {
  if (isRecord(part)) return Object.entries(part);
  return [part]
    .flat()
    .flatMap((name): [string, unknown][] => (typeof name === "string" ? [[name, null]] : []));
}

function* expand(pattern: string): Generator<string> {
  const match = pattern.length <= 253 ? RANGE.exec(pattern) : null;
  if (!match) return yield pattern;
  const [range, low = "", high = "", from, to = "", step] = match;
  const [first, last] = from ? [from.charCodeAt(0), to.charCodeAt(0)] : [Number(low), Number(high)];
  // One that counts down is refused later, for its address.
  if (first > last || !Number.isSafeInteger(last)) return yield pattern;
  for (let at = first; at <= last; at += Number(step) || 1) {
    const part = from ? String.fromCharCode(at) : String(at).padStart(low.length, "0");
    const [before, after] = [
      pattern.slice(0, match.index),
      pattern.slice(match.index + range.length),
    ];
    for (const rest of expand(after)) yield before + part + rest;
  }
}
