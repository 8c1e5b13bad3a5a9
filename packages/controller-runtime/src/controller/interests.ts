import type { Index } from "../cache/view.ts";
import { keyOf, type KubeObject } from "../resource/object.ts";
import { matchesSelector, type Selector } from "../resource/selector.ts";
import { canonical } from "../json.ts";

/** One get, list or lookup, and the reconciled objects that made it. */
export interface Interest {
  readonly readers: Set<string>;
  /** Called when the last reader has left. */
  close(): void;
}

interface ListInterest extends Interest {
  readonly selector: Selector;
}

/** The lists that ask for values of the same labels, filed by namespace and those values. */
interface Shelf {
  readonly labels: readonly string[];
  readonly slots: Map<string, Set<ListInterest>>;
}

/** Who read what of one kind. Finding an object's readers does not visit anyone else's reads. */
export class Interests {
  readonly #gets = new Map<string, Interest>();
  readonly #lists = new Map<string, ListInterest>();
  readonly #shelves = new Map<string, Shelf>();
  /** By index, then by namespace and value. */
  readonly #lookups = new Map<Index<KubeObject>, Map<string, Interest>>();

  /** `hold` is called for the first reader of a key, and what it returns after the last. */
  constructor(private readonly hold?: (key: string) => () => void) {}

  inKey(key: string): Interest {
    return this.#gets.get(key) ?? this.#openGet(key);
  }

  inList(namespace: string | undefined, selector: Selector = {}): Interest {
    const id = canonical([namespace, selector]);
    return this.#lists.get(id) ?? this.#openList(id, namespace, selector);
  }

  inIndex(index: Index<KubeObject>, value: string, namespace: string | undefined): Interest {
    const slots = this.#lookups.get(index) ?? new Map<string, Interest>();
    const slot = slotOf(namespace, [value]);
    const close = (): void => {
      slots.delete(slot);
      if (slots.size === 0) this.#lookups.delete(index);
    };
    const interest = slots.get(slot) ?? { readers: new Set<string>(), close };
    this.#lookups.set(index, slots.set(slot, interest));
    return interest;
  }

  /** Who has got this key. */
  readersOf(key: string): Iterable<string> {
    return this.#gets.get(key)?.readers ?? [];
  }

  /** The reads that would return this object. */
  *matching(object: KubeObject): Iterable<Interest> {
    const { metadata } = object;
    if (this.#lookups.size > 0) yield* this.#matchingLookups(object);
    const get = this.#gets.get(keyOf(metadata));
    if (get) yield get;
    for (const { labels, slots } of this.#shelves.values()) {
      const values = labels.map((label) => metadata.labels?.[label]);
      for (const namespace of new Set([metadata.namespace, undefined])) {
        for (const list of slots.get(slotOf(namespace, values)) ?? []) {
          if (matchesSelector(list.selector, metadata.labels)) yield list;
        }
      }
    }
  }

  *#matchingLookups(object: KubeObject): Iterable<Interest> {
    for (const [index, slots] of this.#lookups) {
      for (const value of valuesOf(index, object)) {
        for (const namespace of new Set([object.metadata.namespace, undefined])) {
          const lookup = slots.get(slotOf(namespace, [value]));
          if (lookup) yield lookup;
        }
      }
    }
  }

  #openGet(key: string): Interest {
    const release = this.hold?.(key);
    const close = (): void => {
      this.#gets.delete(key);
      release?.();
    };
    const interest = { readers: new Set<string>(), close };
    this.#gets.set(key, interest);
    return interest;
  }

  #openList(id: string, namespace: string | undefined, selector: Selector): Interest {
    const { labels, alternatives } = requiredValues(selector);
    const shelfId = JSON.stringify(labels);
    const shelf: Shelf = this.#shelves.get(shelfId) ?? { labels, slots: new Map() };
    const slots = alternatives.map((values) => slotOf(namespace, values));
    const close = (): void => {
      this.#lists.delete(id);
      for (const slot of slots) {
        shelf.slots.get(slot)?.delete(list);
        if (shelf.slots.get(slot)?.size === 0) shelf.slots.delete(slot);
      }
      if (shelf.slots.size === 0) this.#shelves.delete(shelfId);
    };
    const list = { readers: new Set<string>(), selector: structuredClone(selector), close };
    for (const slot of slots) shelf.slots.set(slot, (shelf.slots.get(slot) ?? new Set()).add(list));
    this.#shelves.set(shelfId, shelf);
    this.#lists.set(id, list);
    return list;
  }
}

/** The cache has logged an index that throws, and filed the object under nothing. */
function valuesOf(index: Index<KubeObject>, object: KubeObject): readonly string[] {
  try {
    return index(object);
  } catch {
    return [];
  }
}

function slotOf(namespace: string | undefined, values: readonly (string | undefined)[]): string {
  return JSON.stringify([namespace, values]);
}

/** Labels that every selected object has, and each combination of values that they can take. */
function requiredValues({ matchLabels = {}, matchExpressions = [] }: Selector): {
  labels: string[];
  alternatives: (string | undefined)[][];
} {
  const labels = Object.keys(matchLabels).sort();
  const values = labels.map((label) => matchLabels[label]);
  const oneOf = matchExpressions.find(({ operator }) => operator === "In");
  if (!oneOf?.values?.length) return { labels, alternatives: [values] };
  return {
    labels: [...labels, oneOf.key],
    alternatives: oneOf.values.map((value) => [...values, value]),
  };
}
