import type { ServerOptions } from "node:https";
import { kindInfo, silentLogger, withDefaults } from "@gnmic-ts/controller-runtime";
import { API_VERSION, TargetSource } from "@gnmic-ts/gnmic-api";
import { onTestFinished } from "vitest";
import { InventoryServer, type Handler } from "../../../../test/sandbox/inventories/index.ts";
import type { DiscoveryContext } from "../backend.ts";

export { Consul, Nautobot, NetBox, sendJson } from "../../../../test/sandbox/inventories/index.ts";
export type { Handler };

/** Starts a server that ends with the test. */
export function started<T extends InventoryServer>(server: T, tls?: ServerOptions) {
  onTestFinished(() => server.stop());
  return server.start(tls);
}

export const serve = (handler: Handler, tls?: ServerOptions) =>
  started(new InventoryServer(handler), tls);

/** A context for a source with this spec. `data` serves as the Secret and the ConfigMap `creds`. */
export function contextFor(
  spec: object,
  data: Record<string, string> = {},
  signal = new AbortController().signal,
) {
  const object = { apiVersion: API_VERSION, kind: "TargetSource", metadata: { name: "lab" }, spec };
  const encoded = Object.entries(data).map(([key, value]) => [
    key,
    Buffer.from(value).toString("base64"),
  ]);
  const get = async (kind: any, name: unknown): Promise<any> => {
    if (name !== "creds") return undefined;
    return { data: kindInfo(kind).kind === "Secret" ? Object.fromEntries(encoded) : data };
  };
  const source = withDefaults(TargetSource, object as TargetSource);
  return {
    source,
    get,
    list: async () => [],
    log: silentLogger,
    signal,
  } satisfies DiscoveryContext;
}

export const ref = (key: string) => ({ name: "creds", key });
