import { ALLOW_PRUNE_ANNOTATION, type Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import type { Inventory } from "../inventory.ts";
import { isOwnedBy } from "../name-book.ts";
import type { SourceSettings } from "../normalise.ts";
import { desiredTargets, type DesiredTargets } from "../targets.ts";
import { isAsWanted } from "./drift.ts";
import { holdOn, MOST_NAMED, type Hold, type Objection } from "./guards.ts";

/** One step toward the inventory. A rename has both parts, and the old Target goes first. */
export interface TargetChange {
  remove?: Target;
  write?: Target;
  /** The uid of the Target that `write` updates. */
  uid?: string | undefined;
}

/** What it takes to match an inventory, and what stands in the way. */
export interface SyncPlan extends Pick<
  DesiredTargets,
  "failures" | "conflicts" | "ignoredFields" | "counts"
> {
  changes: TargetChange[];
  /** The uids of Targets whose deletion was held, and has been released. */
  released: ReadonlySet<string | undefined>;
  hold?: Hold | undefined;
  /** Why nothing at all is written. */
  refusal?: Objection;
}

export interface SyncInputs {
  source: TargetSource;
  settings: SourceSettings;
  inventory: Inventory;
  /** Every Target in the namespace. */
  existing: readonly Target[];
  /** As in the last plan. A release outlasts its token, which changes with each deletion made. */
  released?: SyncPlan["released"] | undefined;
}

export function planSync(inputs: SyncInputs): SyncPlan {
  const { source, settings, inventory, existing } = inputs;
  const desired = desiredTargets(source, settings, inventory, existing);
  const { conflicts, ignoredFields, counts } = desired;
  const findings = {
    failures: desired.failures.slice(0, MOST_NAMED),
    conflicts,
    ignoredFields,
    counts,
  };
  const valid = desired.targets.length + conflicts.length;
  if (valid > settings.maxTargets) {
    const message = `The inventory has ${valid} devices and maxTargets is ${settings.maxTargets}, so nothing is written`;
    const refusal = { reason: "CapacityExceeded", message };
    return { ...findings, changes: [], released: new Set(), refusal };
  }

  const owned = new Map<string, Target>();
  for (const one of existing) if (isOwnedBy(source, one)) owned.set(one.metadata.name, one);
  const writes = desired.targets.flatMap((write): TargetChange[] => {
    const stored = owned.get(write.metadata.name);
    // One that is being deleted is made anew once it has gone.
    const isSettled = stored && (stored.metadata.deletionTimestamp || isAsWanted(stored, write));
    return isSettled ? [] : [{ write, uid: stored?.metadata.uid }];
  });
  const stale = desired.stale
    .flatMap((name) => owned.get(name) ?? [])
    .filter(({ metadata }) => !metadata.deletionTimestamp);
  const gone = inventory.incomplete ? stale : pairRenames(writes, stale);
  const { deletions, ...verdict } = judge(gone, owned.size, inputs);
  // Deletions go first, as a device that comes may be one of them under another name and address.
  const changes = [...deletions.map((remove) => ({ remove })), ...writes];
  return { ...findings, ...verdict, changes };
}

/**
 * Has each new Target replace a stale one with its address, and returns the other stale ones. No
 * guard holds a rename: it loses no device, and holding it would have one stream twice.
 */
function pairRenames(writes: TargetChange[], stale: readonly Target[]): Target[] {
  const byAddress = Map.groupBy(stale, ({ spec }) => spec.address);
  for (const change of writes) {
    const old = change.write && !change.uid && byAddress.get(change.write.spec.address)?.pop();
    if (old) change.remove = old;
  }
  return [...byAddress.values()].flat();
}

function judge(
  gone: readonly Target[],
  owned: number,
  { source, settings, inventory, released }: SyncInputs,
): Pick<SyncPlan, "hold" | "released"> & { deletions: readonly Target[] } {
  const uidsOf = (targets: readonly Target[]): SyncPlan["released"] =>
    new Set(targets.map(({ metadata }) => metadata.uid));
  const { free = [], guarded = [] } = Object.groupBy(gone, ({ metadata }) =>
    released?.has(metadata.uid) ? "free" : "guarded",
  );
  const hold = holdOn(guarded, source, { inventory, guards: settings.prune, owned });
  if (!hold) return { deletions: gone, released: uidsOf(free) };
  const isReleased = source.metadata.annotations?.[ALLOW_PRUNE_ANNOTATION] === hold.deletions.token;
  if (isReleased) return { deletions: gone, released: uidsOf(gone) };
  return { deletions: free, released: uidsOf(free), hold };
}
