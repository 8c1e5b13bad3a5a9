import { join } from "node:path";

/**
 * Holds every file of a run. A tmpfs is mounted here that only the run can see, so the kernel
 * frees it however the run ends. This folder exists everywhere, and covering it hides no checkout.
 */
export const SCRATCH = "/dev/shm";

/** Exists only in a run, once it is cut off from the machine's network. */
export const SEALED: string = join(SCRATCH, "sealed");

export const STARTER_PROJECT: string = join(SCRATCH, "team-operator");

export const RELEASED_CHART: string = join(SCRATCH, "released/charts/gnmic-operator");

/** `starter` is the operator that `init` makes. */
export type ImageName = "operator" | "released" | "starter" | "collector" | "crashing" | "pause";

/** Where an image's manifest and blobs are. */
export function imageFolder(name: ImageName): string {
  return join(SCRATCH, "images", name);
}
