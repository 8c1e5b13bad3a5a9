import { once } from "node:events";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import type { TLSSocket } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { HttpDialer } from "../../packages/gnmic-fleet/src/api/http-dialer.ts";
import { sign } from "../sandbox/cert-manager/authority.ts";
import { generateSelfSigned } from "../sandbox/devices/self-signed.ts";

test("the dialer verifies the pod's name and root, and takes up a renewal as it runs", async () => {
  const root = await generateSelfSigned();
  const client = async (name: string) => ({
    ...(await sign(root, { commonName: name, dnsNames: [name], usages: ["client auth"] })),
    ca: root.cert,
  });
  const served = await sign(root, {
    commonName: "pods",
    dnsNames: ["*.gnmic-a.lab.svc"],
    usages: ["server auth"],
  });
  const callers: unknown[] = [];
  const server = createServer({ ...served, ca: root.cert, requestCert: true }, (request, reply) => {
    callers.push((request.socket as TLSSocket).getPeerCertificate().subject.CN);
    if (request.url?.includes("/sse/")) reply.flushHeaders();
    else reply.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());

  let credentials = await client("first");
  const dial = (serverName: string) => {
    const { port } = server.address() as AddressInfo;
    const tls = { serverName, credentials: () => credentials };
    const api = new HttpDialer().dial({ ip: "127.0.0.1", port, tls });
    onTestFinished(() => api.close());
    return api;
  };
  await expect(dial("pod.gnmic-b.lab.svc").ping()).rejects.toThrow(/altnames/);

  const api = dial("pod.gnmic-a.lab.svc");
  await api.componentEvents("outputs");
  credentials = await client("renewed");
  await api.ping();
  expect(callers).toEqual(["first", "renewed"]);

  credentials = { ...credentials, ca: (await generateSelfSigned()).cert };
  await expect(dial("pod.gnmic-a.lab.svc").ping()).rejects.toThrow(/certificate/);
});
