import { backoffDelay } from "@gnmic-ts/controller-runtime";
import type { PodConfig } from "@gnmic-ts/gnmic-plan";
import type { ListedTarget } from "../api/collector-api.ts";
import { isTunnelTarget } from "../api/read-back.ts";

const RETRY = { firstMs: 2_000, maxMs: 300_000 };
/** Each restart queues two changes, and gNMIc drops what exceeds 128. */
const MAX_RESTARTS = 20;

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
      // No route can address a name with a slash.
      if (!isTunnelTarget(config) || state?.state === "running" || name.includes("/")) continue;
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

/** Whether gNMIc has admitted a device and not started it, as happens when many dial in at once. */
export function hasUnstartedTunnels(
  stored: Partial<PodConfig>,
  listed: readonly ListedTarget[],
): boolean {
  const running = new Set(listed.map(({ name }) => name));
  return Object.entries(stored.targets ?? {}).some(
    ([name, config]) => isTunnelTarget(config) && !running.has(name),
  );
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
