import type { OutputCounts } from "../api/counters.ts";
import type { Fleet } from "./fleet.ts";

/** One pod's totals since its collector started, as last read. */
export interface TrafficReport {
  ordinal: number;
  /** Responses from devices, by subscription. Only those in the plan are here. */
  received: ReadonlyMap<string, number>;
  outputs: ReadonlyMap<string, OutputCounts>;
}

export function reportTraffic({ members, plan }: Fleet): TrafficReport[] {
  return [...members.values()].flatMap(({ ordinal, link }) => {
    if (!link?.reachable) return [];
    const { counters, outputs } = link.data;
    const received = counters.received
      .entries()
      .filter(([key]) => key in plan.shared.subscriptions);
    const counts = outputs.entries().map(([key, watch]) => [key, watch.counts] as const);
    return { ordinal, received: new Map(received), outputs: new Map(counts) };
  });
}
