import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { ConfigMap, Pod, Secret } from "@gnmic-ts/controller-runtime";
import { Cluster } from "@gnmic-ts/gnmic-api";
import { Certificate } from "@gnmic-ts/gnmic-plan";
import { describe, expect } from "vitest";
import { CertManager } from "../sandbox/cert-manager/cert-manager.ts";
import { cluster, type Lab, sandboxTest, secret, stack, type Steps } from "./support/index.ts";
import {
  editionOfPod,
  knockAtPod,
  OWN_CA,
  podUids,
  REFUSED,
  requestRenewal,
  secretNames,
} from "./tls.fixture.ts";

const test = sandboxTest({ operator: false });

const start = (lab: Lab) =>
  lab.sandbox.startOperator({ args: [`--watch-namespaces=${lab.namespace}`] });
const roots = async (lab: Lab) =>
  (await lab.get(ConfigMap, "gnmic-main-api-ca"))?.data?.["ca.crt"] ?? "";
const rootCount = async (lab: Lab) => (await roots(lab)).split("BEGIN").length - 1;

/** Makes a change, and waits for the end of the rollout that it causes. */
async function rolledOut(lab: Lab, until: Steps, change: () => Promise<unknown>) {
  const before = await podUids(lab);
  await change();
  const state = async () => ({
    old: (await podUids(lab)).filter((uid) => before.includes(uid)),
    rollout: (await lab.condition(Cluster, "main", "RolledOut"))?.reason,
  });
  await expect.poll(state).toEqual({ old: [], rollout: "RolloutComplete" });
  await until.streams(1);
}

/** Only an operator that reaches the pods can start a new device. */
async function reachesPods(lab: Lab, until: Steps) {
  await lab.addDevices(1);
  await until.streams(1);
}

