// A prometheus output forgets each value that is not sent again within its `expiration`, so a
// device can be streaming while its metrics are gone. Nothing else removes a value, so one that
// never forgets goes on serving the devices that have left its pod.
import { parseDuration } from "@gnmic-ts/controller-runtime/resource";
import type { Problem } from "../cluster-plan.ts";
import { describe, warning } from "../problems.ts";
import { settingAt } from "../util/data.ts";
import type { OutputBody } from "./component.ts";
import type { SubscriptionBody } from "./subscription.ts";

type Stream = Readonly<Record<string, unknown>>;

const DEFAULT_EXPIRATION_NS = 60e9;

/** A warning if the output forgets values of the subscription before they come again. */
export function expiryWarning(
  name: string,
  subscription: SubscriptionBody,
  { resource, config }: OutputBody,
): Problem | undefined {
  // A cache keeps values by rules of its own.
  if (config.type !== "prometheus" || settingAt(config, "cache")) return undefined;
  const expiration = expirationOf(config);
  if (expiration < 0) return undefined;

  const inlined = subscription["stream-subscriptions"] as Stream[] | undefined;
  const silence = (inlined ?? [subscription]).map((it) => silenceOf(it, expiration)).find(Boolean);
  if (!silence) return undefined;
  const [habit, cure] = silence;
  const message = `${describe(resource)} forgets a value after ${expiration / 1e9}s, and Subscription ${JSON.stringify(name)} ${habit}: ${cure}`;
  return warning(resource, "MetricsExpire", message);
}

/** A warning if the output never forgets a value. */
export function endlessExpiryWarning({ resource, config }: OutputBody): Problem | undefined {
  const cache = settingAt(config, "cache");
  if (config.type !== "prometheus" || expirationOf(cache ?? config) > 0) return undefined;
  const message = `With a negative ${cache ? "cache." : ""}expiration, ${describe(resource)} never forgets a value, so a pod goes on serving the last values of a device that has moved or been deleted: remove that setting, and give each Subscription that sends only changes a heartbeatInterval below ${DEFAULT_EXPIRATION_NS / 1e9}s`;
  return warning(resource, "MetricsNeverExpire", message);
}

function expirationOf(settings: unknown): number {
  const written = settingAt(settings, "expiration");
  const given = typeof written === "string" ? parseDuration(written) : Number(written);
  return given || DEFAULT_EXPIRATION_NS;
}

/** How a stream comes to be silent for longer than this, and what would end that. */
function silenceOf(stream: Stream, limitNs: number): [habit: string, cure: string] | undefined {
  if (stream.mode === "once") return ["sends it only once", "use STREAM/SAMPLE"];
  const mode = stream["stream-mode"];
  const sampled = mode === "sample";
  if (sampled && Number(stream["sample-interval"]) > limitNs) {
    return [
      "samples less often",
      "shorten the sampleInterval, or raise spec.config.expiration above it",
    ];
  }
  const onlyChanges = mode === "on-change" || (sampled && stream["suppress-redundant"]);
  if (!onlyChanges || Number(stream["heartbeat-interval"]) <= limitNs) return undefined;
  return ["sends only changes", "set a heartbeatInterval below that on the Subscription"];
}
