import type { TelemetryEvent } from "../core/events.ts";
import { addressOf, type Destination, type Parcel } from "../core/outputs/servers.ts";
import type { HttpRequest } from "./http-request.ts";

/** A write by the API of InfluxDB 2, or with no parcels a health check. */
export function influxRequest(to: Destination, parcels: Parcel[]): HttpRequest {
  const base = addressOf(to).replace(/\/$/, "");
  if (parcels.length === 0) return { url: `${base}/health` };
  const { org = "", bucket = "", token = "" } = to.config as Record<string, string | undefined>;
  const query = new URLSearchParams({ bucket, org, precision: "ns" });
  return {
    url: `${base}/api/v2/write?${query.toString()}`,
    headers: { authorization: `Token ${token}` },
    body: parcels.flatMap(({ events }) => events.map(line)).join(""),
  };
}

function line({ name, tags, values, timestamp }: TelemetryEvent): string {
  const { "subscription-name": measurement = name, ...rest } = tags;
  const keys = Object.entries(rest).map(([key, value]) => `,${escape(key)}=${escape(value)}`);
  const fields = Object.entries(values).map(
    ([key, value]) =>
      `${escape(key)}=${typeof value === "number" ? `${value}u` : JSON.stringify(value)}`,
  );
  return `${escape(measurement)}${keys.sort().join("")} ${fields.join()} ${timestamp}\n`;
}

function escape(text: string): string {
  return text.replaceAll(/[ ,=]/g, "\\$&");
}
