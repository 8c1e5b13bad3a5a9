import type { Kind, KubeObject, Page } from "@gnmic-ts/controller-runtime";
import { Reader, type ListOptions } from "./reader.ts";

/** A reader of objects that are in memory. Of a query, it knows the namespace and the name. */
export function readerOfHeld(
  objectsOf: (kind: Kind, namespace: string | undefined) => readonly KubeObject[],
  namespace: string | undefined,
): Reader {
  const list = <T extends KubeObject>(kind: Kind<T>, query: ListOptions = {}): Promise<Page<T>> => {
    const name = query.fields?.["metadata.name"];
    const items = objectsOf(kind, query.namespace).filter(
      (it) => !name || it.metadata.name === name,
    );
    return Promise.resolve({ items: items as T[], resourceVersion: "" });
  };
  return new Reader({ list }, namespace);
}
