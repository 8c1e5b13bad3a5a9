import { compare } from "@gnmic-ts/controller-runtime/internal";
import { API_GROUP } from "@gnmic-ts/gnmic-api";
import { labelKey, labelText, labelValue } from "./naming.ts";

const MAX_ORIGINAL_LENGTH = 512;
const MAX_ANNOTATED_KEY_LENGTH = 57;

/** Valid labels, and annotations with the originals of those that had to change. */
export interface CleanLabels {
  labels: Record<string, string>;
  annotations: Record<string, string>;
  /** Whether any label was changed or dropped. */
  changed: boolean;
}

/** Labels that differ in the inventory, and are the same once valid. Each is `key=value`. */
export interface Merge {
  label: string;
  originals: string[];
}

/** Makes labels valid. It remembers its work, as most devices share their keys and values. */
export class LabelCleaner {
  private readonly key = remembered(labelKey);
  private readonly value = remembered(labelValue);
  private readonly annotation = remembered(annotationKey);

  /** By key and then by value, as they were given. */
  private readonly seen = new Map<string, Set<string>>();

  /** Of keys that come out the same, the first in order is kept. */
  clean(originals: Readonly<Record<string, string>>): CleanLabels {
    const result: CleanLabels = { labels: {}, annotations: {}, changed: false };
    for (const originalKey of Object.keys(originals).toSorted()) {
      const key = this.key(originalKey);
      if (key === undefined || Object.hasOwn(result.labels, key)) {
        result.changed = true;
        continue;
      }
      const original = originals[originalKey] ?? "";
      const value = this.value(original);
      const values = this.seen.get(originalKey) ?? new Set();
      this.seen.set(originalKey, values.add(original));
      result.labels[key] = value;
      if (key === originalKey && value === original) continue;
      result.changed = true;
      const written = key === originalKey ? original : `${originalKey}=${original}`;
      result.annotations[this.annotation(key)] ??= written
        .slice(0, MAX_ORIGINAL_LENGTH)
        .toWellFormed();
    }
    return result;
  }

  /** Among all that it has cleaned. */
  merges(): Merge[] {
    const pairs = [...this.seen].flatMap(([key, values]) =>
      [...values].map((value) => ({ key, value })),
    );
    const groups = Map.groupBy(pairs, ({ key, value }) => `${this.key(key)}=${this.value(value)}`);
    return [...groups]
      .filter(([, { length }]) => length > 1)
      .map(([label, all]) => ({
        label,
        originals: all.map(({ key, value }) => `${key}=${value}`).sort(),
      }))
      .sort((a, b) => compare(a.label, b.label));
  }
}

/** The annotation that holds the original of a label. */
export function annotationKey(key: string): string {
  return `${API_GROUP}/label.${labelText(key.replace("/", "."), MAX_ANNOTATED_KEY_LENGTH)}`;
}

function remembered<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (!known.has(text)) known.set(text, compute(text));
    return known.get(text) as T;
  };
}
