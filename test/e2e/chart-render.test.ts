import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { parse } from "yaml";
import { runHelm } from "../sandbox/helm/helm.ts";
import { CHART, EVERYTHING, objectsIn, PLAIN_MANIFEST, valuesFlag } from "./support/chart.ts";

const folder = mkdtempSync(join(tmpdir(), "chart-"));
afterAll(() => rmSync(folder, { recursive: true }));

const read = (path: string) => readFileSync(join(CHART, path), "utf8");
const helm = async (values: object, ...args: string[]) =>
  runHelm({ folder, kubeconfigPath: join(folder, "none") }, [
    ...args,
    await valuesFlag(folder, values),
  ]);

/** By `Kind namespace/name`. */
const byName = (yaml: string): Record<string, any> =>
  Object.fromEntries(
    objectsIn(yaml).map((it) => [
      `${it.kind} ${it.metadata.namespace ?? ""}/${it.metadata.name}`,
      it,
    ]),
  );
const render = async (values: object, release = "ops") =>
  byName(
    await helm({ crds: { install: false }, ...values }, "template", release, CHART, "-n=home"),
  );
const podOf = (objects: Record<string, any>) =>
  objects["Deployment home/ops-gnmic-operator"].spec.template.spec;

test("the chart passes Helm's lint, and has the operator's version", async () => {
  expect(await helm(EVERYTHING, "lint", "--strict", CHART)).toContain("0 chart(s) failed");
  const { version } = JSON.parse(read("../../packages/gnmic-operator/package.json"));
  expect(parse(read("Chart.yaml"))).toMatchObject({ version, appVersion: version });
});

test("the limits on Secrets and addresses become flags", async () => {
  const values = { secretSelector: "a in (b, c)", targetSource: { allow: ["*.a", "::1"] } };
  expect(podOf(await render(values)).containers[0].args).toEqual(
    expect.arrayContaining(["--secret-selector=a in (b, c)", "--discovery-allow=*.a,::1"]),
  );
});

test("the plain manifest, whose rights every sandbox uses, is what Helm renders", async () => {
  const rendered = byName(await helm({}, "template", "gnmic-operator", CHART, "-n=gnmic-system"));
  const plain = byName(readFileSync(PLAIN_MANIFEST, "utf8"));
  delete plain["Namespace /gnmic-system"];
  for (const { metadata } of [rendered, plain].flatMap(Object.values)) {
    delete metadata.labels;
    delete metadata.annotations?.["helm.sh/resource-policy"];
    metadata.annotations ??= {};
  }
  expect(plain).toEqual(rendered);
});

test("the right to write Secrets can be withheld", async () => {
  const verbs = async (values: object) =>
    (await render(values))["ClusterRole /ops-gnmic-operator-manager"].rules
      .filter(({ resources }: any) => resources.includes("secrets"))
      .flatMap((rule: any) => rule.verbs);
  expect(await verbs({})).toEqual(["get", "list", "watch", "create", "delete", "update"]);
  expect(await verbs({ rbac: { writeSecrets: false } })).toEqual(["get", "list", "watch"]);
});

test("with listed namespaces, only the plan route takes a cluster-wide right", async () => {
  const roles = async (values: object) =>
    Object.keys(await render({ watchNamespaces: ["123", "home"], ...values }))
      .filter((name) => /Role /.test(name))
      .sort();
  const namespaced = [
    "Role 123/ops-gnmic-operator-manager",
    "Role home/ops-gnmic-operator-leader-election",
    "Role home/ops-gnmic-operator-manager",
  ];
  expect(await roles({})).toEqual(namespaced);
  expect(await roles(EVERYTHING)).toEqual([
    "ClusterRole /ops-gnmic-operator-plan-route",
    ...namespaced,
  ]);
});

test("the Go operator's values are taken, and its names and selector kept", async () => {
  const objects = await render({
    image: { repository: "example.test/ours", tag: 20261219 },
    imagePullSecrets: {},
    api: { port: "" },
    webhook: { enabled: true, port: 9443 },
    certManager: { enabled: true, issuer: { create: true } },
    discovery: { chunkSize: 100, bufferSize: 10 },
  });
  expect(Object.keys(objects).sort()).toEqual([
    "ClusterRole /ops-gnmic-operator-manager",
    "ClusterRoleBinding /ops-gnmic-operator-manager",
    "Deployment home/ops-gnmic-operator",
    "PodDisruptionBudget home/ops-gnmic-operator",
    "Role home/ops-gnmic-operator-leader-election",
    "RoleBinding home/ops-gnmic-operator-leader-election",
    "Service home/ops-gnmic-operator-metrics",
    "ServiceAccount home/ops-gnmic-operator",
  ]);
  expect(objects["Deployment home/ops-gnmic-operator"].spec.selector.matchLabels).toEqual({
    "app.kubernetes.io/name": "gnmic-operator",
    "app.kubernetes.io/instance": "ops",
    "control-plane": "controller-manager",
  });
  expect(podOf(objects).containers[0].image).toBe("example.test/ours:20261219");
});

