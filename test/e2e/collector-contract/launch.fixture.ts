import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { connect } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { startSimulator } from "../../sandbox/simulator/index.ts";
import { CollectorClient } from "./client.fixture.ts";
import { freeAddress, tempFile } from "./world.fixture.ts";

interface Tls {
  cert: string;
  key: string;
  ca?: string;
  clientAuth?: string;
}

/** Starts an empty collector that lasts until the test ends. */
export type Launch = (tls?: Tls) => Promise<CollectorClient>;

const gnmicBinary =
  process.env.GNMIC_BIN ||
  process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "gnmic"))
    .find((path) => existsSync(path));

const launchSimulator: Launch = async (tls) => {
  let crash: string | undefined;
  const onExit = (reason: string) => (crash = reason);
  const tunnelAddress = await freeAddress();
  const simulator = await startSimulator({
    host: "127.0.0.1",
    port: 0,
    tls,
    tunnelAddress,
    onExit,
  });
  onTestFinished(() => simulator.stop());
  return new CollectorClient(`127.0.0.1:${simulator.port}`, tunnelAddress, () => crash);
};

const launchGnmic: Launch = async (tls) => {
  const [address, tunnelAddress] = [await freeAddress(), await freeAddress()];
  const files = tls && {
    "cert-file": tempFile("tls.crt", tls.cert),
    "key-file": tempFile("tls.key", tls.key),
    "ca-file": tls.ca && tempFile("ca.crt", tls.ca),
    "client-auth": tls.clientAuth,
  };
  const config = tempFile(
    "config.yaml",
    JSON.stringify({
      "api-server": { address, tls: files },
      "tunnel-server": { address: tunnelAddress },
    }),
  );
  const child = spawn(gnmicBinary!, ["collector", "--config", config], {
    stdio: ["ignore", "ignore", "pipe"],
    // A GNMIC_* or proxy variable would override the config.
    env: { HOME: dirname(config) },
  });
  let stderr = "";
  let crash: string | undefined;
  child.stderr.on("data", (text) => (stderr += text));
  const exited = once(child, "close").then(() => (crash = stderr));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  for (const listener of [address, tunnelAddress]) {
    await expect.poll(async () => crash ?? (await accepts(listener)), { interval: 20 }).toBe(true);
  }
  return new CollectorClient(address, tunnelAddress, () => crash);
};

/** The simulator and, where one is installed, real gNMIc. */
export const COLLECTORS = [
  { name: "simulator", launch: launchSimulator },
  ...(gnmicBinary ? [{ name: "real-gnmic", launch: launchGnmic }] : []),
];

async function accepts(address: string) {
  const { hostname, port } = new URL(`http://${address}`);
  const socket = connect(Number(port), hostname);
  await once(socket, "connect");
  socket.destroy();
  return true;
}
