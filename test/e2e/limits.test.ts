import { Secret } from "@gnmic-ts/controller-runtime";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { Output, Target, TargetProfile, TargetSource } from "@gnmic-ts/gnmic-api";
import { readFile } from "node:fs/promises";
import { expect, onTestFinished } from "vitest";
import { parse } from "yaml";
import { CertManager } from "../sandbox/cert-manager/cert-manager.ts";
import { InventoryServer, sendJson } from "../sandbox/inventories/index.ts";
import {
  cluster,
  output,
  pipeline,
  resource,
  sandboxTest,
  secret,
  stack,
} from "./support/index.ts";

// Every address that a source names here is served by this file's own sandbox.
const test = sandboxTest({ operator: false });

const source = (name: string, spec: Record<string, unknown>) =>
  resource("TargetSource", name, spec);

async function inventory(reply: unknown = [{ name: "one", address: "127.0.0.1:1" }]) {
  const server = new InventoryServer((_, response) => sendJson(response, reply));
  onTestFinished(() => server.stop());
  return server.start();
}

test("discovery dials no collector, nor the API server, nor the operator", async ({
  lab,
  until,
}) => {
  const [proxy, honest] = [await inventory(), await inventory()];
  const [metrics, api] = [await freePort(), await freePort()];
  const operator = await lab.sandbox.startOperator({
    args: [`--metrics-bind-address=127.0.0.1:${metrics}`, `--api-bind-address=127.0.0.1:${api}`],
    env: { HTTP_PROXY: proxy.origin, http_proxy: proxy.origin },
  });
  await until.running(1);
  const { ip } = lab.pod(0);
  const asNumber = ip.split(".").reduce((sum, octet) => sum * 256 + Number(octet), 0);
  const { clusters } = parse(await readFile(lab.sandbox.plane.kubeconfigPath, "utf8"));
  const route = "7890/api/v1/config/targets";
  const refused = {
    pod: [{ http: { url: `http://${ip}:${route}` } }, /a collector/],
    number: [{ http: { url: `http://${asNumber}:${route}` } }, /a collector/],
    mapped: [{ http: { url: `http://[::ffff:${ip}]:${route}` } }, /a collector/],
    consul: [{ consul: { url: `${ip}:7890`, service: "gnmi" } }, /a collector/],
    server: [{ http: { url: clusters[0].cluster.server } }, /the API server/],
    probes: [{ http: { url: `${operator.healthUrl}/healthz` } }, /the operator/],
    metrics: [{ http: { url: `http://localhost:${metrics}/metrics` } }, /the operator/],
    api: [{ http: { url: `http://127.1:${api}/` } }, /the operator/],
  } as const;
  await lab.apply(
    source("honest", { http: { url: honest.origin } }),
    ...Object.entries(refused).map(([name, [spec]]) => source(name, spec)),
  );
  await expect
    .poll(async () => (await lab.list(TargetSource)).filter((it) => it.status?.conditions))
    .toHaveLength(9);
  for (const [name, [, message]] of Object.entries(refused)) {
    expect.soft(await lab.condition(TargetSource, name), name).toMatchObject({
      reason: "AddressRefused",
      message: expect.stringMatching(message),
    });
  }
  await until.reason(TargetSource, "honest", "Succeeded");
  expect(proxy.requests).toEqual([]);
});

test("with a list, discovery dials only what is on it", async ({ lab, until }) => {
  const [listed, other] = [await inventory(), await inventory()];
  await lab.sandbox.startOperator({ args: [`--discovery-allow=${new URL(listed.origin).host}`] });
  await lab.apply(
    source("listed", { http: { url: listed.origin } }),
    source("other", { http: { url: other.origin } }),
  );
  await until.reason(TargetSource, "listed", "Succeeded");
  await until.reason(TargetSource, "other", "AddressRefused", /--discovery-allow/);
  expect(other.requests).toEqual([]);
});

test("with a selector, a Secret serves for just as long as it matches", async ({ lab, until }) => {
  const [server, api] = [await inventory([]), `127.0.0.1:${await freePort()}`];
  // The Cluster's own certificates have no label, and must serve all the same.
  const certManager = await CertManager.install(lab.sandbox);
  onTestFinished(() => certManager.stop());
  await certManager.addIssuer("ca", lab.namespace);
  await lab.sandbox.startOperator({
    args: ["--secret-selector=telemetry=yes", `--api-bind-address=${api}`],
  });
  const secretRef = { name: "credentials", key: "password" };
  await lab.addDevices(1);
  await lab.apply(
    ...stack().filter(({ kind }) => kind !== "Pipeline" && kind !== "Cluster"),
    cluster({ api: { tls: { issuerRef: "ca" } } }),
    pipeline({ outputs: { outputRefs: ["prometheus", "tagged"] } }),
    output({ configFrom: [{ path: "note", secretKeyRef: secretRef }] }, "tagged"),
    secret({ list: "[{name: one, address: '127.0.0.1:1'}]" }, "devices"),
    source("http", { http: { url: server.origin, auth: { token: { secretRef } } } }),
    source("stored", { source: { type: "Secret", secret: { name: "devices" } } }),
    source("hook", {
      http: { url: (await inventory()).origin },
      webhook: { enabled: true, auth: { bearer: { secretRef } } },
    }),
  );
  const refresh = async () => {
    const url = `http://${api}/api/v1/namespaces/${lab.namespace}/targetsources/hook/refresh`;
    const headers = { authorization: "Bearer s3cret-pa55word" };
    return (await fetch(url, { method: "POST", headers })).status;
  };
  const label = async (telemetry: string | null) => {
    for (const name of ["credentials", "devices"])
      await lab.patch(Secret, name, { metadata: { labels: { telemetry } } });
  };
  const warning = async () => (await lab.condition(TargetSource, "hook", "HasWarnings"))?.reason;
  const allRefused = async () => {
    for (const [kind, name] of [
      [TargetProfile, "default"],
      [Target, "device-0"],
      [Output, "tagged"],
      [TargetSource, "http"],
      [TargetSource, "stored"],
    ] as const)
      await until.reason(kind, name, "SecretNotAllowed", /telemetry=yes/);
    await expect.poll(warning).toBe("SecretNotAllowed");
    await expect.poll(refresh).toBe(401);
    await until.streams(0);
  };
  await allRefused();
  expect(server.requests).toEqual([]);

  await label("yes");
  await until.streams(1);
  await until.reason(Output, "tagged", "Accepted");
  await until.reason(TargetSource, "stored", "Succeeded");
  await expect.poll(() => server.requests.length).toBeGreaterThan(0);
  await expect.poll(warning).toBeUndefined();
  expect(await refresh()).toBe(202);

  await label(null);
  await allRefused();
});
