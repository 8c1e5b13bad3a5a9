import { formatPath } from "../../devices/path.ts";
import type { Json } from "../core/decode.ts";
import type { Parcel } from "../core/outputs/servers.ts";
import type { Message } from "../core/target.ts";

/** The JSON texts that a parcel becomes. Any format but `event` is written as `json`. */
export function records({ message, events }: Parcel, config: Json, standard: string): string[] {
  if ((config.format ?? standard) !== "event") return [JSON.stringify(asJson(message))];
  if (config["split-events"]) return events.map((event) => JSON.stringify(event));
  return events.length > 0 ? [JSON.stringify(events)] : [];
}

function asJson({ source, subscription, response }: Message): Json {
  if (!response.update) return { "sync-response": true };
  const { timestamp = 0, prefix = {}, update = [] } = response.update;
  return {
    source,
    "subscription-name": subscription,
    timestamp,
    time: new Date(timestamp / 1e6).toISOString(),
    prefix: formatPath(prefix).replace(/^\//, ""),
    updates: update.map(({ path = {}, val = {} }) => {
      const name = formatPath(path).slice(1);
      return { Path: name, values: { [name]: Object.values(val)[0] } };
    }),
  };
}
