// Prometheus service discovery, and what NetBox's plugin makes of it.
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { PRIMARY_IPS } from "./dcim.ts";
import { memberships, textOf, type Entries } from "./entries.ts";
import { otherThan, type Item } from "./shapes.ts";

/** Whether an item is a group of Prometheus service discovery. */
export function isPrometheusGroup(item: unknown): item is Item {
  if (!isRecord(item) || "address" in item) return false;
  return Array.isArray(item.targets) || item.targets === null;
}

/** Reads the groups of one list. */
export class PrometheusGroups {
  /** The plugin lists a device once for each port that Prometheus is to scrape. */
  private readonly byDevice: Map<string | undefined, Item[]>;
  private readonly entries: Entries;

  constructor(items: readonly unknown[], entries: Entries) {
    this.byDevice = Map.groupBy(items.filter(isPrometheusGroup), netboxId);
    this.entries = entries;
  }

  /** A group has no names, so each address is one. NetBox's plugin lists names, and labels the IP. */
  add(group: Item, position: string): void {
    const { entries } = this;
    const meta = metaOf(group);
    const ip = PRIMARY_IPS.map((field) => textOf(meta[`__meta_netbox_${field}`])).find(Boolean);
    const isSetting = (key: string): boolean => /^__(?!meta_)/.test(key);
    const pairs = Object.entries(meta).filter(([key]) => !isSetting(key));
    const own = Object.fromEntries(
      pairs.map(([key, value]) => [key.replace(/^__meta_/, ""), value]),
    );
    entries.ignore([
      ...Object.keys(meta).filter(isSetting),
      ...otherThan(group, "targets", "labels"),
    ]);

    const id = netboxId(group);
    if (id) {
      const all = this.byDevice.get(id) ?? [];
      if (all[0] !== group) return;
      const name = meta.__meta_netbox_name;
      const aliases = all.flatMap(targetsOf).flatMap((it) => (it === name ? [] : textOf(it) || []));
      const tags = memberships("tag", textOf(meta.__meta_netbox_tag_slugs)?.split(",") ?? []);
      const labels = { ...own, ...tags };
      return entries.add({ name, id, aliases, address: ip ?? name, labels }, position);
    }
    const labels = isRecord(group.labels ?? {}) ? own : group.labels;
    const targets = targetsOf(group);
    for (const target of targets) {
      const port = /^[^:]+:(\d+)$/.exec(textOf(target) ?? "")?.[1];
      const address = ip && targets.length === 1 ? ip : target;
      entries.add({ name: target, address, port, labels }, position);
    }
  }
}

function metaOf({ labels }: Item): Item {
  return isRecord(labels) ? labels : {};
}

function targetsOf({ targets }: Item): unknown[] {
  return (targets ?? []) as unknown[];
}

function netboxId(group: Item): string | undefined {
  const [model, id] = [metaOf(group).__meta_netbox_model, textOf(metaOf(group).__meta_netbox_id)];
  const isHost = model === "Device" || model === "VirtualMachine";
  return isHost && id && targetsOf(group).length === 1 ? `${model}/${id}` : undefined;
}
