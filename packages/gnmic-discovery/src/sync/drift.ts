import { isDeepStrictEqual } from "node:util";
import { specOrLabelsChanged } from "@gnmic-ts/controller-runtime";
import type { Target } from "@gnmic-ts/gnmic-api";

/** Whether more changed than status, which changes often and is not the source's. */
export function wasEdited(before: Target, after: Target): boolean {
  return (
    specOrLabelsChanged(before, after) ||
    before.metadata.annotations !== after.metadata.annotations ||
    !isDeepStrictEqual(before.metadata.ownerReferences, after.metadata.ownerReferences)
  );
}

/** What others added does not count. A label that is no longer wanted shows in the hash annotation. */
export function isAsWanted({ metadata, spec }: Target, wanted: Target): boolean {
  return (
    spec.address === wanted.spec.address &&
    spec.profile === wanted.spec.profile &&
    (wanted.spec.source === undefined || spec.source === wanted.spec.source) &&
    includes(metadata.annotations, wanted.metadata.annotations) &&
    includes(metadata.labels, wanted.metadata.labels)
  );
}

function includes(all: Record<string, string> = {}, part: Record<string, string> = {}): boolean {
  for (const key in part) if (all[key] !== part[key]) return false;
  return true;
}
