import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { startSimulator } from "../simulator/index.ts";
import type { CollectorChoice } from "./collector-choice.ts";

/** One run of a collector, real or simulated. */
export interface Collector {
  /** The targets that it runs, by name, if it is simulated. */
  readonly running?: ReadonlyMap<string, unknown>;
  /** If it is real. The time is by `performance.now`. */
  readonly process?: { pid: number; spawnedAt: number };
  /** Ends it at once, without calling `onExit`. */
  stop(): Promise<void>;
  freeze(): void;
  thaw(): void;
}

export interface CollectorLaunch {
  host: string;
  port: number;
  /** A folder for the collector to work in. */
  folder: string;
  /** Its config file, but for `api-server`. */
  config: Record<string, unknown>;
  onOutput: (text: string) => void;
  /** It ended by itself. */
  onExit: () => void;
}

/** Resolves once the collector's API answers. */
export async function startCollector(
  choice: CollectorChoice,
  launch: CollectorLaunch,
): Promise<Collector> {
  if ("gnmic" in choice) return startGnmic(choice.gnmic, launch);
  const { host, port, config, onExit } = launch;
  const tunnel = config["tunnel-server"] as { address: string; tls?: object } | null | undefined;
  // The simulator's tunnel server has no TLS, and must not stand in for one that has.
  const tunnelAddress = tunnel?.tls ? undefined : tunnel?.address;
  return startSimulator({
    ...choice.simulator,
    host,
    port,
    tunnelAddress,
    onExit,
  });
}

async function startGnmic(binary: string, launch: CollectorLaunch): Promise<Collector> {
  const { host, port, folder, config, onOutput, onExit } = launch;
  const file = join(folder, "gnmic.json");
  const address = `${host}:${port}`;
  await writeFile(file, JSON.stringify({ ...config, "api-server": { address } }));
  // An empty environment, as a proxy or a GNMIC_* variable could lead it off this machine.
  const options = { cwd: folder, env: { HOME: folder }, onOutput };
  const spawnedAt = performance.now();
  const gnmic = new TetheredProcess(binary, ["collector", "--config", file], options);

  const deadline = Date.now() + 60_000;
  while (!(await answers(address))) {
    if (!gnmic.running || Date.now() > deadline) {
      await gnmic.kill();
      throw new Error(`gNMIc did not open its API:\n${gnmic.tail(5)}`);
    }
    await sleep(50);
  }

  let stopped = false;
  void gnmic.exited.then(() => stopped || onExit());
  return {
    process: { pid: gnmic.pid ?? 0, spawnedAt },
    async stop(): Promise<void> {
      stopped = true;
      await gnmic.kill();
    },
    freeze: () => gnmic.signal("SIGSTOP"),
    thaw: () => gnmic.signal("SIGCONT"),
  };
}

async function answers(address: string): Promise<boolean> {
  const signal = AbortSignal.timeout(5000);
  return fetch(`http://${address}/api/v1/healthz`, { signal })
    .then((response) => response.text())
    .then(Boolean, () => false);
}
