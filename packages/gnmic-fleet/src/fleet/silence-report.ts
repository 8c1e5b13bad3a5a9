import type { Silence, Silences } from "../link/device-book.ts";

/** The reason of a device that is connected, and from which nothing arrives. */
export const NO_DATA = "NoData";

const MAX_NAMED = 8;
const PHRASES: Record<Silence, string> = { NeverSent: "never sent", Stopped: "stopped" };

/** Such as `lab/core/bgp (never sent), lab/core/ports (stopped)`. */
export function listSilences(streams: Silences["streams"]): string {
  const all = Object.entries(streams).map(([name, silence]) => `${name} (${PHRASES[silence]})`);
  return (
    all.slice(0, MAX_NAMED).join(", ") +
    (all.length > MAX_NAMED ? ` and ${all.length - MAX_NAMED} more` : "")
  );
}

export function noDataMessage({ streams }: Silences): string {
  return `${CONNECTED_BUT_SILENT}: ${listSilences(streams)}`;
}

/** The words by which a total silence is recognised in stored status. */
export const CONNECTED_BUT_SILENT = "It is connected, and no data arrives";
