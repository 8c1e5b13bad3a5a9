// What a subscription makes a device send by itself, going by the request that gNMIc builds from it.
import type { SubscriptionConfig } from "@gnmic-ts/gnmic-plan";

type Settings = Readonly<Record<string, unknown>>;

const periods = new WeakMap<SubscriptionConfig, number | undefined>();

/** The longest that its stream may be quiet, in ms. Undefined if a quiet one proves nothing. */
export function periodOf(subscription: SubscriptionConfig): number | undefined {
  if (!periods.has(subscription)) {
    const inlined = partsOf(subscription)[0] !== subscription;
    const parts = subscription.mode === "stream" ? partsOf(subscription) : [];
    // The faster parts may be paths that the device lacks.
    const longest = Math.max(0, ...parts.map((part) => partPeriod(part, inlined)));
    periods.set(subscription, longest / 1e6 || undefined);
  }
  return periods.get(subscription);
}

/** Whether opening it again brings values that would otherwise not come again soon. */
export function sendsOnlyChanges(subscription: SubscriptionConfig): boolean {
  if (subscription["updates-only"]) return false;
  return partsOf(subscription).some(
    (it) => it["stream-mode"] !== "sample" || it["suppress-redundant"],
  );
}

function partsOf(subscription: SubscriptionConfig): readonly Settings[] {
  const parts = subscription["stream-subscriptions"] as Settings[] | null | undefined;
  return parts?.length ? parts : [subscription];
}

/** In nanoseconds, or 0. */
function partPeriod(part: Settings, inlined: boolean): number {
  const sample = Number(part["sample-interval"]) || 0;
  const heartbeat = Number(part["heartbeat-interval"]) || 0;
  const mode = part["stream-mode"];
  if (mode === "on-change") return heartbeat;
  if (mode === "sample" && !part["suppress-redundant"]) return sample;
  const beats = heartbeat > 0 && (part["suppress-redundant"] || inlined);
  return beats ? Math.max(heartbeat, sample) : 0;
}
