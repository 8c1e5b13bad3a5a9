import { MASK } from "@gnmic-ts/gnmic-plan/internal";
import type { Inventory } from "../inventory.ts";
import type { SecretReads } from "../secrets/secret-reads.ts";
import { MOST_NAMED } from "./guards.ts";
import type { SyncPlan } from "./sync-plan.ts";

interface Progress extends SyncPlan {
  inventory: Inventory;
  refused: { name: string; reason: string; message: string }[];
}

/** A sync's progress as status and Events may tell it: with nothing that came from a Secret. */
export function discreet<T extends Progress>(progress: T, secrets: SecretReads): T {
  const { inventory, failures, conflicts, refused, ignoredFields, hold } = progress;
  const { confidential, incomplete } = inventory;
  // Of a confidential inventory, these two lists have no names to begin with.
  const listed = (text: string): string => (confidential ? text : secrets.mask(text));
  const quoted = (text: string): string => (confidential ? MASK : secrets.mask(text));
  const doubt = incomplete && { ...incomplete, message: secrets.mask(incomplete.message) };
  return {
    ...progress,
    inventory: { ...inventory, incomplete: doubt },
    hold: hold && {
      ...hold,
      ...doubt,
      deletions: Object.assign({}, hold.deletions, {
        targets: [...new Set(hold.deletions.targets?.map(quoted))],
      }),
    },
    failures: failures.map(({ name, reason }) => ({ name: listed(name), reason })),
    ignoredFields: [...new Set(ignoredFields.map(listed))],
    conflicts: conflicts.map((name, at) => (at < MOST_NAMED ? quoted(name) : MASK)),
    refused: refused.map(({ name, reason, message }) => ({
      name: quoted(name),
      reason,
      message: confidential ? reason : secrets.mask(message),
    })),
  };
}
