import { compare } from "@gnmic-ts/controller-runtime/internal";
import type { Target, TargetSource } from "@gnmic-ts/gnmic-api";
import type { Listed } from "./holdings.ts";
import type { Inventory, SkippedDevice } from "./inventory.ts";
import { listingOf, type Usable } from "./listing.ts";
import { NameBook } from "./name-book.ts";
import { knownFields, withoutName } from "./secrets/confidential.ts";
import { TargetWriter, type TargetDefaults } from "./target-writer.ts";
import { mergedLabels, noUsableDevices, orphaned, type Objection } from "./warnings.ts";

/** An entry that gets no Target, and why. */
export interface FailedDevice {
  /** The device's name, or else where its entry is. */
  name: string;
  reason: string;
  message?: string;
}

/** What an inventory comes to. */
export interface DesiredTargets {
  /** The Targets to have, in order of device name. They carry no owner reference. */
  targets: Target[];
  /** The source's own Targets, and those that it adopts, by name. */
  owned: ReadonlyMap<string, Target>;
  /** The names of owned Targets that stay as they are, because their devices were skipped. */
  keep: string[];
  /** The names of owned Targets whose devices are not in the inventory. */
  stale: string[];
  /** By a renamed device's new Target, the name of its old one. */
  renames: ReadonlyMap<string, string>;
  /** The entries that cannot be used. */
  failures: FailedDevice[];
  /** The names that are needed, but that Targets of another owner have. */
  conflicts: string[];
  /** The names of Targets that have the source's label and no owner, and that it leaves alone. */
  orphans: string[];
  /** The fields and labels that were not copied. */
  ignoredFields: string[];
  /** Set if it has entries, and none can be used. */
  useless: Objection | undefined;
  warnings: Objection[];
  counts: { discovered: number; invalid: number; sanitized: number; conflicted: number };
}

/** The Targets that a source should have. `existing` is every Target in its namespace. */
export function desiredTargets(
  source: TargetSource,
  settings: { target: TargetDefaults },
  inventory: Inventory,
  existing: readonly Target[],
): DesiredTargets {
  const { usable, skipped } = listingOf(inventory, settings.target.port);
  const book = new NameBook<Listed>(
    source,
    [...usable, ...skipped],
    existing,
    !inventory.incomplete,
  );
  const distinct = withoutDuplicates(usable, book, skipped).filter((it) => !book.isUndecided(it));
  const names = book.assign(distinct);
  const writer = new TargetWriter(source, settings.target, inventory);
  const targets: Target[] = [];
  const conflicts: string[] = [];
  const renames = new Map<string, string>();
  for (const entry of distinct) {
    const [name, holding] = [names.get(entry), book.holdings.get(entry)];
    if (!name) skipped.push({ name: entry.name, reason: "DuplicateName" });
    else if (book.foreign.has(name)) conflicts.push(name);
    else {
      targets.push(writer.write(name, entry, holding));
      const before = holding?.target.metadata.name ?? name;
      if (before !== name) renames.set(name, before);
    }
  }

  const keep = skipped
    .flatMap((entry) => book.holdings.get(entry)?.target.metadata.name ?? [])
    .filter((name) => book.owned.has(name));
  const accounted = new Set([...keep, ...names.values(), ...renames.values()]);
  const { confidential = false } = inventory;
  const ignored = [...writer.ignored].toSorted();
  const failures = (confidential ? skipped.map(withoutName) : skipped)
    .map(failure)
    .toSorted((a, b) => compare(a.name, b.name));
  return {
    targets,
    owned: book.owned,
    keep,
    stale: [...book.owned.keys()].filter((name) => !accounted.has(name)),
    renames,
    failures,
    conflicts,
    orphans: book.orphans.map(({ metadata }) => metadata.name),
    ignoredFields: confidential ? knownFields(ignored) : ignored,
    useless: usable.length === 0 ? noUsableDevices(failures) : undefined,
    warnings: [orphaned(book.orphans), mergedLabels(writer.cleaner.merges(), confidential)].filter(
      (it) => it !== undefined,
    ),
    counts: {
      discovered: inventory.devices.length + (inventory.skipped?.length ?? 0),
      invalid: skipped.length,
      sanitized: writer.sanitized,
      conflicted: conflicts.length,
    },
  };
}

/** Namesakes that have no id cannot be told apart. The one that has the Target now keeps it. */
function withoutDuplicates(
  usable: readonly Usable[],
  { holdings }: NameBook<Listed>,
  skipped: SkippedDevice[],
): Usable[] {
  const chosen = new Map<string, Usable>();
  for (const entry of usable) {
    const rival = chosen.get(entry.name);
    if (!entry.id && (!rival || (holdings.has(entry) && !holdings.has(rival))))
      chosen.set(entry.name, entry);
  }
  return usable.filter((entry) => {
    if (entry.id || chosen.get(entry.name) === entry) return true;
    skipped.push({ name: entry.name, reason: "DuplicateName" });
    return false;
  });
}

function failure({ name, position, reason, message }: SkippedDevice): FailedDevice {
  const shown = (name || position || "(unnamed)").slice(0, 253).toWellFormed();
  return { name: shown, reason, ...(message && { message: message.slice(0, 253).toWellFormed() }) };
}
