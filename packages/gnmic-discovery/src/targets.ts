import { compare } from "@gnmic-ts/controller-runtime/internal";
import { API_GROUP, API_VERSION, type Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import { labelValue } from "@gnmic-ts/gnmic-plan";
import { isPort, parseAddress } from "./address.ts";
import { holdsCredential } from "./credentials.ts";
import type { DiscoveredDevice, Inventory, SkippedDevice } from "./inventory.ts";
import { LabelCleaner, type CleanLabels } from "./labels.ts";
import { DISCOVERED_NAME, NameBook } from "./name-book.ts";
import { isObjectName, shortHash } from "./naming.ts";
import { CONFIDENTIAL, knownFields, withoutName } from "./secrets/confidential.ts";

/** The label on a source's Targets. Its value is the source's name. */
export const SOURCE_LABEL = `${API_GROUP}/targetsource`;
/** The annotation that changes with all that a source sets on a Target. */
export const HASH_ANNOTATION = `${SOURCE_LABEL}-hash`;

const MAX_DEVICE_NAME_LENGTH = 1024;
const MAX_LABELS = 128;

/** What a source gives the devices that do not say. */
export interface TargetDefaults {
  port: number;
  profile: string;
  labels: Readonly<Record<string, string>>;
  keepNames?: boolean;
}

/** An entry that gets no Target, and why. */
export interface FailedDevice {
  /** The device's name, or else where its entry is. */
  name: string;
  reason: string;
}

/** What an inventory comes to. */
export interface DesiredTargets {
  /** The Targets to have, in order of device name. They carry no owner reference. */
  targets: Target[];
  /** The names of owned Targets that stay as they are, because their devices were skipped. */
  keep: string[];
  /** The names of owned Targets whose devices are not in the inventory. */
  stale: string[];
  /** The entries that cannot be used. */
  failures: FailedDevice[];
  /** The names that are needed, but that Targets of another owner have. */
  conflicts: string[];
  /** The fields and labels that were not copied. */
  ignoredFields: string[];
  counts: { discovered: number; invalid: number; sanitized: number; conflicted: number };
}

interface Usable {
  device: DiscoveredDevice;
  spec: Target["spec"];
}

/** The Targets that a source should have. `existing` is every Target in its namespace. */
export function desiredTargets(
  source: TargetSource,
  settings: { target: TargetDefaults },
  inventory: Inventory,
  existing: readonly Target[],
): DesiredTargets {
  const book = new NameBook(source, existing);
  const skipped = [...(inventory.skipped ?? [])];
  const usable = usableDevices(inventory.devices, settings.target, book, skipped);
  const keep = skipped.flatMap(({ name }) =>
    name && !usable.has(name) ? (book.take(book.targetOf(name)?.metadata.name) ?? []) : [],
  );

  // A device that an incomplete inventory lacks may be back, so its name is not given away.
  const names = book.assign([...usable.keys()], !inventory.incomplete);
  const writer = new TargetWriter(source, settings.target, inventory);
  const targets: Target[] = [];
  const conflicts: string[] = [];
  for (const [deviceName, entry] of usable) {
    const name = names.get(deviceName);
    if (!name) skipped.push({ name: deviceName, reason: "DuplicateName" });
    else if (book.foreign.has(name)) conflicts.push(name);
    else targets.push(writer.write(name, entry));
  }

  const wanted = new Set([...keep, ...names.values()]);
  const { confidential } = inventory;
  const ignored = [...writer.ignored].toSorted();
  return {
    targets,
    keep,
    stale: [...book.owned.keys()].filter((name) => !wanted.has(name)),
    failures: (confidential ? skipped.map(withoutName) : skipped)
      .map(failure)
      .toSorted((a, b) => compare(a.name, b.name)),
    conflicts,
    ignoredFields: confidential ? knownFields(ignored) : ignored,
    counts: {
      discovered: inventory.devices.length + (inventory.skipped?.length ?? 0),
      invalid: skipped.length,
      sanitized: writer.sanitized,
      conflicted: conflicts.length,
    },
  };
}

/** One device for each name, in order. Of namesakes, the one that has the Target now keeps it. */
function usableDevices(
  devices: readonly DiscoveredDevice[],
  defaults: TargetDefaults,
  book: NameBook,
  skipped: SkippedDevice[],
): Map<string, Usable> {
  const candidates: Usable[] = [];
  for (const device of devices) {
    const spec = specOf(device, defaults);
    if (typeof spec === "string") skipped.push({ name: device.name, reason: spec });
    else candidates.push({ device, spec });
  }
  const isNew = ({ device, spec }: Usable): number =>
    Number(book.targetOf(device.name)?.spec.address !== spec.address);
  candidates.sort(
    (a, b) =>
      compare(a.device.name, b.device.name) ||
      isNew(a) - isNew(b) ||
      compare(a.spec.address, b.spec.address) ||
      compare(JSON.stringify(a), JSON.stringify(b)),
  );

  const usable = new Map<string, Usable>();
  for (const candidate of candidates) {
    const { name } = candidate.device;
    if (usable.has(name)) skipped.push({ name, reason: "DuplicateName" });
    else usable.set(name, candidate);
  }
  return usable;
}

/** How to reach a device, or the reason why it cannot be used. */
function specOf(device: DiscoveredDevice, defaults: TargetDefaults): Target["spec"] | string {
  const { name, address, labels = {} } = device;
  if (!name) return "MissingName";
  if (name.length > MAX_DEVICE_NAME_LENGTH || !name.isWellFormed()) return "InvalidName";
  if (!address) return "MissingAddress";
  const endpoint = parseAddress(address.trim());
  if (!endpoint) return "InvalidAddress";
  const port = endpoint.port ?? (device.port || defaults.port);
  if (!isPort(port)) return "InvalidPort";
  if (device.profile && !isObjectName(device.profile)) return "InvalidProfile";
  if (Object.keys(labels).length > MAX_LABELS) return "InvalidLabels";
  return {
    address: `${endpoint.host}:${port}`,
    profile: device.profile || defaults.profile,
    ...(defaults.keepNames && { source: name }),
  };
}

class TargetWriter {
  sanitized = 0;
  readonly ignored: Set<string>;
  private readonly cleaner = new LabelCleaner();
  private readonly shared: CleanLabels;
  private readonly ours: Record<string, string>;

  constructor(
    private readonly source: TargetSource,
    defaults: TargetDefaults,
    private readonly inventory: Inventory,
  ) {
    this.ignored = new Set(inventory.ignoredFields);
    this.shared = this.cleaner.clean(defaults.labels);
    this.ours = {
      [SOURCE_LABEL]: labelValue(source.metadata.name),
      [`${API_GROUP}/managed-by`]: "targetsource",
    };
  }

  write(name: string, { device, spec }: Usable): Target {
    const { name: sourceName, namespace } = this.source.metadata;
    const own = this.cleaner.clean(this.withoutCredentials(device.labels));
    if (own.changed || name !== `${sourceName}-${device.name}`) this.sanitized++;
    const labels = Object.assign({}, this.shared.labels, own.labels, this.ours);
    const annotations = Object.assign({}, this.shared.annotations, own.annotations);
    annotations[DISCOVERED_NAME] = device.name;
    if (this.inventory.confidential) annotations[CONFIDENTIAL] = "true";
    const digest = shortHash(JSON.stringify([spec, labels, annotations]), 16);
    annotations[HASH_ANNOTATION] = digest;
    const metadata = { name, namespace, labels, annotations };
    return { apiVersion: API_VERSION, kind: "Target", metadata, spec };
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

function failure({ name, position, reason }: SkippedDevice): FailedDevice {
  return { name: (name || position || "(unnamed)").slice(0, 253).toWellFormed(), reason };
}
