// No route hangs up on a device that dials in, and a pattern cannot say "all but this one". So one
// that wedges pods gets a match of its own, under which its start fails at once.
import type { SharedConfig } from "@gnmic-ts/gnmic-plan";

/** Names a subscription or an output that no data ever has to do with. */
export const PLACEHOLDER_NAME = "gnmic-operator:placeholder";

/** It sorts before any namespace, and the first match wins. */
const PREFIX = "!held/";

export function isTunnelHold(match: string): boolean {
  return match.startsWith(PREFIX);
}

/** The ids whose holds this change ends. Their targets must be made anew, or they keep its time-out. */
export function releasedBy(before: SharedConfig, after: SharedConfig): string[] {
  return Object.keys(before["tunnel-target-matches"])
    .filter((match) => isTunnelHold(match) && !(match in after["tunnel-target-matches"]))
    .map((match) => match.slice(PREFIX.length));
}

export function tunnelHolds(ids: readonly string[]): SharedConfig["tunnel-target-matches"] {
  const config = {
    timeout: 1,
    "retry-timer": 3_600e9,
    insecure: true,
    subscriptions: [PLACEHOLDER_NAME],
  };
  const exactly = (id: string): string => `^${id.replace(/[\\.+*?()|[\]{}^$]/g, "\\$&")}$`;
  return Object.fromEntries(ids.map((id) => [PREFIX + id, { id: exactly(id), type: "", config }]));
}
