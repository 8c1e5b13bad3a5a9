import { ALLOW_PRUNE_ANNOTATION, type Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import type { Inventory } from "../inventory.ts";
import { isOwnedBy } from "../marks.ts";
import type { SourceSettings } from "../normalise.ts";
import { desiredTargets, type DesiredTargets } from "../targets.ts";
import { MOST_NAMED, type Objection } from "../warnings.ts";
import { isAsWanted } from "./drift.ts";
import { holdOn, type Hold } from "./guards.ts";

/** One step toward the inventory. Where it has both parts, the old Target goes first. */
export interface TargetChange {
  remove?: Target;
  write?: Target;
  /** The uid of the Target that `write` updates. */
  uid?: string | undefined;
}

/** What it takes to match an inventory, and what stands in the way. */
export interface SyncPlan extends Pick<
  DesiredTargets,
  "failures" | "conflicts" | "orphans" | "ignoredFields" | "useless" | "warnings" | "counts"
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
  const { owned, conflicts, ignoredFields, useless, warnings, counts } = desired;
  const findings = {
    failures: desired.failures.slice(0, MOST_NAMED),
    orphans: desired.orphans.slice(0, MOST_NAMED),
    conflicts,
    ignoredFields,
    useless,
    warnings,
    counts,
  };
  const valid = desired.targets.length + conflicts.length;
  if (valid > settings.maxTargets) {
    const message = `The inventory has ${valid} devices and maxTargets is ${settings.maxTargets}, so nothing is written`;
    const refusal = { reason: "CapacityExceeded", message };
    return { ...findings, changes: [], released: new Set(), refusal };
  }

  const present = (names: readonly string[]): Target[] =>
    names.flatMap((name) => owned.get(name) ?? []).filter((it) => !it.metadata.deletionTimestamp);
  const writes = desired.targets.flatMap((write): TargetChange[] => {
    const stored = owned.get(write.metadata.name);
    // One that is being deleted is made anew once it has gone.
    if (stored?.metadata.deletionTimestamp) return [];
    if (stored && isOwnedBy(source, stored) && isAsWanted(stored, write)) return [];
    const [remove] = present([desired.renames.get(write.metadata.name) ?? ""]);
    return [{ write, uid: stored?.metadata.uid, ...(remove && { remove }) }];
  });
  const displaced = displacedBy(desired.targets, present(desired.keep));
  const unpaired = makeWay(writes, displaced, owned);
  const stale = present(desired.stale);
  const gone = inventory.incomplete ? stale : makeWay(writes, stale, owned);
  const { deletions, ...verdict } = judge(gone, owned.size, inputs);
  // Deletions go first, as a device that comes may be one of them under another name and address.
  const removals = [...deletions, ...unpaired];
  const changes = [...removals.map((remove) => ({ remove })), ...writes];
  return { ...findings, ...verdict, changes };
}

/** Those of skipped devices whose address is now another's, whose data would be filed under both. */
function displacedBy(wanted: readonly Target[], kept: readonly Target[]): Target[] {
  if (kept.length === 0) return [];
  const addresses = new Set(wanted.map(({ spec }) => spec.address));
  return kept.filter(({ spec }) => addresses.has(spec.address));
}

/**
 * Has each Target that comes to an address replace one of these that is there, and returns the
 * others. No guard holds that: it loses no device, and holding it would have one stream twice.
 */
function makeWay(
  writes: TargetChange[],
  going: readonly Target[],
  owned: DesiredTargets["owned"],
): Target[] {
  const byAddress = Map.groupBy(going, ({ spec }) => spec.address);
  for (const change of writes) {
    const { write, remove } = change;
    if (!write || remove || owned.get(write.metadata.name)?.spec.address === write.spec.address)
      continue;
    const old = byAddress.get(write.spec.address)?.pop();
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
