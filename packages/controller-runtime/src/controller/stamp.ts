/*
 * How an apply knows, with no memory and no request, that there is nothing to do.
 *
 * Comparing the desired object with the stored one is not enough: it misses a field that is no
 * longer desired, and takes a value that the server rewrote (0.5 CPUs are stored as "500m") for
 * drift. So the object carries a stamp: a digest of what was applied and, if the server stored
 * something else, a digest of those deviations. Any other deviation is drift.
 */
import { hash } from "node:crypto";
import { compare } from "../compare.ts";
import { canonical, isRecord } from "../json.ts";
import type { KubeObject } from "../resource/object.ts";

export const STAMP = "controller-runtime/applied";

export function digest(value: unknown): string {
  return hash("sha256", canonical(value), "base64url").slice(0, 22);
}

/** The stamp that `stored` has if it is the result of applying `desired`, whose digest is given. */
export function stampFor(desired: KubeObject, desiredDigest: string, stored: KubeObject): string {
  const found = [...deviations(desired, stored, "")].sort(([a], [b]) => compare(a, b));
  return found.length === 0 ? desiredDigest : `${desiredDigest}.${digest(found)}`;
}

export function stampOf(object: KubeObject | undefined): string | undefined {
  return object?.metadata.annotations?.[STAMP];
}

export function withStamp(object: KubeObject, stamp: string): KubeObject {
  const annotations = { ...object.metadata.annotations, [STAMP]: stamp };
  return { ...object, metadata: { ...object.metadata, annotations } };
}

/** Where the stored value is not the desired one. Fields that only the server has do not count. */
function* deviations(desired: unknown, stored: unknown, path: string): Iterable<[string, unknown]> {
  if (Array.isArray(desired)) {
    const items: unknown[] = Array.isArray(stored) ? stored : [];
    if (items.length !== desired.length) yield [path, items.length];
    for (const [at, item] of desired.entries()) yield* deviations(item, items[at], `${path}/${at}`);
  } else if (isRecord(desired) && isRecord(stored)) {
    // A selector is replaced as a whole, so a key that someone added to it is drift too.
    if (/selector$/i.test(path) && canonical(desired) !== canonical(stored)) yield [path, stored];
    for (const name in desired) yield* deviations(desired[name], stored[name], `${path}/${name}`);
  } else if (desired !== stored && desired !== null) {
    yield [path, stored];
  }
}
