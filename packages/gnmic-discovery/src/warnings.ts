// What a source's status says of an inventory that was read, but is not as it should be.
import type { Target } from "@gnmic-ts/gnmic-api";
import { MASK } from "@gnmic-ts/gnmic-plan/internal";
import type { Merge } from "./labels.ts";
import { SOURCE_LABEL } from "./marks.ts";
import { shownName } from "./secrets/confidential.ts";

export const MOST_NAMED = 10;
const MOST_MERGES = 3;

/** Why a source is not in sync, or may not do what its author means. */
export interface Objection {
  reason: string;
  message: string;
}

export function noUsableDevices(failures: readonly { reason: string }[]): Objection | undefined {
  if (failures.length === 0) return undefined;
  const reasons = [...new Set(failures.map(({ reason }) => reason))]
    .slice(0, MOST_NAMED)
    .join(", ");
  const message = `Every entry of the inventory is skipped (${reasons}): check its columns, and any mapping`;
  return { reason: "NoUsableDevices", message };
}

export function orphaned(targets: readonly Target[]): Objection | undefined {
  if (targets.length === 0) return undefined;
  const names = [...new Set(targets.map(shownName))].sort().slice(0, MOST_NAMED).join(", ");
  const message = `${targets.length} Targets have this source's label, no owner and no usable device in its inventory, and are left alone: ${names}. Delete them, or remove their label ${SOURCE_LABEL}`;
  return { reason: "OrphanedTargets", message };
}

export function mergedLabels(
  merges: readonly Merge[],
  confidential: boolean,
): Objection | undefined {
  if (merges.length === 0) return undefined;
  const quote = (text: string): string => JSON.stringify(text.slice(0, 130).toWellFormed());
  const told = merges.slice(0, MOST_MERGES).map(({ label, originals }) => {
    const some = originals.slice(0, MOST_MERGES).map(quote).join(" and ");
    return `${some} become ${label}`;
  });
  const more = merges.length > MOST_MERGES ? `, and ${merges.length - MOST_MERGES} more` : "";
  const message = `A selector cannot tell these labels apart once they are made valid: ${confidential ? MASK : told.join("; ") + more}. Name them apart in A-Z and 0-9, in the inventory or by mapping.labels`;
  return { reason: "LabelsMerged", message };
}
