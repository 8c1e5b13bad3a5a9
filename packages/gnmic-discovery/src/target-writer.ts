import { API_GROUP, API_VERSION, type Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import { labelValue } from "@gnmic-ts/gnmic-plan";
import { holdsCredential } from "./credentials.ts";
import type { Holding } from "./holdings.ts";
import type { DiscoveredDevice, Inventory } from "./inventory.ts";
import { LabelCleaner, type CleanLabels } from "./labels.ts";
import type { Usable } from "./listing.ts";
import {
  deviceIdOf,
  DISCOVERED_ID,
  DISCOVERED_NAME,
  HASH_ANNOTATION,
  SOURCE_LABEL,
} from "./marks.ts";
import { hashedName, plainName, shortHash } from "./naming.ts";
import { CONFIDENTIAL } from "./secrets/confidential.ts";

/** What a source gives the devices that do not say. */
export interface TargetDefaults {
  port: number;
  profile: string;
  labels: Readonly<Record<string, string>>;
  keepNames?: boolean;
}

/** Writes out the Targets of one inventory, and notes what it had to change. */
export class TargetWriter {
  sanitized = 0;
  readonly ignored: Set<string>;
  readonly cleaner = new LabelCleaner();
  private readonly shared: CleanLabels;
  private readonly ours: Record<string, string>;

  constructor(
    private readonly source: TargetSource,
    private readonly defaults: TargetDefaults,
    private readonly inventory: Inventory,
  ) {
    this.ignored = new Set(inventory.ignoredFields);
    this.shared = this.cleaner.clean(defaults.labels);
    this.ours = {
      [SOURCE_LABEL]: labelValue(source.metadata.name),
      [`${API_GROUP}/managed-by`]: "targetsource",
    };
  }

  write(name: string, entry: Usable, holding: Holding | undefined): Target {
    const { device, id } = entry;
    const { name: sourceName, namespace } = this.source.metadata;
    const known = holding?.as ?? device.name;
    const spec = {
      address: addressKept(entry, holding) ?? entry.address,
      profile: device.profile || this.defaults.profile,
      ...(this.keepsName(name, known) && { source: known }),
    };
    const own = this.cleaner.clean(this.withoutCredentials(device.labels));
    if (own.changed || name !== `${sourceName}-${known}`) this.sanitized++;
    const labels = Object.assign({}, this.shared.labels, own.labels, this.ours);
    const annotations = Object.assign({}, this.shared.annotations, own.annotations);
    annotations[DISCOVERED_NAME] = known;
    if (id) annotations[DISCOVERED_ID] = id;
    if (this.inventory.confidential) annotations[CONFIDENTIAL] = "true";
    const digest = shortHash(JSON.stringify([spec, labels, annotations]), 16);
    annotations[HASH_ANNOTATION] = digest;
    const metadata = { name, namespace, labels, annotations };
    return { apiVersion: API_VERSION, kind: "Target", metadata, spec };
  }

  /** A namesake goes by its Target's name, or the two devices would be one in the data. */
  private keepsName(target: string, device: string): boolean {
    if (!this.defaults.keepNames) return false;
    return [plainName, hashedName].some((of) => of(this.source.metadata.name, device) === target);
  }

  private withoutCredentials(labels: DiscoveredDevice["labels"] = {}): Record<string, string> {
    const credentials = Object.keys(labels).filter((key) =>
      holdsCredential(key, labels[key] ?? ""),
    );
    if (credentials.length === 0) return labels;
    for (const key of credentials) this.ignored.add(key.slice(0, 63));
    return Object.fromEntries(Object.entries(labels).filter(([key]) => !credentials.includes(key)));
  }
}

/**
 * NetBox's Prometheus plugin lists a device as `name:port`, which is mostly a port to scrape. A
 * Target that was made under such a name, and was found streaming from that port, keeps it.
 */
function addressKept({ name, address }: Usable, holding: Holding | undefined): string | undefined {
  if (!holding?.as?.startsWith(`${name}:`)) return undefined;
  const { target, as } = holding;
  const port = as.slice(name.length);
  const isProven = deviceIdOf(target) !== undefined || target.status?.connectionState === "READY";
  return isProven && target.spec.address.endsWith(port)
    ? address.replace(/:\d+$/, port)
    : undefined;
}
