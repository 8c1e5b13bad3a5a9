import { isDeepStrictEqual } from "node:util";
import { isRecord, toJson, type JsonObject } from "../json.ts";
import { child } from "./memory-patches.ts";

/** One field of an object, as each party to an apply has it. */
interface Versions {
  stored: unknown;
  /** What this manager applied before, and applies now. */
  previous: unknown;
  next: unknown;
  /** What the other managers last applied. */
  others: unknown[];
}

/** A forced server-side apply. Lists are replaced whole, but for owner references and finalizers. */
export function applyOver(versions: Versions, field = ""): unknown {
  const { stored, previous, next, others } = versions;
  if (field === "ownerReferences" || field === "finalizers") return applyToSet(versions);
  if (!isRecord(stored) || !isRecord(next ?? previous)) {
    return next === undefined && isAnothers(versions) ? stored : next;
  }
  const result = { ...stored };
  for (const name of Object.keys({ ...(previous as JsonObject), ...(next as JsonObject) })) {
    const [was, now, ...theirs] = [previous, next, ...others].map((one) => child(one, name));
    result[name] = applyOver(
      { stored: stored[name], previous: was, next: now, others: theirs },
      name,
    );
  }
  const kept = toJson(result);
  return next === undefined && Object.keys(kept).length === 0 ? undefined : kept;
}

/** Whether someone else applies this value too, or has changed it since. A list may hold defaults. */
function isAnothers({ stored, previous, others }: Versions): boolean {
  const changed = !Array.isArray(stored) && stored !== previous;
  return changed || others.some((theirs) => isDeepStrictEqual(theirs, stored));
}

function applyToSet({ stored, previous, next, others }: Versions): unknown[] {
  const [all = [], was = [], now = []] = [stored, previous, next] as (unknown[] | undefined)[];
  const id = (item: unknown): unknown => child(item, "uid") ?? item;
  const theirs = new Set(others.flat().map(id));
  const replaced = new Set([...was.map(id).filter((one) => !theirs.has(one)), ...now.map(id)]);
  return [...all.filter((item) => !replaced.has(id(item))), ...now];
}
