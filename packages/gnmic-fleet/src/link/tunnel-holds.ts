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
