import { backoffDelay } from "@gnmic-ts/controller-runtime";
import type { PodConfig } from "@gnmic-ts/gnmic-plan";
import type { ListedTarget } from "../api/collector-api.ts";
import { isTunnelTarget } from "../api/read-back.ts";

const RETRY = { firstMs: 2_000, maxMs: 300_000 };
/** Each restart queues two changes, and gNMIc drops what exceeds 128. */
export const MAX_RESTARTS = 20;

/** gNMIc never retries a tunnel device whose start failed, for as long as it stays dialled in. */
export class TunnelRetries {
  #tries = new Map<string, { count: number; dueAt: number }>();

  /** The devices to restart now, which are taken to have been restarted. */
  take(listed: readonly ListedTarget[], now: number): string[] {
    const before = this.#tries;
    const due: string[] = [];
    this.#tries = new Map();
    for (const { report } of listed) {
      // A tunnel device always comes with its report, as nobody keeps its digest.
      if (!report) continue;
      const { name, config, state } = report;
      if (!isTunnelTarget(config) || state?.state === "running" || !isAddressable(name)) continue;
      const tries = before.get(name) ?? { count: 0, dueAt: now };
      this.#tries.set(name, tries);
      // A device that is not READY would hold up the pod. One is `stopped` if a restart was cut short.
      const stuck =
        state?.state === "stopped" ||
        (state?.state === "failed" && state["connection-state"] === "READY");
      if (!stuck || now < tries.dueAt || due.length >= MAX_RESTARTS) continue;
      tries.dueAt = now + backoffDelay(RETRY, ++tries.count, () => 0);
      due.push(name);
    }
    return due;
  }
}

type Matches = PodConfig["tunnel-target-matches"];

/** New `tags` make gNMIc start the devices that it lacks, and do not disturb the others. */
export function nudged(matches: Matches, now: number): Matches {
  const tags = [`gnmic-operator:nudge=${now}`];
  return Object.fromEntries(
    Object.entries(matches).map(([name, match]) => [
      name,
      { ...match, config: { ...match.config, tags } },
    ]),
  );
}

/** No route can address a name with a slash. */
export function isAddressable(id: string): boolean {
  return !id.includes("/");
}
