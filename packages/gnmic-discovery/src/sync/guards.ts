import {
  ALLOW_PRUNE_ANNOTATION,
  type HeldDeletions,
  type PruneGuards,
  type Target,
  type TargetSource,
} from "@gnmic-ts/gnmic-api";
import type { Inventory } from "../inventory.ts";
import { shortHash } from "../naming.ts";
import { shownName } from "../secrets/confidential.ts";
import { MOST_NAMED, type Objection } from "../warnings.ts";

/** Deletions that are not made, and why. */
export interface Hold extends Objection {
  deletions: HeldDeletions;
  /** Whether the inventory is likely at fault, so that it is worth asking again soon. */
  doubtful: boolean;
}

/** The guards for a list that can be trusted. They hold only what an incomplete one lacks. */
export const UNGUARDED: PruneGuards = { maxDeleteRatio: 100, allowEmptySource: true };

/** The first guard that holds these deletions, if any does. */
export function holdOn(
  doomed: readonly Target[],
  source: TargetSource,
  facts: { inventory: Inventory; guards: PruneGuards; owned: number },
): Hold | undefined {
  if (doomed.length === 0) return undefined;
  const { inventory, guards, owned } = facts;
  // Additions go on during a hold. Were they counted, they would soon dilute it away.
  const outOf = Math.max(
    Math.min(source.status?.heldDeletions?.outOf ?? owned, owned),
    doomed.length,
  );
  const deletions = describe(doomed, outOf);
  const release =
    `To delete them: kubectl annotate targetsource ${source.metadata.name} ` +
    `-n ${source.metadata.namespace} --overwrite ${ALLOW_PRUNE_ANNOTATION}=${deletions.token}`;

  if (inventory.incomplete) return { ...inventory.incomplete, deletions, doubtful: true };
  if (inventory.devices.length === 0 && !guards.allowEmptySource) {
    const message = `The inventory lists no device, so its Targets are kept. ${release}`;
    return { reason: "EmptySource", message, deletions, doubtful: true };
  }
  if (doomed.length * 100 <= guards.maxDeleteRatio * outOf) return undefined;
  const message =
    `${doomed.length} of ${outOf} Targets would go, which is over prune.maxDeleteRatio ` +
    `(${guards.maxDeleteRatio}%), so they are kept. ${release}`;
  return { reason: "PruneGuard", message, deletions, doubtful: false };
}

function describe(doomed: readonly Target[], outOf: number): HeldDeletions {
  const uids = doomed.map(({ metadata }) => metadata.uid ?? "").sort();
  const names = [...new Set(doomed.map(shownName))].sort();
  // No uid comes twice, so a token that is left in a manifest releases nothing later.
  const token = `${doomed.length}-targets-${shortHash(uids.join())}`;
  return { count: doomed.length, outOf, targets: names.slice(0, MOST_NAMED), token };
}
