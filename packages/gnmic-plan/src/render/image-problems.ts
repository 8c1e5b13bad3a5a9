// What a Cluster's image is too old for.
import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import type { Cluster, TargetProfile } from "@gnmic-ts/gnmic-api";
import type { Problem } from "../cluster-plan.ts";
import { describe, error, warning } from "../problems.ts";
import { unlessEmpty } from "../util/data.ts";
import {
  COLLECTOR_SINCE,
  EVENT_TAGS_SINCE,
  hasFix,
  isPublished,
  NEWEST_TESTED,
  predates,
  taggedRelease,
} from "./image.ts";

/** What ails the releases before each of these, oldest first. */
const AILMENTS: readonly [before: number, ailment: string][] = [
  [COLLECTOR_SINCE, "has no collector command, so its pods cannot start"],
  [44, "has no event stream in its REST API, so its pods get no config and read as unreachable"],
  [45, "reports no subscription errors, so a device that refuses a path can read as healthy"],
  [47, "can crash when its config changes, and does not count what its outputs deliver"],
];

/** A warning if the Cluster's image is a release with faults that no resource can avoid. */
export function oldImageWarnings(cluster: Cluster): Problem[] {
  const { image } = cluster.spec;
  const ailment = AILMENTS.find(([before]) => predates(image, before))?.[1];
  if (!ailment) return [];
  const message = `spec.image of ${describe(cluster)} is tagged as gNMIc 0.${taggedRelease(image)}, which ${ailment}: use gNMIc 0.${NEWEST_TESTED}.0`;
  return [warning(cluster, "ImageTooOld", message)];
}

/** An error if the image lacks what the culprit `needs`; a warning if it may have been patched. */
export function featureProblem(
  culprit: KubeObject,
  needs: string,
  since: number,
  cluster: Cluster,
): Problem | undefined {
  const { image } = cluster.spec;
  if (!predates(image, since)) return undefined;
  const message = `${describe(culprit)} ${needs} from gNMIc 0.${since}.0 on: give ${describe(cluster)} a newer image`;
  return (isPublished(image) ? error : warning)(culprit, "ImageTooOld", message);
}

/** A warning if the profile has labels that the image takes, and then ignores. */
export function ignoredLabelWarnings(profile: TargetProfile, cluster: Cluster): Problem[] {
  const { image } = cluster.spec;
  const applied = hasFix(cluster, "ProfileLabels") || !predates(image, EVENT_TAGS_SINCE);
  if (applied || !unlessEmpty(profile.spec?.labels)) return [];
  const counted =
    taggedRelease(image) === undefined ? ", and an image with no version counts as that" : "";
  const message = `The labels of ${describe(profile)} do not reach the data on gNMIc 0.${EVENT_TAGS_SINCE - 1} and older${counted}: use the Pipeline's labels, or if your build applies them, add ProfileLabels to spec.imageFixes of ${describe(cluster)}`;
  return [warning(profile, "ImageTooOld", message)];
}
