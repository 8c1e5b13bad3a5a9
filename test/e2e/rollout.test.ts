import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  ConfigMap,
  Namespace,
  Pod,
  PodDisruptionBudget,
  Service,
  StatefulSet,
} from "@gnmic-ts/controller-runtime";
import { Cluster, Output, Pipeline } from "@gnmic-ts/gnmic-api";
import { expect } from "vitest";
import { cluster, output, pipeline, sandboxTest, subscription } from "./support/index.ts";
import { podUids, rolls, template } from "./tls.fixture.ts";

const test = sandboxTest();

test("pods pass the restricted Pod Security level, and take their podTemplate", async ({
  lab,
  until,
}) => {
  const labels = { "pod-security.kubernetes.io/enforce": "restricted" };
  await lab.sandbox.client.patch(Namespace, { name: lab.namespace }, { metadata: { labels } });
  const pod = {
    nodeSelector: { role: "telemetry" },
    tolerations: [{ key: "dedicated", operator: "Exists" }],
    affinity: {
      podAntiAffinity: {
        requiredDuringSchedulingIgnoredDuringExecution: [{ topologyKey: "zone" }],
      },
    },
    topologySpreadConstraints: [
      { maxSkew: 1, topologyKey: "zone", whenUnsatisfiable: "ScheduleAnyway" },
    ],
    imagePullSecrets: [{ name: "registry" }],
    serviceAccountName: "collector",
  };
  const podTemplate = {
    ...pod,
    labels: { team: "net", "operator.gnmic.dev/cluster": "other" },
    annotations: { note: "hello" },
    imagePullPolicy: "Never",
    securityContext: { runAsUser: 1000, fsGroup: null },
    containerSecurityContext: { readOnlyRootFilesystem: true },
    volumes: [{ name: "spool", emptyDir: {} }],
    volumeMounts: [{ name: "spool", mountPath: "/spool" }],
  };
  await until.running(1, { podTemplate });

  const { metadata, spec } = (await lab.get(Pod, "gnmic-main-0"))!;
  expect(metadata).toMatchObject({
    labels: { team: "net", "operator.gnmic.dev/cluster": "main" },
    annotations: { note: "hello" },
  });
  expect(spec).toMatchObject({
    ...pod,
    tolerations: expect.arrayContaining(pod.tolerations),
    volumes: [{ name: "config" }, { name: "spool" }],
    containers: [
      {
        imagePullPolicy: "Never",
        securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false },
        volumeMounts: [{ name: "config" }, { mountPath: "/spool" }],
      },
    ],
  });
  expect(spec?.securityContext).toEqual({
    runAsNonRoot: true,
    runAsUser: 1000,
    runAsGroup: 65_532,
    seccompProfile: { type: "RuntimeDefault" },
  });

  await lab.apply(cluster({ podTemplate: { securityContext: { runAsUser: 0 } } }));
  await expect.poll(() => lab.kubectl("get", "events")).toMatch(/violates PodSecurity "restricted/);
});

test("a change to the pod rolls it and leaves each device where it was; other changes roll nothing", async ({
  lab,
  until,
}) => {
  await until.running(6, { replicas: 2 });
  const [uids, before] = [await podUids(lab), await template(lab)];
  await lab.apply(
    cluster({ replicas: 3 }),
    output({}, "second"),
    subscription({ sampleInterval: "5s" }),
  );
  await lab.apply(pipeline({ outputs: { outputRefs: ["prometheus", "second"] } }));
  await until.loads(2, 2, 2);
  await expect.poll(() => lab.list(Service)).toHaveLength(3);
  expect([await template(lab), (await podUids(lab)).slice(0, 2)]).toEqual([before, uids]);
  await until.streams(1);
  for (const device of lab.devices) device.resetCounts();

  const placement = await lab.placement();
  let spec = { replicas: 3 };
  for (const change of [
    { env: [{ name: "TZ", value: "CET" }] },
    { image: "ghcr.io/openconfig/gnmic:0.47.1", resources: { limits: { cpu: "0.5" } } },
    { api: { restPort: 7891 }, grpcTunnel: { port: 57_401 } },
  ]) {
    spec = { ...spec, ...change };
    await rolls(lab, () => lab.apply(cluster(spec)));
    await lab.kubectl("wait", "cluster/main", "--for=condition=RolledOut", "--timeout=90s");
    await until.reason(Cluster, "main", "ClusterReady");
  }
  await until.streams(1);
  // The extra pod takes a moment to go.
  await expect.poll(() => lab.placement()).toEqual(placement);
  expect(until.doubled()).toEqual([]);

  expect([await lab.list(Service), await lab.list(PodDisruptionBudget)]).toMatchObject([
    { length: 4 },
    { length: 1 },
  ]);
  await rolls(lab, () => lab.apply(cluster({ replicas: 3, disruptionBudget: false })));
  expect(await template(lab)).toEqual(before);
  await expect.poll(() => lab.list(Service)).toHaveLength(3);
  await expect.poll(() => lab.list(PodDisruptionBudget)).toEqual([]);
});

