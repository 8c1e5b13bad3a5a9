import { compare, isRecord } from "@gnmic-ts/controller-runtime/internal";

export function sortedSet(items: Iterable<string>): string[] {
  return [...new Set(items)].sort();
}

export function sortedRecord<T>(entries: Iterable<readonly [string, T]>): Record<string, T> {
  return Object.fromEntries([...entries].sort(([a], [b]) => compare(a, b)));
}

/** Without its undefined fields, so that it equals what comes back from JSON. */
export function compact<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** Undefined for an absent or empty list or map. */
export function unlessEmpty<T extends object>(items: T | undefined): T | undefined {
  return items && Object.keys(items).length > 0 ? items : undefined;
}

/** A list field of a resource that may be invalid. */
export function listOf<T>(field: readonly T[] | undefined): readonly T[] {
  return Array.isArray(field) ? field : [];
}

export function hasItems(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0;
}

/** The value that gNMIc would read at this path of its settings. */
export function settingAt(settings: unknown, ...path: readonly string[]): unknown {
  return path.reduce((parent, name) => {
    if (!isRecord(parent)) return undefined;
    const key = keyLike(parent, name);
    return key === undefined ? undefined : (parent[key] ?? undefined);
  }, settings);
}

/** The key that gNMIc, which ignores case, would take for `name`. */
export function keyLike(settings: object, name: string): string | undefined {
  if (Object.hasOwn(settings, name)) return name;
  return Object.keys(settings).find((key) => key.toLowerCase() === name.toLowerCase());
}
