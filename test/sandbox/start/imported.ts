import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(
  new URL("../../../packages/gnmic-operator/bin/gnmic-operator.js", import.meta.url),
);

/** Whether a path is gNMIc's own config, and not manifests. */
export function isGnmicConfig(path: string): boolean {
  if (!statSync(path).isFile()) return false;
  const text = readFileSync(path, "utf8");
  return !text.includes("apiVersion") && /^[\s{]*"?(targets|subscriptions)"?\s*:/im.test(text);
}

/** The manifests for a gNMIc config. The notes go to standard error. */
export function imported(path: string): string {
  const { status, stdout } = spawnSync(process.execPath, [BIN, "import", "-f", path], {
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0 && status !== 1) throw new Error(`${path} cannot be imported`);
  return stdout;
}
