import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Cluster, Output } from "@gnmic-ts/gnmic-api";
import { expect } from "vitest";
import { logIn } from "../sandbox/account.ts";
import { runHelm } from "../sandbox/helm/helm.ts";
import { BIN } from "../sandbox/operator-process.ts";
import { CRDS } from "../sandbox/sandbox.ts";
import { CHART, PLAIN_MANIFEST, valuesFlag } from "./support/chart.ts";
import { output, pipeline, sandboxTest, type Lab } from "./support/index.ts";

const test = sandboxTest({ crds: [], operator: false });

const HOME = "operators";
const NAME = "ops-gnmic-operator";
const OURS = "--selector=app.kubernetes.io/instance=ops";
const RESTRICTED = "pod-security.kubernetes.io/enforce=restricted";

/** The release `ops`, as its administrator sees it. */
function release({ sandbox }: Lab) {
  const { plane } = sandbox;
  const helm = (...args: string[]) => runHelm(plane, [`--namespace=${HOME}`, ...args]);
  const kubectl = (...args: string[]) => plane.kubectl([`--namespace=${HOME}`, ...args]);
  const get = async (...args: string[]) => JSON.parse(await kubectl("get", "-o=json", ...args));
  const pod = async () => (await get("deployment", NAME)).spec.template.spec;
  return {
    helm,
    kubectl,
    get,
    pod,
    upgrade: async (values: object, chart = CHART) =>
      helm("upgrade", "--install", "ops", chart, await valuesFlag(plane.folder, values)),
    admit: (spec: object) =>
      plane.kubectl(
        ["create", `--namespace=${HOME}`, "--dry-run=server", "-f", "-"],
        JSON.stringify({ apiVersion: "v1", kind: "Pod", metadata: { name: "try" }, spec }),
      ),

    /** Does the kubelet's part for the Deployment, but with every port on loopback. */
    run: async () => {
      const { serviceAccountName, containers } = await pod();
      const { args, env = [], livenessProbe, readinessProbe } = containers[0];
      const operator = await sandbox.startOperator({
        command: [
          process.execPath,
          BIN,
          ...args.map((arg: string) => arg.replace(/=:\d+$/, "=127.0.0.1:0")),
        ],
        env: Object.fromEntries(env.map(({ name, value }: any) => [name, value])),
        kubeconfigPath: (await logIn(plane, HOME, serviceAccountName)).kubeconfigPath,
      });
      for (const { httpGet } of [livenessProbe, readinessProbe]) {
        expect(args).toContain(`--health-probe-bind-address=:${httpGet.port}`);
        expect(await operator.probe(httpGet.path)).toBe(true);
      }
      return operator;
    },
  };
}

/** An earlier chart, in which Targets had another short name. */
async function olderChart(folder: string) {
  const chart = join(folder, "older-chart");
  await cp(CHART, chart, { recursive: true });
  const path = join(chart, "files/crds/targets.operator.gnmic.dev.yaml");
  const crd = await readFile(path, "utf8");
  await writeFile(path, crd.replace("- gtg", "- old"));
  return chart;
}

test("Helm installs, upgrades and uninstalls an operator that works", async ({ lab, until }) => {
  const { helm, kubectl, get, pod, upgrade, admit, run } = release(lab);
  const shortNames = async () =>
    (await get("crd", "targets.operator.gnmic.dev")).spec.names.shortNames;
  await kubectl("create", "namespace", HOME);
  await kubectl("label", "namespace", HOME, RESTRICTED);

  const notes = await upgrade(
    { webhook: { enabled: true }, api: { planRoute: { enabled: true } } },
    await olderChart(lab.sandbox.plane.folder),
  );
  expect(notes).toMatch(/is in no registry.*no effect here: webhook/s);
  await kubectl("wait", "--for=condition=Established", "--timeout=2m", "crd", "--all");
  expect(await shortNames()).toEqual(["old"]);
  expect((await get("deployment", NAME)).spec.replicas).toBe(2);
  expect((await get("poddisruptionbudget", NAME)).spec.maxUnavailable).toBe(1);
  const spec = await pod();
  await admit(spec);
  await expect(admit({ ...spec, securityContext: {} })).rejects.toThrow("violates PodSecurity");

  const everywhere = await run();
  await until.running(1);
  const operator = `--as=system:serviceaccount:${HOME}:${NAME}`;
  for (const review of ["tokenreviews", "subjectaccessreviews"]) {
    expect(await kubectl("auth", "can-i", "create", review, operator)).toBe("yes\n");
  }
  expect((await get("leases")).items).toHaveLength(1);
  expect(await everywhere.stop()).toBe(0);

  // Narrowed to one namespace, it has no cluster-wide right left.
  await upgrade({
    watchNamespaces: [lab.namespace],
    clusterDomain: "lab.test",
    metrics: { dashboard: { enabled: true } },
    networkPolicy: { enabled: true },
  });
  expect(await shortNames()).toEqual(["gtg"]);
  expect((await get("clusterroles,clusterrolebindings", OURS)).items).toEqual([]);
  const narrowed = await run();
  const bus = (namespace: string) =>
    output({ type: "nats", serviceRef: { name: "mq", namespace } }, "bus");
  await lab.apply(bus("default"), pipeline({ outputs: { outputRefs: ["prometheus", "bus"] } }));
  await until.reason(Output, "bus", "ServiceUnreadable", /namespace default cannot be read/);
  await lab.addDevices(1);
  await until.clusterStatus({ streamingTargets: 2 });
  await lab.kubectl("create", "service", "clusterip", "mq", "--tcp=4222");
  await lab.apply(bus(lab.namespace));
  await expect
    .poll(async () => JSON.stringify(await lab.pod(0).read("/config/outputs")))
    .toContain(`mq.${lab.namespace}.svc.lab.test:4222`);
  await narrowed.stop();

  // Helm keeps each revision in a Secret, which holds 1 MiB.
  const { data } = await get("secret", "sh.helm.release.v1.ops.v2");
  expect(Buffer.from(data.release, "base64").length).toBeLessThan(2 ** 19);

  await upgrade({ leaderElection: { enabled: false } });
  const alone = (await get("deployment", NAME)).spec;
  expect([alone.replicas, alone.strategy]).toEqual([1, { type: "Recreate" }]);
  expect((await get("poddisruptionbudgets")).items).toEqual([]);

  await helm("uninstall", "ops");
  const kinds = "deployments,services,serviceaccounts,roles,clusterroles";
  expect((await get(kinds, "--all-namespaces", OURS)).items).toEqual([]);
  expect((await get("crds")).items).toHaveLength(CRDS.length);
  expect(await lab.get(Cluster, "main")).toMatchObject({ status: { streamingTargets: 2 } });
});

test("kubectl applies the plain manifest, whose pod its own namespace admits", async ({ lab }) => {
  const apply = ["apply", "--server-side", "--warnings-as-errors", `--filename=${PLAIN_MANIFEST}`];
  expect(await lab.sandbox.plane.kubectl(apply)).toContain("deployment.apps/gnmic-operator");
});
