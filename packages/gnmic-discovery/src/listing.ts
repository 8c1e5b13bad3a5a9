// An inventory's entries, checked and put in order.
import { compare } from "@gnmic-ts/controller-runtime/internal";
import { isPort, parseAddress } from "./address.ts";
import type { Listed } from "./holdings.ts";
import type { DiscoveredDevice, Inventory, SkippedDevice } from "./inventory.ts";
import { isObjectName } from "./naming.ts";

const MAX_LABELS = 128;
/** That of a Target's `source`, which `keepNames` makes of it. */
const MAX_NAME_LENGTH = 1024;
const MAX_ID_LENGTH = 1024;

/** A device that can have a Target. */
export interface Usable extends Listed {
  name: string;
  address: string;
  device: DiscoveredDevice;
}

type Fault = Pick<SkippedDevice, "reason" | "message">;

/** Sorts the devices into those that can be used, in order of precedence, and the others. */
export function listingOf(
  inventory: Inventory,
  defaultPort: number,
): { usable: Usable[]; skipped: SkippedDevice[] } {
  const skipped = [...(inventory.skipped ?? [])];
  const usable: Usable[] = [];
  for (const device of inventory.devices) {
    const { name, id, aliases } = device;
    const address = faultOf(device) ?? addressOf(device, defaultPort);
    if (typeof address === "string") usable.push({ name, id, aliases, address, device });
    else skipped.push({ name, id, ...address });
  }
  usable.sort(
    (a, b) =>
      compare(a.name, b.name) ||
      compare(a.address, b.address) ||
      compare(JSON.stringify(a), JSON.stringify(b)),
  );
  const counts = new Map<string | undefined, number>();
  for (const { id } of [...usable, ...skipped]) counts.set(id, (counts.get(id) ?? 0) + 1);
  // Two lists that were joined may both count from 1.
  const tells = (id = ""): boolean =>
    counts.get(id) === 1 && id !== "" && id.length <= MAX_ID_LENGTH && id.isWellFormed();
  for (const entry of usable) if (!tells(entry.id)) entry.id = undefined;
  return { usable, skipped: skipped.map((it) => (tells(it.id) ? it : { ...it, id: undefined })) };
}

function faultOf({ name, address, profile, labels = {} }: DiscoveredDevice): Fault | undefined {
  if (!name) return { reason: "MissingName" };
  if (!name.isWellFormed()) return { reason: "InvalidName" };
  if (name.length > MAX_NAME_LENGTH)
    return { reason: "InvalidName", message: `it has over ${MAX_NAME_LENGTH} characters` };
  if (!address) return { reason: "MissingAddress" };
  if (profile && !isObjectName(profile)) return { reason: "InvalidProfile" };
  const { length } = Object.keys(labels);
  return length > MAX_LABELS
    ? {
        reason: "InvalidLabels",
        message: `it has ${length} labels, and the limit is ${MAX_LABELS}`,
      }
    : undefined;
}

function addressOf(device: DiscoveredDevice, defaultPort: number): string | Fault {
  const endpoint = parseAddress(device.address.trim());
  if (!endpoint) return { reason: "InvalidAddress" };
  const port = endpoint.port ?? (device.port || defaultPort);
  return isPort(port) ? `${endpoint.host}:${port}` : { reason: "InvalidPort" };
}