describe("api.tls: {}", () => {
  test("admits only this Cluster's operator, and mounts no key but the pod's own", async ({
    lab,
    until,
  }) => {
    await start(lab);
    await lab.apply(cluster(OWN_CA, "other"));
    await until.running(1, OWN_CA);
    await until.reason(Cluster, "other", "ClusterReady");
    const operatorOf = async (name: string) => {
      const { data = {} } = (await lab.get(Secret, await editionOfPod(lab, name)))!;
      return { cert: atob(data["operator.crt"]!), key: atob(data["operator.key"]!) };
    };
    const ca = await roots(lab);
    expect(await knockAtPod(lab, ca, await operatorOf("main"))).toBe(200);
    expect(await knockAtPod(lab, ca, await operatorOf("other"))).toEqual(REFUSED);
    expect(await knockAtPod(lab, ca)).toEqual(REFUSED);
    const files = readdirSync(dirname(lab.pod(0).path("/etc/gnmic/config")), {
      recursive: true,
      encoding: "utf8",
    });
    expect(files.filter((it) => it.endsWith(".key"))).toEqual(["tls/tls.key"]);
    expect(JSON.stringify(await lab.list(Pod))).not.toContain("api-ca");
    expect(await lab.condition(Cluster, "main", "HasWarnings")).toBeUndefined();
  });

  test("a renewal that stalls leaves the old pod within reach of a new operator", async ({
    lab,
    until,
  }) => {
    const operator = await start(lab);
    const devices = await until.running(2, OWN_CA);
    const [first, firstRoot] = [await editionOfPod(lab), await roots(lab)];
    // The sandbox cannot mount this, so the extra pod never starts.
    const podTemplate = {
      volumes: [{ name: "late", configMap: { name: "late" } }],
      volumeMounts: [{ name: "late", mountPath: "/late" }],
    };
    await lab.apply(cluster({ ...OWN_CA, podTemplate }));
    await requestRenewal(lab);
    await expect.poll(() => rootCount(lab)).toBe(2);
    await requestRenewal(lab);
    await expect.poll(() => rootCount(lab)).toBe(3);
    await operator.kill();
    await start(lab);
    await reachesPods(lab, until);
    expect(until.opened(devices)).toBe(0);
    await lab.pod(0).crash();
    await expect.poll(() => until.opened(devices)).toBe(2);
    expect(await editionOfPod(lab)).toBe(first);

    await rolledOut(lab, until, () =>
      lab.apply({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: "late" } }),
    );
    expect(devices.map(({ opened }) => opened)).toEqual([3, 3]);
    expect(until.doubled()).toEqual([]);
    await expect
      .poll(() => secretNames(lab))
      .toEqual([await editionOfPod(lab), "gnmic-main-api-ca"].sort());
    await expect.poll(() => rootCount(lab)).toBe(1);
    expect(await roots(lab)).not.toBe(firstRoot);
  });

  test("lost and damaged Secrets are made again", async ({ lab, until }) => {
    const operator = await start(lab);
    const devices = await until.running(1, OWN_CA);
    const [edition, pods] = [await editionOfPod(lab), await podUids(lab)];
    const key = async () => atob((await lab.get(Secret, edition))?.data?.["operator.key"] ?? "");
    await lab.delete(Secret, edition);
    await expect.poll(key).toContain("PRIVATE KEY");
    await lab.patch(Secret, edition, { data: { "operator.key": btoa("spoilt") } });
    await expect.poll(key).toContain("PRIVATE KEY");
    await operator.kill();
    await start(lab);
    await reachesPods(lab, until);
    expect([await podUids(lab), until.opened(devices)]).toEqual([pods, 0]);

    await rolledOut(lab, until, () =>
      lab.patch(Secret, "gnmic-main-api-ca", { data: { "ca.key": btoa("spoilt") } }),
    );
    expect([until.opened(devices), until.doubled()]).toEqual([2, []]);
  });

  test("pods that no key is left for are replaced, and their devices are never doubled", async ({
    lab,
    until,
  }) => {
    const operator = await start(lab);
    await until.running(4, { ...OWN_CA, replicas: 2, targetDistribution: { failoverAfter: "1s" } });
    await until.targetsReady(4);
    await operator.kill();
    for (const name of await secretNames(lab)) await lab.delete(Secret, name);
    await rolledOut(lab, until, () => start(lab));
    await reachesPods(lab, until);
    expect(until.doubled()).toEqual([]);
  });

  test("another's Secret of that name is left alone", async ({ lab, until }) => {
    await start(lab);
    await until.running(1);
    await lab.apply(secret({ theirs: "yes" }, "gnmic-main-api-ca"));
    const theirs = await lab.get(Secret, "gnmic-main-api-ca");
    await lab.apply(cluster(OWN_CA));
    await until.reason(Cluster, "main", "SecretNotOurs", /"gnmic-main-api-ca".*delete or rename/);
    await reachesPods(lab, until);
    expect(await lab.get(Secret, "gnmic-main-api-ca")).toEqual(theirs);
    await rolledOut(lab, until, () => lab.delete(Secret, "gnmic-main-api-ca"));
  });

  test("a Cluster moves to an issuer and back, across restarts", async ({
    lab,
    until,
    onTestFinished,
  }) => {
    const certManager = await CertManager.install(lab.sandbox);
    onTestFinished(() => certManager.stop());
    await certManager.addIssuer("ca", lab.namespace);
    let operator = await start(lab);
    const devices = await until.running(1, OWN_CA);
    const moveTo = (spec: Record<string, unknown>) =>
      rolledOut(lab, until, async () => {
        await lab.apply(cluster(spec));
        await expect.poll(() => podUids(lab)).toHaveLength(2);
        await operator.kill();
        operator = await start(lab);
      });
    await moveTo({ api: { tls: { issuerRef: "ca" } } });
    await expect.poll(() => secretNames(lab)).toEqual(["gnmic-main-api-tls"]);
    // Server-side apply turns a block that it has emptied into null, and refuses that.
    await moveTo({ api: { tls: { issuerRef: "" } } });
    await expect.poll(() => lab.list(Certificate)).toEqual([]);
    expect([until.opened(devices), until.doubled()]).toEqual([4, []]);
  });
});

test("an open API is warned of until an annotation accepts it", async ({ lab, until }) => {
  await start(lab);
  await until.running(1);
  const warning = async () => (await lab.condition(Cluster, "main", "HasWarnings"))?.reason;
  await lab.kubectl("annotate", "gcl/main", "operator.gnmic.dev/allow-open-api-");
  await expect.poll(warning).toBe("CredentialsExposed");
  await lab.kubectl("annotate", "gcl/main", "operator.gnmic.dev/allow-open-api=true");
  await expect.poll(warning).toBeUndefined();
});

test("without the right to write Secrets, only a Cluster with its own CA fails", async ({
  lab,
  until,
}) => {
  const role = JSON.parse(await lab.kubectl("get", "clusterrole/gnmic-operator-manager", "-ojson"));
  const writes = role.rules.pop();
  expect(writes).toMatchObject({ resources: ["secrets"], verbs: ["create", "delete", "update"] });
  await lab.kubectl(
    "patch",
    "clusterrole/gnmic-operator-manager",
    "-p",
    JSON.stringify({ rules: role.rules }),
  );
  await start(lab);
  await lab.apply(...stack(), cluster(OWN_CA, "closed"));
  await until.reason(Cluster, "closed", "SecretsForbidden", /rbac.writeSecrets/);
  await reachesPods(lab, until);
  await lab.sandbox.account.grant([writes]);
  await until.reason(Cluster, "closed", "ClusterReady");
});
