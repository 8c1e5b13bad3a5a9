import { keyOf, kindInfo, type Kind, type KubeObject } from "@gnmic-ts/controller-runtime";
import { isNamespace } from "../manifests/namespace.ts";
import { nearest, suggesting } from "../manifests/nearest.ts";
import { abridged } from "../words.ts";
import type { Reader } from "./reader.ts";

const POSSIBLE_NAME = /^[a-z\d.-]{1,253}$/;

/** The objects that `name`, `namespace/name` or kubectl's `kind/name` means. There is at least one. */
export async function lookUp<T extends KubeObject>(
  from: Reader,
  kind: Kind<T>,
  written: string,
): Promise<T[]> {
  const info = kindInfo(kind);
  const [, prefix = "", name = written] = /^([^/]+)\/([^/]+)$/.exec(written) ?? [];
  const isKind = [info.kind.toLowerCase(), info.plural].includes(prefix.replace(/\..*/, ""));
  const reader = !isKind && isNamespace(prefix) ? from.within(prefix) : from;

  const query = POSSIBLE_NAME.test(name) ? { fields: { "metadata.name": name } } : undefined;
  const found = query ? await reader.list(kind, query) : [];
  if (found.length > 0) return found;

  const missing = `there is no ${info.kind} "${name}" ${reader.place}`;
  const elsewhere = query ? await reader.within(undefined).listIfAllowed(kind, query) : [];
  if (elsewhere.length > 0) {
    const keys = elsewhere.map(({ metadata }) => keyOf(metadata));
    throw new Error(`${missing}, but there is ${abridged(keys, 3)}`);
  }
  const others = await reader.list(kind, { metadataOnly: true });
  const names = others.map(({ metadata }) => metadata.name);
  // A discovered Target's name starts with that of its source.
  const discovered = names.find((other) => other.endsWith(`-${name.toLowerCase()}`));
  throw new Error(suggesting(missing, discovered ?? nearest(name, names)));
}