test("a template that is refused, or never starts, touches no device", async ({ lab, until }) => {
  await until.running(4, { replicas: 2 });
  const rolledOut = () => lab.condition(Cluster, "main", "RolledOut");

  await lab.apply(
    cluster({ replicas: 2, api: { restPort: 7891 }, podTemplate: { tolerations: [{ kye: "a" }] } }),
  );
  await until.reason(Cluster, "main", "ObjectRefused", /StatefulSet gnmic-main.*kye/);
  expect(await rolledOut()).toMatchObject({ status: "False", reason: "ObjectRefused" });
  expect((await lab.get(Service, "gnmic-main"))?.spec?.ports).toMatchObject([{ port: 7890 }]);
  expect((await lab.get(ConfigMap, "gnmic-main-config"))?.data?.["config.yaml"]).toContain(":7890");

  const podTemplate = {
    volumes: [{ name: "absent", configMap: { name: "absent" } }],
    volumeMounts: [{ name: "absent", mountPath: "/absent" }],
  };
  await lab.apply(cluster({ replicas: 2, podTemplate }));
  await expect
    .poll(async () => (await lab.get(StatefulSet, "gnmic-main"))?.status?.updatedReplicas)
    .toBe(1);
  await until.reason(Cluster, "main", "ClusterReady");
  expect(await rolledOut()).toMatchObject({ status: "False" });
  await expect
    .poll(async () => (await lab.get(Pod, "gnmic-main-2"))?.metadata.labels)
    .toMatchObject({ "operator.gnmic.dev/extra-pod": "true" });
  expect((await lab.get(Cluster, "main"))?.status).toMatchObject({ replicas: 2, readyReplicas: 2 });

  await lab.apply(cluster({ replicas: 2 }));
  await expect.poll(rolledOut).toMatchObject({ status: "True" });
  expect([lab.streams(), until.opened()]).toEqual([[1, 1, 1, 1], 0]);
});

test("scaling goes on beside a template that is refused", async ({ lab, until }) => {
  await until.running(4, { replicas: 1 });
  await lab.apply(cluster({ replicas: 2, podTemplate: { tolerations: [{ kye: "a" }] } }));
  await until.loads(2, 2);
  await until.reason(Cluster, "main", "ObjectRefused");
});

test("a Service that is refused is its Output's fault, and stops nothing else", async ({
  lab,
  until,
}) => {
  const named = {
    apiVersion: "admissionregistration.k8s.io/v1",
    metadata: { name: lab.namespace },
  };
  const services = {
    apiGroups: [""],
    apiVersions: ["v1"],
    operations: ["CREATE", "UPDATE"],
    resources: ["services"],
  };
  const policy = {
    ...named,
    kind: "ValidatingAdmissionPolicy",
    spec: {
      matchConstraints: { resourceRules: [services] },
      validations: [
        { expression: "object.spec.type != 'LoadBalancer'", message: "no load balancers" },
      ],
    },
  };
  const namespaceSelector = { matchLabels: { "kubernetes.io/metadata.name": lab.namespace } };
  const binding = {
    ...named,
    kind: "ValidatingAdmissionPolicyBinding",
    spec: {
      policyName: lab.namespace,
      validationActions: ["Deny"],
      matchResources: { namespaceSelector },
    },
  };
  const file = join(lab.sandbox.plane.folder, `${lab.namespace}-policy.json`);
  await writeFile(
    file,
    JSON.stringify({ apiVersion: "v1", kind: "List", items: [policy, binding] }),
  );
  await lab.kubectl("apply", "-f", file);
  await expect
    .poll(() =>
      lab
        .kubectl("create", "service", "loadbalancer", "probe", "--tcp=80", "--dry-run=server")
        .catch(String),
    )
    .toContain("no load balancers");
  await until.running(4);

  await lab.apply(output({ service: { type: "LoadBalancer" } }, "a-public"), output({}, "z-last"));
  await lab.apply(
    pipeline({ outputs: { outputRefs: ["a-public", "prometheus", "z-last"] } }),
    cluster({ replicas: 2 }),
  );
  await until.reason(Output, "a-public", "ServiceRefused", /no load balancers/);
  await until.reason(Pipeline, "main", "ServiceRefused");
  await until.loads(2, 2);
  await until.reason(Cluster, "main", "ClusterReady");
  await until.reason(Output, "z-last", "Accepted");
  expect(await lab.get(Service, "gnmic-main-prom-main-z-last")).toBeDefined();

  await lab.kubectl("delete", "validatingadmissionpolicybinding", lab.namespace);
  await until.reason(Output, "a-public", "Accepted");
  await until.reason(Pipeline, "main", "PipelineReady");
});
