// What the name of an image says of the gNMIc in it. Releases go by their minor: 47 is 0.47.
import type { Cluster, ImageFix } from "@gnmic-ts/gnmic-api";

/** What an image counts as when its tag names no release. */
export const NEWEST_TESTED = 47;

/** The first gNMIc that has the `collector` command, which the pods run. */
export const COLLECTOR_SINCE = 43;

/** The first gNMIc that has a `clickhouse` output. */
export const CLICKHOUSE_SINCE = 47;

/** The first gNMIc whose tunnel matches work. */
export const TUNNELS_SINCE = 47;

/** The first gNMIc that puts a target's `event-tags` on its data: its main branch has that already. */
export const EVENT_TAGS_SINCE = 48;

const VERSION_TAG = /^v?0\.(\d+)(?:$|[._-])/;
const PUBLISHED_TAG = /^v?0\.\d+\.\d+(?:-(?:scratch|amd64|arm64))?$/;

/** The release that the image's tag names, if it names one. */
export function taggedRelease(image: string): number | undefined {
  const minor = VERSION_TAG.exec(tagOf(image))?.[1];
  return minor === undefined ? undefined : Number(minor);
}

/** Whether the image counts as older than this release. */
export function predates(image: string, release: number): boolean {
  return (taggedRelease(image) ?? NEWEST_TESTED) < release;
}

/** Whether the tag is like gNMIc's own. Another build may hold more than the release in its tag. */
export function isPublished(image: string): boolean {
  return PUBLISHED_TAG.test(tagOf(image)) && !predates(image, COLLECTOR_SINCE);
}

/** Whether the Cluster says that its image has this fix. */
export function hasFix({ spec }: Cluster, fix: ImageFix): boolean {
  return spec.imageFixes?.includes(fix) ?? false;
}

// A registry's port and a digest have a colon too.
function tagOf(image: string): string {
  const [name = ""] = image.split("@");
  return /:([^:/]+)$/.exec(name)?.[1] ?? "";
}
