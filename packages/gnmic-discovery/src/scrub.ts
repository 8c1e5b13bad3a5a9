import { API_VERSION, type Target } from "@gnmic-ts/gnmic-api";
import { holdsCredential } from "./credentials.ts";
import { annotationKey } from "./labels.ts";
import { HASH_ANNOTATION } from "./marks.ts";
import { labelKey } from "./naming.ts";

/**
 * A stored Target without the credentials that were once copied to it, or undefined if it has none.
 * `given` are the labels that the source's own spec asks for.
 */
export function scrubbed(
  { metadata, spec }: Target,
  given: Readonly<Record<string, string>>,
): Target | undefined {
  const { name, namespace } = metadata;
  const [labels, annotations] = [{ ...metadata.labels }, { ...metadata.annotations }];
  const wanted = new Set(Object.keys(given).map(labelKey));
  // A value that was made valid has lost the marks that tell what it is.
  const doomed = Object.entries(labels).filter(
    ([key, value]) =>
      !wanted.has(key) && holdsCredential(key, annotations[annotationKey(key)] ?? value),
  );
  if (doomed.length === 0) return undefined;
  for (const [key] of doomed) {
    delete labels[key];
    delete annotations[annotationKey(key)];
  }
  // A guess at the credential could be tried on it.
  delete annotations[HASH_ANNOTATION];
  const kept = { name, namespace, labels, annotations };
  return { apiVersion: API_VERSION, kind: "Target", metadata: kept, spec };
}
