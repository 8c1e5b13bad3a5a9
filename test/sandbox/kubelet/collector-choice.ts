import { accessSync, constants } from "node:fs";
import { delimiter, resolve } from "node:path";
import type { SimulatorOptions } from "../simulator/index.ts";

/** Real gNMIc, by the path of its binary, or the simulator, by its options. */
export type CollectorChoice =
  | {
      gnmic: string;
      /** With no proxy before it, for timing. Nothing then keeps it to loopback but the manifests. */
      bare?: boolean;
    }
  | { simulator: Pick<SimulatorOptions, "lossless" | "dial"> };

/** Real gNMIc if `GNMIC_BIN` or the PATH has one, else the simulator. */
export function findCollector(env: NodeJS.ProcessEnv = process.env): CollectorChoice {
  if (env.GNMIC_BIN) {
    if (isExecutable(env.GNMIC_BIN)) return { gnmic: resolve(env.GNMIC_BIN) };
    throw new Error(`GNMIC_BIN is ${env.GNMIC_BIN}, which is not an executable file`);
  }
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean);
  const gnmic = folders.map((folder) => resolve(folder, "gnmic")).find(isExecutable);
  return gnmic ? { gnmic } : { simulator: {} };
}

export function describeCollector(choice: CollectorChoice): string {
  return "gnmic" in choice
    ? `real gNMIc (${choice.gnmic})`
    : "the simulator (set GNMIC_BIN to use real gNMIc)";
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