test("what a user adds reaches the pod as written", async () => {
  const text = `a: "b" #{{ .c }}\n- d`;
  const env = { name: "NOTE", value: text };
  const [volume, mount] = [
    { name: "ca", emptyDir: {} },
    { name: "ca", mountPath: "/ca" },
  ];
  const objects = await render({
    clusterDomain: "lab.test",
    serviceAccount: { create: false, name: "mine" },
    metrics: { enabled: false },
    nodeSelector: { note: text },
    extraArgs: [text],
    extraEnv: [env],
    extraVolumes: [volume],
    extraVolumeMounts: [mount],
  });
  expect(podOf(objects)).toMatchObject({
    serviceAccountName: "mine",
    nodeSelector: { note: text },
    volumes: [volume],
    containers: [
      {
        args: expect.arrayContaining([text, "--metrics-bind-address=0"]),
        env: [{ name: "CLUSTER_DOMAIN", value: "lab.test" }, env],
        volumeMounts: [mount],
      },
    ],
  });
  expect(objects["ClusterRoleBinding /ops-gnmic-operator-manager"].subjects).toMatchObject([
    { name: "mine" },
  ]);
});

test.for([
  [{}, 2, true],
  [{ leaderElection: { enabled: false } }, 1, false],
  [{ replicaCount: 0 }, 0, false],
  [{ replicaCount: 1 }, 1, false],
  [{ replicaCount: 3, disruptionBudget: false }, 3, false],
  // As with the reused values of a release that had no such key.
  [{ replicaCount: 2, disruptionBudget: null, affinity: null }, 2, true],
] as const)("%j runs %i, with a budget: %s", async ([values, replicas, budget]) => {
  const objects = await render(values);
  expect(objects["Deployment home/ops-gnmic-operator"].spec.replicas).toBe(replicas);
  expect("PodDisruptionBudget home/ops-gnmic-operator" in objects).toBe(budget);
});

test("replicas that must be on certain nodes are still kept apart, and never by force", async () => {
  const nodeAffinity = {
    requiredDuringSchedulingIgnoredDuringExecution: { nodeSelectorTerms: [{}] },
  };
  const pod = podOf(await render({ affinity: { nodeAffinity } }));
  expect(pod.topologySpreadConstraints).toMatchObject([{ whenUnsatisfiable: "ScheduleAnyway" }]);
  expect(pod.affinity).toEqual({
    nodeAffinity,
    podAntiAffinity: { preferredDuringSchedulingIgnoredDuringExecution: expect.any(Array) },
  });
});

test.for([
  { affinity: { podAntiAffinity: {} } },
  {
    affinity: {
      nodeAffinity: { preferredDuringSchedulingIgnoredDuringExecution: [{ weight: 1 }] },
    },
  },
  { topologySpreadConstraints: [{ maxSkew: 2 }] },
])("%j replaces the default spread", async (values) => {
  const { affinity, topologySpreadConstraints } = podOf(await render(values));
  expect({ affinity, topologySpreadConstraints }).toEqual(values);
});

test("the oldest Kubernetes is the one in the docs, a vendor's build of it included", async () => {
  const minor = Number(/Kubernetes 1\.(\d+) or later/.exec(read("../../docs/install.md"))?.[1]);
  const on = (version: string) => helm({}, "template", CHART, `--kube-version=${version}`);
  expect(await on(`1.${minor}.0-gke.1`)).toContain("kind: Deployment");
  await expect(on(`1.${minor - 1}.9`)).rejects.toThrow("kubeVersion");
});

test("the longest release name gives Services valid names", async () => {
  const services = Object.values(await render({}, "a".repeat(53))).filter(
    ({ kind }) => kind === "Service",
  );
  expect(services.map(({ metadata }) => metadata.name.length)).toEqual([63, 63]);
});

test("alerts and the dashboard are passed on unchanged, and a port with no peers is closed", async () => {
  const prometheusRule = { enabled: true, namespace: "monitoring", labels: { release: "prom" } };
  const objects = await render({
    ...EVERYTHING,
    metrics: { ...EVERYTHING.metrics, prometheusRule },
  });
  const rule = objects["PrometheusRule monitoring/ops-gnmic-operator"];
  expect(rule.metadata.labels).toMatchObject({ release: "prom" });
  expect(rule.spec).toEqual(parse(read("files/alerts.yaml")));
  expect(objects["ConfigMap home/ops-gnmic-operator-dashboard"].data).toEqual({
    "gnmic-operator.json": read("files/dashboard.json"),
  });

  const { selector, endpoints } = objects["ServiceMonitor home/ops-gnmic-operator"].spec;
  expect(objects["Service home/ops-gnmic-operator-metrics"]).toMatchObject({
    metadata: { labels: selector.matchLabels },
    spec: { ports: [{ name: endpoints[0].port }] },
  });
  expect(objects["NetworkPolicy home/ops-gnmic-operator"].spec.ingress).toEqual([
    { from: [{ namespaceSelector: {} }], ports: [{ port: "metrics" }] },
  ]);
});

test.for([
  [{ watchNamespace: ["lab"] }, /watchNamespace\b.*not allowed/],
  [{ watchNamespaces: ["a,b"] }, /watchNamespaces.0/],
  [{ kubeApi: { qps: 0 } }, /kubeApi.qps/],
  [{ replicaCount: 2, leaderElection: { enabled: false } }, /needs leaderElection/],
  [{ api: { port: 0, planRoute: { enabled: true } } }, /needs api\.port/],
  [{ metrics: { port: 8082 } }, /must differ/],
] as const)("%j is refused", async ([values, cause]) => {
  await expect(render(values)).rejects.toThrow(cause);
});
