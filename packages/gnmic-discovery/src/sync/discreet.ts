import { MASK } from "@gnmic-ts/gnmic-plan/internal";
import type { Inventory } from "../inventory.ts";
import type { SecretReads } from "../secrets/secret-reads.ts";
import { MOST_NAMED } from "../warnings.ts";
import type { SyncPlan } from "./sync-plan.ts";

/** How far a plan has been carried out. Its `changes` are those still to make. */
export interface Progress extends SyncPlan {
  inventory: Inventory;
  /** The Targets that could not be written or deleted. */
  refused: { name: string; reason: string; message: string }[];
}

/** A sync's progress as status and Events may tell it: with nothing that came from a Secret. */
export function discreet<T extends Progress>(progress: T, secrets: SecretReads): T {
  const { inventory, failures, conflicts, refused, ignoredFields, hold } = progress;
  const { confidential, incomplete } = inventory;
  // Of a confidential inventory, these lists have no names to begin with.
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
    failures: failures.map((it) => ({
      ...it,
      name: listed(it.name),
      ...(it.message && { message: listed(it.message) }),
    })),
    warnings: progress.warnings.map(({ reason, message }) => ({
      reason,
      message: listed(message),
    })),
    ignoredFields: [...new Set(ignoredFields.map(listed))],
    conflicts: conflicts.map((name, at) => (at < MOST_NAMED ? quoted(name) : MASK)),
    refused: refused.map(({ name, reason, message }) => ({
      name: quoted(name),
      reason,
      message: confidential ? reason : secrets.mask(message),
    })),
  };
}
