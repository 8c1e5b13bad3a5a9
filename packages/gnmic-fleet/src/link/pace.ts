/** How a pod's targets are doing, as far as it bears on how often to look. */
export type Activity = "changing" | "troubled" | "calm";

/** A cheap request this often tells a hung pod from a quiet one. */
export const HEARTBEAT_MS = 5_000;
/** Even a pod that has lost its config with no sign is refilled within 30 s. */
const LONGEST_READ_INTERVAL_MS = 25_000;

/**
 * How often to read the stored config back when nothing asks for it. A loss shows in the running
 * targets and the event streams, so this only catches edits by others, and a large pod can wait.
 */
export function surveyInterval(targets: number): number {
  return clamp(250 * targets, LONGEST_READ_INTERVAL_MS, 300_000);
}

/**
 * How long after one read of the running targets to read them again. They are polled, not followed
 * by event stream: gNMIc can crash when a reader of that busy stream goes away, as a killed
 * operator does. A read costs more the more targets there are.
 */
export function readInterval(activity: Activity, targets: number, sinceProgressMs: number): number {
  switch (activity) {
    case "changing":
      return clamp(sinceProgressMs, 2 + targets / 100, 1_000);
    case "troubled":
      return clamp(5 * targets, 1_000, 5_000);
    case "calm":
      return clamp(25 * targets, HEARTBEAT_MS, LONGEST_READ_INTERVAL_MS);
  }
}

/** gNMIc takes longer than this over a full line of starts. */
export const FIRST_TOP_UP_MS = 90;
/** The rest of the line keeps gNMIc busy while it is read and topped up. */
const SHARE_TO_TOP_UP = 0.75;

/**
 * How long to leave a full line, given the last wait and the share of the line that went in it.
 * Each read lists every target, and slows the starts. One slow device should not stretch the wait much.
 */
export function topUpInterval(lastMs: number, share: number): number {
  return clamp(lastMs * Math.min(SHARE_TO_TOP_UP / share, 1.2), FIRST_TOP_UP_MS / 2, 1_000);
}

/** Closing an output can take one write's time-out, which is 10 s by default. Past this it hangs. */
export const LONGEST_CLOSE_MS = 20_000;

/** The least time between two counts. */
export const RECOUNT_MS = 5_000;

/**
 * How often to read the counters, given the shortest period of any subscription. A silence shows
 * within two counts, which must fit into three periods and 30 s.
 */
export function countInterval(shortestPeriodMs: number): number {
  return Math.min(12_000 + shortestPeriodMs, 22_000);
}

/**
 * When a wait ends. A long one is cut to a whole second, so that many pods are looked at in one go:
 * for a small pod, waking the process costs more than the look does.
 */
export function onBeat(now: number, waitMs: number): number {
  return waitMs < HEARTBEAT_MS ? now + waitMs : Math.floor((now + waitMs) / 1_000) * 1_000;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
