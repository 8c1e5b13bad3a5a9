// Go takes any trusted CA for the end of a chain. OpenSSL, unless told, takes only a self-signed one.
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HttpClient, Secret } from "@gnmic-ts/controller-runtime";
import { describe, expect, onTestFinished, test } from "vitest";
import { Origin } from "../../packages/gnmic-discovery/src/remote/origin.ts";
import { HttpDialer } from "../../packages/gnmic-fleet/src/api/http-dialer.ts";
import { sign } from "../sandbox/cert-manager/authority.ts";
import { generateSelfSigned } from "../sandbox/devices/self-signed.ts";

const root = await generateSelfSigned();
const intermediate = (commonName: string) =>
  sign(root, { commonName, dnsNames: [commonName], usages: ["server auth"], isCA: true });
const [issuer, sibling] = [await intermediate("issuer"), await intermediate("sibling")];
const leaf = await sign(issuer, {
  commonName: "server",
  dnsNames: ["server"],
  ipAddresses: ["127.0.0.1"],
  usages: ["server auth"],
});

async function serve() {
  const identity = { cert: `${leaf.cert}\n${issuer.cert}`, key: leaf.key };
  const server = createServer(identity, (_, reply) => reply.end('{"metadata":{"name":"a"}}'));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return (server.address() as AddressInfo).port;
}

const CALLS: Record<string, (port: number, ca: string) => Promise<unknown>> = {
  "the API server": (port, ca) => {
    const folder = mkdtempSync(join(tmpdir(), "intermediate-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const kubeconfigPath = join(folder, "config");
    const cluster = { server: `https://127.0.0.1:${port}`, "certificate-authority-data": btoa(ca) };
    const config = {
      clusters: [{ name: "a", cluster }],
      users: [{ name: "a", user: { token: "a" } }],
      contexts: [{ name: "a", context: { cluster: "a", user: "a" } }],
      "current-context": "a",
    };
    writeFileSync(kubeconfigPath, JSON.stringify(config));
    const client = new HttpClient({ kubeconfigPath });
    onTestFinished(() => client.close());
    return client.get(Secret, { namespace: "a", name: "a" });
  },
  "a collector": (port, ca) => {
    const tls = { serverName: "server", credentials: () => ({ ...leaf, ca }) };
    const api = new HttpDialer().dial({ ip: "127.0.0.1", port, tls });
    onTestFinished(() => api.close());
    return api.ping();
  },
  "an inventory": (port, ca) => {
    const url = new URL(`https://127.0.0.1:${port}`);
    return new Origin({ url, headers: {}, tls: { ca } }).fetch({
      url,
      signal: AbortSignal.timeout(30_000),
    });
  },
};

describe.each(Object.entries(CALLS))("%s", (_, call) => {
  test("is verified by an intermediate CA alone, and not by its sibling", async () => {
    const port = await serve();
    await call(port, issuer.cert);
    await expect(call(port, sibling.cert)).rejects.toThrow(/certificate/);
  });
});
