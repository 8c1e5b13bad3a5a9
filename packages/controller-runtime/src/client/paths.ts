import type { KindInfo } from "../resource/kind.ts";
import type { ObjectKey } from "../resource/object.ts";
import type { LabelRequirement, Selector } from "../resource/selector.ts";
import type { Query } from "./client.ts";

type Parameters = Record<string, string | number | boolean | undefined>;

/** The server decodes a path before it routes it, so escaping cannot make these names safe. */
function isSegment(name: string): boolean {
  return !/^\.{0,2}$|[/%]/.test(name);
}

function segment(name: string): string {
  if (!isSegment(name)) throw new TypeError(`${JSON.stringify(name)} is not a valid name`);
  return encodeURIComponent(name);
}

/** Whether an object could have this name. */
export function isPossibleKey({ name, namespace }: ObjectKey): boolean {
  return isSegment(name) && (!namespace || isSegment(namespace));
}

export function groupPath(group: string): string {
  return `/apis/${segment(group)}`;
}

/** The path of a kind's objects in one namespace, or in all. */
export function collectionPath(info: KindInfo, namespace: string | undefined): string {
  const root = info.apiVersion.includes("/") ? "/apis" : "/api";
  const scope = info.namespaced && namespace ? `/namespaces/${segment(namespace)}` : "";
  return `${root}/${info.apiVersion}${scope}/${info.plural}`;
}

/** The path of the collection that holds this object. */
export function parentPath(info: KindInfo, key: ObjectKey): string {
  if (info.namespaced && !key.namespace) {
    throw new TypeError(`${info.kind} ${JSON.stringify(key.name)} needs a namespace`);
  }
  return collectionPath(info, key.namespace);
}

export function objectPath(info: KindInfo, key: ObjectKey, subresource?: string): string {
  return `${parentPath(info, key)}/${segment(key.name)}${subresource ? `/${segment(subresource)}` : ""}`;
}

/** `?a=b`, without the parameters that are undefined or empty. */
export function queryString(parameters: Parameters): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined && value !== "") query.set(name, String(value));
  }
  return query.size > 0 ? `?${query.toString()}` : "";
}

/** A query's selectors in the server's syntax. Equal selectors give equal text. */
export function selectorParameters({ labels = {}, fields = {} }: Query): Parameters {
  const fieldTerms = Object.entries(fields).map(
    ([field, value]) => `${field}=${value.replace(/[\\,=]/g, "\\$&")}`,
  );
  return { labelSelector: labelSelector(labels), fieldSelector: fieldTerms.sort().join(",") };
}

function labelSelector({ matchLabels = {}, matchExpressions = [] }: Selector): string {
  const equalities = Object.entries(matchLabels).map(
    ([key, value]) => `${labelWord(key)}=${labelWord(value)}`,
  );
  return [...equalities, ...matchExpressions.map(labelTerm)].sort().join(",");
}

function labelTerm({ key, operator, values = [] }: LabelRequirement): string {
  if (operator === "Exists") return labelWord(key);
  if (operator === "DoesNotExist") return `!${labelWord(key)}`;
  // The server would read `in ()` as "is the empty string".
  if (values.length === 0) throw new TypeError(`The selector "${key} ${operator}" needs values`);
  return `${labelWord(key)} ${operator.toLowerCase()} (${values.map(labelWord).sort().join(",")})`;
}

/** The syntax has no escapes, so a comma or a bracket would change what is selected. */
function labelWord(word: string): string {
  if (/^[\w./-]*$/.test(word)) return word;
  throw new TypeError(`${JSON.stringify(word)} is not a valid label key or value`);
}
