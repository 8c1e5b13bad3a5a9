import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import type { ServerOptions } from "node:https";
import { parse } from "yaml";
import type { CollectorChoice } from "./collector-choice.ts";
import { type Collector, startCollector } from "./collector.ts";
import { type ProxyOptions, RestProxy } from "./proxy.ts";
import type { ContainerSpec } from "./volumes.ts";

/** Each pod has an address of its own, so one port serves for all. */
const COLLECTOR_PORT = 19_998;

interface ServerConfig {
  address?: string;
  tls?: Partial<Record<"cert-file" | "key-file" | "ca-file" | "client-auth", string>> | null;
}

interface ConfigFile {
  log?: boolean;
  debug?: boolean;
  "api-server"?: ServerConfig;
  "tunnel-server"?: ServerConfig;
}

export interface ContainerOptions extends Pick<
  ProxyOptions,
  "host" | "translation" | "traffic" | "isCutOff" | "refusesWrites"
> {
  spec: ContainerSpec;
  choice: CollectorChoice;
  folder: string;
  onOutput: (text: string) => void;
  onExit: () => void;
}

/** One run of a pod's container: a collector on a private port, and the proxy before it. */
export interface Container {
  id: string;
  collector: Collector;
  proxy: RestProxy;
  /** Reaches the collector without passing the proxy. */
  directUrl: string;
  stop(): Promise<void>;
}

export function commandLine({ command = [], args = [] }: ContainerSpec): string[] {
  return [...command, ...args];
}

export async function startContainer(options: ContainerOptions): Promise<Container> {
  const { host, translation, spec, choice, folder, onOutput, onExit } = options;
  const words = commandLine(spec);
  const configPath = words[words.indexOf("--config") + 1] ?? "";
  const text = JSON.stringify(parse(readFileSync(translation.path(configPath), "utf8")) ?? {});
  const file = JSON.parse(translation.request("", text)) as ConfigFile;
  const { "api-server": api, "tunnel-server": tunnel, log, debug } = file;
  if (!api?.address) throw new Error(`${configPath} sets no api-server.address`);

  const port = Number(api.address.split(":").at(-1));
  const isBare = "gnmic" in choice && choice.bare;
  const collectorPort = isBare ? port : COLLECTOR_PORT;
  const proxy = new RestProxy({ ...options, port, collectorPort, tls: serverTls(api) });
  const tunnelServer = tunnel && { ...tunnel, address: translation.listener(tunnel.address ?? "") };
  const config = { log, debug, "tunnel-server": tunnelServer };
  const launch = { host, port: collectorPort, folder, config, onOutput, onExit };
  const collector = await startCollector(choice, launch);
  const stop = async (): Promise<void> => {
    proxy.close();
    await collector.stop();
  };
  try {
    if (!isBare) await proxy.listen();
  } catch (error) {
    await stop();
    throw error;
  }
  const id = `sandbox://${randomBytes(32).toString("hex")}`;
  return { id, collector, proxy, directUrl: `http://${host}:${collectorPort}`, stop };
}

/** The proxy has to read requests, so it ends TLS itself, by gNMIc's rules for `client-auth`. */
function serverTls({ tls }: ServerConfig): ServerOptions | undefined {
  if (!tls?.["cert-file"] || !tls["key-file"]) return undefined;
  const ca = tls["ca-file"] ? readFileSync(tls["ca-file"]) : undefined;
  const verify = (tls["client-auth"] || (ca && "require-verify")) === "require-verify";
  return {
    cert: readFileSync(tls["cert-file"]),
    key: readFileSync(tls["key-file"]),
    ca,
    requestCert: verify,
    rejectUnauthorized: verify,
  };
}
