import { keyOf, kindInfo } from "@gnmic-ts/controller-runtime/resource";
import type { Kind, KubeObject, ObjectKey } from "@gnmic-ts/controller-runtime/resource";
import type { Manifest } from "./manifest.ts";

/** A manifest, and what the API server would store for it: nothing, if it would be refused. */
export interface Entry extends Manifest {
  stored: KubeObject | undefined;
}

/** The objects that the files declare, by kind, namespace and name. */
export class Catalog {
  private readonly shelves = new Map<string, Map<string, Entry>>();

  add(entry: Entry): void {
    const { kind, metadata } = entry.object;
    for (const shelf of [kind, `${kind}/${metadata.namespace}`]) {
      const entries = this.shelves.get(shelf) ?? new Map<string, Entry>();
      this.shelves.set(shelf, entries.set(keyOf(metadata), entry));
    }
  }

  find(kind: string, key: ObjectKey): Entry | undefined {
    return this.shelves.get(kind)?.get(keyOf(key));
  }

  /** The names in a namespace, refused objects included. */
  names(kind: string, namespace: string): string[] {
    return this.entries(kind, namespace).map(({ object }) => object.metadata.name);
  }

  /** The accepted objects in a namespace, or in all. */
  list<T extends KubeObject>(kind: Kind<T>, namespace?: string): T[] {
    return this.entries(kindInfo(kind).kind, namespace).flatMap(({ stored }) =>
      stored ? [stored as T] : [],
    );
  }

  private entries(kind: string, namespace: string | undefined): Entry[] {
    return [...(this.shelves.get(namespace ? `${kind}/${namespace}` : kind)?.values() ?? [])];
  }
}
