import { API_VERSION, type Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { consulInventory } from "../documents/consul.ts";
import { readDocument } from "../documents/read.ts";
import type { DiscoveredDevice, Inventory } from "../inventory.ts";
import { deviceIdOf, DISCOVERED_ID } from "../marks.ts";
import { UNGUARDED } from "./guards.ts";
import { planSync } from "./sync-plan.ts";

const metadata = { name: "inv", namespace: "net", uid: "u1" };
const source = { apiVersion: API_VERSION, kind: "TargetSource", metadata } as TargetSource;
const OWNER = { apiVersion: API_VERSION, kind: "TargetSource", ...metadata, controller: true };
const TRUNCATED = { reason: "Truncated", message: "" };

/** A namespace's Targets, which each plan is carried out on. */
class Stored {
  readonly targets = new Map<string, Target>();
  prune = UNGUARDED;
  keepNames = false;
  #uids = 0;

  sync(devices: readonly DiscoveredDevice[], rest: Partial<Inventory> = {}) {
    const target = { port: 57400, profile: "default", labels: {}, keepNames: this.keepNames };
    const settings = { intervalMs: 0, timeoutMs: 0, maxTargets: 99, target, prune: this.prune };
    const existing = [...this.targets.values()];
    const plan = planSync({ source, settings, inventory: { devices, ...rest }, existing });
    for (const { remove, write, uid } of plan.changes) {
      if (remove) this.targets.delete(remove.metadata.name);
      if (!write) continue;
      expect(this.targets.get(write.metadata.name)?.metadata.uid).toBe(uid);
      const own = { uid: uid ?? `${++this.#uids}`, ownerReferences: [OWNER] };
      this.targets.set(
        write.metadata.name,
        Object.assign({}, write, { metadata: { ...write.metadata, ...own } }),
      );
    }
    return plan;
  }

  /** Each Target's address, less the default port, by its name. */
  get hosts() {
    const pairs = [...this.targets].map(([name, { spec }]) => [
      name,
      spec.address.replace(":57400", ""),
    ]);
    return Object.fromEntries(pairs);
  }

  get uids() {
    return [...this.targets].map(([name, { metadata }]) => `${name} ${metadata.uid}`).sort();
  }

  /** As a release that recorded no id left them. */
  forgetIds() {
    for (const { metadata } of this.targets.values()) delete metadata.annotations![DISCOVERED_ID];
  }
}

const device = (id: string, name: string, address: string) => ({ id, name, address });
const having = (...devices: DiscoveredDevice[]) => {
  const stored = new Stored();
  stored.sync(devices);
  return stored;
};
const HASHED = expect.stringMatching(/^inv-leaf1-[\da-f]{8}$/);

test("namesakes each have a Target for life, and with keepNames a source of their own", () => {
  const stored = Object.assign(new Stored(), { keepNames: true });
  stored.sync([device("9", "leaf1", "a"), device("10", "leaf1", "b")]);
  const [, second] = [...stored.targets.keys()];
  expect(second).toEqual(HASHED);
  expect([...stored.targets.values()].map(({ spec }) => spec.source)).toEqual(["leaf1", undefined]);

  stored.sync([device("9", "leaf1", "z"), device("10", "leaf1", "a")]);
  expect(stored.hosts).toEqual({ "inv-leaf1": "z", [second!]: "a" });
  stored.sync([device("10", "leaf1", "a")]);
  expect(stored.hosts).toEqual({ [second!]: "a" });
});

test("a replacement keeps the Target, and a renamed device renames it", () => {
  const stored = having(device("1", "leaf1", "a"));
  const { uids } = stored;
  stored.sync([device("2", "leaf1", "b")]);
  expect([stored.uids, stored.hosts]).toEqual([uids, { "inv-leaf1": "b" }]);

  stored.prune = { maxDeleteRatio: 0, allowEmptySource: false };
  stored.sync([device("2", "spine1", "c")], { incomplete: TRUNCATED });
  expect(stored.hosts).toEqual({ "inv-spine1": "c" });
});

test("a Target goes before its address passes to another, whatever the guards", () => {
  const stored = having(device("1", "a", "x"), device("2", "b", "y"), device("3", "c", "z"));
  stored.prune = { maxDeleteRatio: 0, allowEmptySource: false };
  const { changes } = stored.sync([device("2", "b", "x")], {
    skipped: [
      { id: "1", name: "a", reason: "MissingAddress" },
      { id: "3", name: "c", reason: "MissingAddress" },
    ],
  });
  expect(changes).toMatchObject([{ remove: { metadata: { name: "inv-a" } }, write: {} }]);
  expect(stored.hosts).toEqual({ "inv-b": "x", "inv-c": "z" });
  stored.sync([device("2", "b", "z")]);
  expect(stored.hosts).toEqual({ "inv-b": "z" });
});

test("ids that all change rename nothing, and double nothing while the list is incomplete", () => {
  const stored = having(device("1", "leaf1", "a"), device("2", "leaf1", "b"));
  const { uids, hosts } = stored;
  stored.sync([device("11", "leaf1", "a")], { incomplete: TRUNCATED });
  stored.sync([device("12", "leaf1", "b"), device("11", "leaf1", "a")]);
  expect([stored.uids, stored.hosts]).toEqual([uids, hosts]);
});

test("a Target with no id on record stays with the namesake at its address", () => {
  const stored = having(device("10", "leaf1", "b"));
  stored.forgetIds();
  stored.sync([device("9", "leaf1", "a"), device("10", "leaf1", "b")]);
  expect(stored.uids).toEqual(["inv-leaf1 1", expect.stringMatching(/ 2$/)]);
  expect(stored.hosts["inv-leaf1"]).toBe("b");
});

test("in Consul, a second node with the same service ID disturbs no name", () => {
  const on = (...nodes: string[]) =>
    consulInventory(
      nodes.map((Node) => ({
        Node: { Node, Address: Node },
        Service: { ID: "sw", Service: "gnmi" },
      })),
    ).devices;
  const stored = having(...on("n1"));
  stored.forgetIds();
  stored.sync(on("n2", "n1"));
  expect(stored.hosts).toEqual({ "inv-sw": "n1", "inv-n2-sw": "n2" });
  stored.sync(on("n2"));
  expect(stored.uids).toEqual(["inv-n2-sw 2"]);
});

describe("a Target that is named after a port of NetBox's Prometheus plugin", () => {
  const labels = { model: "Device", id: "2", name: "leaf1", primary_ip: "192.0.2.1" };
  const meta = Object.fromEntries(
    Object.entries(labels).map(([k, v]) => [`__meta_netbox_${k}`, v]),
  );
  const upgrade = async (status: Target["status"], ...ports: number[]) => {
    const stored = having(
      ...ports.map((port) => ({ name: `leaf1:${port}`, address: "192.0.2.1", port })),
    );
    for (const target of stored.targets.values()) target.status = status;
    const groups = ports.map((port) => ({ targets: [`leaf1:${port}`], labels: meta }));
    const { devices } = await readDocument(JSON.stringify(groups));
    stored.sync(devices);
    expect(stored.sync(devices).changes).toEqual([]);
    return stored.hosts;
  };

  test("keeps its name, and moves to target.port", async () => {
    expect(await upgrade({}, 9100, 9116)).toEqual({ "inv-leaf1-9100": "192.0.2.1" });
  });

  test("keeps a port that it streams from", async () => {
    const hosts = await upgrade({ connectionState: "READY" }, 6030);
    expect(hosts).toEqual({ "inv-leaf1-6030": "192.0.2.1:6030" });
  });
});

test("ownerless Targets are adopted if their device is listed, and else only reported", () => {
  const stored = having(device("1", "a", "x"), device("2", "b", "y"), device("3", "c", "z"));
  for (const { metadata } of stored.targets.values()) delete metadata.ownerReferences;
  const plan = stored.sync([
    device("1", "a", "x"),
    device("2", "renamed", "y"),
    device("4", "d", "z"),
  ]);

  expect(stored.uids).toEqual(["inv-a 1", "inv-c 3", "inv-d 4", "inv-renamed 5"]);
  expect(stored.targets.get("inv-a")?.metadata.ownerReferences).toEqual([OWNER]);
  expect(plan.warnings).toEqual([
    { reason: "OrphanedTargets", message: expect.stringMatching(/: inv-c\./) },
  ]);
});

test("labels that merge are named, and stay as they are", () => {
  const at = (id: string, site: string) => ({ ...device(id, id, `h${id}`), labels: { site } });
  const stored = new Stored();
  const { warnings } = stored.sync([at("a", "東京1"), at("b", "大阪1"), at("c", "São Paulo")]);
  expect(warnings[0]?.message).toContain(': "site=大阪1" and "site=東京1" become site=1. Name');
  expect(stored.targets.get("inv-b")?.metadata.labels?.site).toBe("1");
  const secret = stored.sync([at("a", "東京1"), at("b", "大阪1")], { confidential: true });
  expect(secret.warnings[0]?.message).not.toContain("site");
});

test("a Target's name never passes from one listed device to another", () => {
  const index = fc.nat(5);
  const name = fc.constantFrom("leaf1", "Leaf1", "leaf_1", "leaf-1", "spine", "東京");
  const edit = fc.oneof(
    fc.record({ put: index, name }),
    fc.record({ remove: index }),
    fc.record({ swap: fc.tuple(index, index), field: fc.constantFrom("name", "address") }),
    fc.record({ unplug: index }),
  );
  const read = fc.record({
    edits: fc.array(edit, { maxLength: 4 }),
    lost: fc.array(index, { maxLength: 2 }),
  });
  const holds = fc.property(fc.array(read, { minLength: 4, maxLength: 14 }), (reads) => {
    const stored = new Stored();
    const live = new Map<number, DiscoveredDevice>();
    let made = 0;
    const make = (edits: (typeof reads)[number]["edits"]) => {
      for (const it of edits) {
        if ("put" in it)
          live.set(it.put, {
            ...(live.get(it.put) ?? device(`${++made}`, "", `h${made}`)),
            name: it.name,
          });
        else if ("remove" in it) live.delete(it.remove);
        else if ("unplug" in it) Object.assign(live.get(it.unplug) ?? {}, { address: "" });
        else {
          const [a, b] = it.swap.map((at) => live.get(at));
          if (a && b) [a[it.field], b[it.field]] = [b[it.field], a[it.field]];
        }
      }
    };
    for (const { edits, lost } of reads) {
      make(edits);
      const before = new Map(stored.targets);
      const seen = [...live].flatMap(([at, it]) => (lost.includes(at) ? [] : [{ ...it }]));
      const rest = { incomplete: seen.length < live.size ? TRUNCATED : undefined };
      stored.sync(seen, rest);

      const liveIds = [...live.values()].map(({ id }) => id);
      for (const [name, target] of stored.targets) {
        const was = before.has(name) ? deviceIdOf(before.get(name)!) : undefined;
        if (liveIds.includes(was)) expect(deviceIdOf(target)).toBe(was);
      }
      const all = [...stored.targets.values()];
      expect(new Set(all.map(deviceIdOf)).size).toBe(all.length);
      expect(stored.sync(seen.toReversed(), rest).changes).toEqual([]);
      if (rest.incomplete) continue;
      for (const { id, address } of seen.filter((it) => it.address)) {
        const there = all.filter(({ spec }) => spec.address === `${address}:57400`);
        expect(there.map(deviceIdOf)).toEqual([id]);
      }
    }
  });
  fc.assert(holds, { seed: 57400, numRuns: 600 });
});
