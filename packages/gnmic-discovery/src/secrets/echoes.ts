import { Retry } from "@gnmic-ts/controller-runtime";
import { MASK } from "@gnmic-ts/gnmic-plan/internal";
import type { DiscoveredDevice, Inventory } from "../inventory.ts";
import { DISTINCTIVE_LENGTH, folded, maskSecrets, spellingsOf } from "./mask.ts";

/**
 * Reads an inventory, less whatever repeats the credentials that its server was sent. A short one
 * is left to be masked in status: a password such as "leaf" must not cost a device its Target.
 */
export async function withoutEchoes(
  sent: readonly string[],
  read: () => Promise<Inventory>,
): Promise<Inventory> {
  const secrets = sent.filter(({ length }) => length >= DISTINCTIVE_LENGTH);
  try {
    const inventory = await read();
    return secrets.length > 0 ? sift(inventory, secrets.flatMap(spellingsOf)) : inventory;
  } catch (error) {
    if (!(error instanceof Retry)) throw error;
    throw new Retry(error.reason, maskSecrets(error.message, secrets));
  }
}

function sift(inventory: Inventory, spellings: readonly string[]): Inventory {
  const echoes = (text: string | undefined): boolean => {
    if (!text || text.length < DISTINCTIVE_LENGTH) return false;
    const lower = folded(text);
    return spellings.some((spelling) => lower.includes(spelling));
  };
  const shown = (text: string): string => (echoes(text) ? MASK : text);
  const ignored = new Set(inventory.ignoredFields?.map(shown));
  const skipped = (inventory.skipped ?? []).map((entry) =>
    echoes(entry.name) || echoes(entry.id) ? { position: MASK, reason: entry.reason } : entry,
  );
  const devices = inventory.devices.flatMap((device): DiscoveredDevice[] => {
    const { name, id, address, profile, labels = {} } = device;
    if ([name, id, address, profile].some(echoes)) {
      skipped.push({
        ...(echoes(name) ? { position: MASK } : { name }),
        ...(!echoes(id) && { id }),
        reason: "HoldsSecret",
      });
      return [];
    }
    const { kept = [], dropped } = Object.groupBy(Object.entries(labels), (pair) =>
      pair.some(echoes) ? "dropped" : "kept",
    );
    for (const [key] of dropped ?? []) ignored.add(shown(key).slice(0, 63).toWellFormed());
    return [dropped ? { ...device, labels: Object.fromEntries(kept) } : device];
  });
  return { ...inventory, devices, skipped, ignoredFields: [...ignored].toSorted() };
}
