// What the terminal and the page both say. It runs in a browser too.
import type { Part, Route } from "./route.ts";

/** The reasons that say nothing of the device, only of its status. */
export const UNKNOWN: ReadonlySet<string> = new Set(["NoStatus", "StaleStatus"]);

const SILENCES: Record<string, string> = {
  NeverSent: "never sent data",
  Stopped: "its data has stopped",
};
const DELIVERIES: Record<string, string> = {
  Delivering: "yes",
  Failing: "failing",
  NothingSent: "none",
  Unknown: "unknown",
};

export function caveatOf(routes: readonly Route[]): string {
  if (routes.some(({ ready }) => !ready)) return ", but a Pipeline of it is not ready";
  if (routes.some(({ subscriptions }) => subscriptions.some(({ silence }) => silence)))
    return ", but not for every Subscription";
  const held = routes.some(({ outputs }) =>
    outputs.some(({ delivery }) => delivery === "NothingSent"),
  );
  return held ? ", but an Output sends nothing on" : "";
}

export function delivery({ delivery = "", deliveryMessage }: Part): string {
  return `${DELIVERIES[delivery] ?? delivery}. ${deliveryMessage}`;
}

export function listed(parts: readonly Part[]): string {
  const labels = parts.map(({ name, type, state, fault, silence = "" }) => {
    const notes = [type, state, SILENCES[silence] ?? silence, fault].filter(Boolean).join(", ");
    return notes ? `${name} (${notes})` : name;
  });
  return labels.join(", ");
}
