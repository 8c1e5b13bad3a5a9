// How a target's config is marked so that `GET /targets`, which masks passwords, shows which
// version of it runs.
import type { PlannedTarget, TargetConfig } from "@gnmic-ts/gnmic-plan";

const REVISION_TAG = "revision=";
/** Nudges stay below a millisecond, where they change nothing but the config's identity. */
const NUDGE_RANGE_NS = 1_000_000;

export function revisionOf(config: Partial<TargetConfig> | null): string | undefined {
  const tag = config?.tags?.at(-1);
  return tag?.startsWith(REVISION_TAG) ? tag.slice(REVISION_TAG.length) : undefined;
}

export function marked({ config, revision }: PlannedTarget, timeout: number): TargetConfig {
  // A spread would leave room for 16 more tags in each.
  return { ...config, timeout, tags: (config.tags ?? []).concat(REVISION_TAG + revision) };
}

/**
 * A timeout that is all but `wanted`, and none of those in use. gNMIc reconnects when the timeout
 * changes, and no other request restarts a target whose name has a slash.
 */
export function nudged(wanted: number, inUse: readonly (number | undefined)[]): number {
  const nudges = inUse
    .map((timeout) => (timeout ?? Number.NaN) - wanted)
    .filter((nudge) => nudge >= 0 && nudge < NUDGE_RANGE_NS);
  let nudge = Math.max(-1, ...nudges);
  do nudge = (nudge + 1) % NUDGE_RANGE_NS;
  while (nudges.includes(nudge));
  return wanted + nudge;
}

/**
 * Stands in for a target that runs although it is no longer stored, since only a stored one can be
 * deleted. Its address refuses at once, so the device is not dialled again.
 */
export function tombstone(name: string, timeout: number): TargetConfig {
  const anHour = 3_600e9;
  return {
    name,
    address: "127.0.0.1:1",
    insecure: true,
    timeout,
    "retry-timer": anHour,
    subscriptions: [],
  };
}
