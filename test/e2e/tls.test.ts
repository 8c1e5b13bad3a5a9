import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { ConfigMap, Secret } from "@gnmic-ts/controller-runtime";
import { freePort, TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { Cluster, Target } from "@gnmic-ts/gnmic-api";
import { Certificate } from "@gnmic-ts/gnmic-plan";
import { expect, onTestFinished } from "vitest";
import { sign } from "../sandbox/cert-manager/authority.ts";
import { CertManager } from "../sandbox/cert-manager/cert-manager.ts";
import { generateSelfSigned, type KeyPair } from "../sandbox/devices/self-signed.ts";
import { findCollector } from "../sandbox/kubelet/collector-choice.ts";
import { cluster, type Lab, proxied, sandboxTest } from "./support/index.ts";
import {
  bundle,
  issued,
  knock,
  knockAtPod,
  podName,
  podUids,
  REFUSED,
  rolls,
  template,
} from "./tls.fixture.ts";

const test = sandboxTest({ operator: false });
const collector = findCollector();

const API = { api: { tls: { issuerRef: "ca" } } };
const CLIENT = { commonName: "someone", dnsNames: ["someone"], usages: ["client auth"] };
const DEVICE = { commonName: "device", ipAddresses: ["127.0.0.1"], usages: ["server auth"] };

async function setUp(lab: Lab) {
  const certManager = await CertManager.install(lab.sandbox);
  onTestFinished(() => certManager.stop());
  const authority = await certManager.addIssuer("ca", lab.namespace);
  return { certManager, authority, ...(await proxied(lab)) };
}

const certificateNames = async (lab: Lab) =>
  (await lab.list(Certificate)).map(({ metadata }) => metadata.name);

test("the REST API takes only known clients, through scaling, renewals and a new issuer", async ({
  lab,
  until,
}) => {
  const { certManager, authority, start } = await setUp(lab);
  const [guests, strangers] = [await generateSelfSigned(), await generateSelfSigned()];
  await lab.apply(bundle("guests", guests.cert));
  await start();
  const api = { tls: { issuerRef: "ca", bundleRef: "guests" } };
  await until.running(2, { api });
  expect(await lab.condition(Cluster, "main", "CertificatesReady")).toMatchObject({
    status: "True",
  });
  expect(await knockAtPod(lab, authority.cert)).toEqual(REFUSED);
  expect(await knockAtPod(lab, authority.cert, await sign(strangers, CLIENT))).toEqual(REFUSED);
  expect(await knockAtPod(lab, authority.cert, await sign(guests, CLIENT))).toBe(200);

  const [before, [first]] = [await template(lab), await podUids(lab)];
  await certManager.renew(lab.namespace, "gnmic-main-operator-tls");
  await lab.addDevices(1);
  await until.streams(1);
  expect(until.opened()).toBe(1);
  await lab.apply(cluster({ api, replicas: 2 }));
  await until.clusterStatus({ readyReplicas: 2, streamingTargets: 3 });
  expect(await template(lab)).toEqual(before);
  expect(await podUids(lab)).toContain(first);

  await rolls(lab, () => certManager.renew(lab.namespace, "gnmic-main-api-tls"));
  const next = await certManager.addIssuer("next");
  const tls = { issuerRef: "next", issuerKind: "ClusterIssuer" };
  await rolls(lab, () => lab.apply(cluster({ api: { tls }, replicas: 2 })));
  expect(await knockAtPod(lab, next.cert, await sign(next, CLIENT))).toBe(200);
  expect(await knockAtPod(lab, next.cert, await sign(guests, CLIENT))).toEqual(REFUSED);
  await lab.addDevices(1);
  await until.streams(1);
  expect(until.doubled()).toEqual([]);
});

test("without cert-manager's issuer the old pod is served, and what is removed while the operator is away is pruned", async ({
  lab,
  until,
}) => {
  const { certManager, start } = await setUp(lab);
  const operator = await start();
  await until.running(1);
  await lab.apply(cluster({ api: { tls: { issuerRef: "late" } } }));
  await until.reason(Cluster, "main", "CertificatesPending", /Issuer "late": Its issuer does not/);
  await lab.addDevices(1);
  await until.streams(1);
  await rolls(lab, () => certManager.addIssuer("late", lab.namespace));
  await until.reason(Cluster, "main", "ClusterReady");
  expect(await certificateNames(lab)).toEqual(["gnmic-main-api-tls", "gnmic-main-operator-tls"]);

  await operator.kill();
  await lab.apply(cluster());
  await rolls(lab, start);
  await expect.poll(() => certificateNames(lab)).toEqual([]);
  await expect.poll(() => lab.get(ConfigMap, "gnmic-main-controller-ca")).toBeUndefined();
  await until.reason(Cluster, "main", "ClusterReady");
  await expect.poll(() => lab.condition(Cluster, "main", "CertificatesReady")).toBeUndefined();
});

test("devices get the client certificate, renewed too, and no pod gets a target before its files", async ({
  lab,
  until,
}) => {
  const { certManager, authority, start } = await setUp(lab);
  const roots = await generateSelfSigned();
  const tls = { ...(await sign(roots, DEVICE)), clientCa: authority.cert };
  await start();
  const [plain] = await until.running(1);
  const { writes } = lab.pod(0).traffic;

  await lab.apply(cluster({ clientTLS: { issuerRef: "ca", bundleRef: "roots" } }));
  await until.reason(Cluster, "main", "ConfigMapNotFound", /spec.clientTLS.bundleRef/);
  const secure = await lab.addDevices(1, { tls });
  await until.reason(Target, "device-1", "AwaitingTLSFiles");
  expect([lab.pod(0).traffic.writes, plain!.streams.length]).toEqual([writes, 1]);

  await lab.delete(Target, plain!.name);
  await rolls(lab, () => lab.apply(bundle("roots", roots.cert)));
  await until.streams(1, secure);

  // This device trusts only the renewed certificate's authority.
  const next = await certManager.addIssuer("ca", lab.namespace);
  await lab.delete(Target, "device-1");
  await rolls(lab, () => certManager.renew(lab.namespace, "gnmic-main-client-tls"));
  await until.streams(1, await lab.addDevices(1, { tls: { ...tls, clientCa: next.cert } }));
});

test("a bundle verifies the pods beside the issuer's ca.crt", async ({ lab, until }) => {
  const { authority, start } = await setUp(lab);
  await lab.apply(bundle("roots", authority.cert));
  const operator = await start();
  await until.running(1, { api: { tls: { issuerRef: "ca", bundleRef: "roots" } } });
  await operator.kill();
  const data = { "ca.crt": btoa((await generateSelfSigned()).cert) };
  for (const role of ["api", "operator"])
    await lab.patch(Secret, `gnmic-main-${role}-tls`, { data });
  await rolls(lab, start);
  await lab.addDevices(1);
  await until.streams(1);
});

test("the files of GNMIC_TLS_* are presented and trusted", async ({ lab, until }) => {
  const { authority, options } = await setUp(lab);
  const root = await generateSelfSigned();
  const client = await sign(root, CLIENT);
  const files = { GNMIC_TLS_CERT: client.cert, GNMIC_TLS_KEY: client.key, GNMIC_TLS_CA: root.cert };
  const env: Record<string, string> = {};
  for (const [name, pem] of Object.entries(files)) {
    writeFileSync((env[name] = join(lab.sandbox.plane.folder, name)), pem);
  }
  await lab.sandbox.startOperator({ ...options, env });
  await until.running(1, API);
  expect(await knockAtPod(lab, authority.cert, client)).toBe(200);

  // With its own certificate spoilt, only the files let the operator refill a restarted pod.
  const stranger = await sign(await generateSelfSigned(), CLIENT);
  const data = { "tls.crt": btoa(stranger.cert), "tls.key": btoa(stranger.key) };
  await lab.patch(Secret, "gnmic-main-operator-tls", { data });
  await lab.addDevices(1);
  await until.streams(1);
  await lab.pod(0).crash();
  await expect.poll(() => until.opened()).toBeGreaterThanOrEqual(3);
});

test.runIf("gnmic" in collector)(
  "real gNMIc enforces config.yaml on both of its servers",
  async ({ lab, until }) => {
    const { authority, start } = await setUp(lab);
    const devices = await generateSelfSigned();
    await lab.apply(bundle("devices", devices.cert));
    await start();
    const tls = { issuerRef: "ca", bundleRef: "devices" };
    await until.running(1, { ...API, grpcTunnel: { port: 57401, tls } });
    const pod = lab.pod(0);

    const dialTunnel = async (client?: KeyPair) => {
      const servername = `gnmic-main-grpc-tunnel.${lab.namespace}.svc`;
      const options = { host: pod.ip, port: 57401, servername, ca: authority.cert };
      const socket = connect({ ...options, ALPNProtocols: ["h2"], ...client });
      const outcome = await once(socket, "data").then(
        () => socket.getPeerX509Certificate()?.serialNumber,
        ({ code }) => code,
      );
      socket.destroy();
      return outcome;
    };
    const { serialNumber } = new X509Certificate((await issued(lab, "tunnel")).cert);
    expect(await dialTunnel(await sign(devices, CLIENT))).toBe(serialNumber);
    expect(await dialTunnel()).toEqual(REFUSED);

    // The sandbox ends the REST API's TLS itself, so this runs gNMIc apart, on the pod's files.
    const [port, { folder }] = [await freePort(), lab.sandbox.plane];
    const config = readFileSync(pod.path("/etc/gnmic/config/config.yaml"), "utf8")
      .replace(/^tunnel-server:[^]*/m, "")
      .replace(":7890", `127.0.0.1:${port}`)
      .replaceAll(/\/etc\/gnmic\/\S+/g, (path) => pod.path(path));
    const file = join(folder, "tls.yaml");
    writeFileSync(file, config);
    const binary = "gnmic" in collector ? collector.gnmic : "";
    const gnmic = new TetheredProcess(binary, ["collector", "--config", file], {
      cwd: folder,
      env: { HOME: folder },
    });
    onTestFinished(() => gnmic.kill());
    const server = { host: "127.0.0.1", port, servername: podName(lab), ca: authority.cert };
    const operator = await issued(lab, "operator");
    await expect.poll(() => knock({ ...server, ...operator })).toBe(200);
    expect(await knock(server)).toEqual(REFUSED);
    expect(await knock({ ...server, ...(await sign(devices, CLIENT)) })).toEqual(REFUSED);
  },
);
