import { CustomResourceDefinition, StatefulSet } from "@gnmic-ts/controller-runtime";
import type { FaultyProxy } from "@gnmic-ts/controller-runtime/testing";
import { expect } from "vitest";
import { cluster, proxied, sandboxTest, stack, type Lab } from "./support/index.ts";

const test = sandboxTest({ operator: false });

const GROUP = "security.openshift.io";
const ADMISSION = "admissionregistration.k8s.io/v1";
const IDS = ["runAsUser", "runAsGroup", "fsGroup"];

const CONSTRAINTS: CustomResourceDefinition = {
  apiVersion: "apiextensions.k8s.io/v1",
  kind: "CustomResourceDefinition",
  metadata: { name: `securitycontextconstraints.${GROUP}` },
  spec: {
    group: GROUP,
    scope: "Cluster",
    names: { kind: "SecurityContextConstraints", plural: "securitycontextconstraints" },
    versions: [
      { name: "v1", served: true, storage: true, schema: { openAPIV3Schema: { type: "object" } } },
    ],
  },
};

const apply = (lab: Lab, object: object, ...flags: string[]) =>
  lab.sandbox.plane.kubectl(
    ["apply", `--namespace=${lab.namespace}`, "-f", "-", ...flags],
    JSON.stringify(object),
  );

/** Stands in for the restricted SCC in this lab: no pod may choose its own user. */
async function refuseChosenUsers(lab: Lab) {
  const metadata = { name: lab.namespace };
  const matchLabels = { "kubernetes.io/metadata.name": lab.namespace };
  const rule = {
    apiGroups: [""],
    apiVersions: ["v1"],
    operations: ["CREATE"],
    resources: ["pods"],
  };
  await apply(lab, {
    apiVersion: ADMISSION,
    kind: "ValidatingAdmissionPolicy",
    metadata,
    spec: {
      matchConstraints: { namespaceSelector: { matchLabels }, resourceRules: [rule] },
      validations: IDS.map((id) => ({
        expression: `!has(object.spec.securityContext.${id})`,
        message: `${id} is not in the range`,
      })),
    },
  });
  await apply(lab, {
    apiVersion: ADMISSION,
    kind: "ValidatingAdmissionPolicyBinding",
    metadata,
    spec: { policyName: metadata.name, validationActions: ["Deny"] },
  });
  const spec = { securityContext: { runAsUser: 1 }, containers: [{ name: "a", image: "a" }] };
  const pod = { apiVersion: "v1", kind: "Pod", metadata, spec };
  await expect.poll(() => apply(lab, pod, "--dry-run=server").catch(String)).toMatch(/the range/);
}

async function serveGroup(lab: Lab, served: boolean) {
  const { client } = lab.sandbox;
  if (served) await client.apply(CustomResourceDefinition, CONSTRAINTS, { fieldManager: "e2e" });
  else await client.delete(CustomResourceDefinition, CONSTRAINTS.metadata);
  await expect.poll(() => client.servesGroup(GROUP)).toBe(served);
}

const isDetection = ({ path }: { path: string }) => path === `/apis/${GROUP}`;
const failDetection = (proxy: FaultyProxy, fault: number | "hang") =>
  proxy.inject({ with: fault, on: isDetection, times: Infinity });
const template = async (lab: Lab) => (await lab.get(StatefulSet, "gnmic-main"))?.spec?.template;
const userOf = async (lab: Lab) => (await template(lab))?.spec?.securityContext?.runAsUser;

test("on OpenShift the pods name no user, whatever a later detection says", async ({
  lab,
  until,
}) => {
  await Promise.all([serveGroup(lab, true), refuseChosenUsers(lab)]);
  const { proxy, start } = await proxied(lab);
  let operator = await start();
  await until.running(1);
  expect(await lab.kubectl("get", "events")).not.toMatch(/the range/);
  expect(proxy.requests(isDetection)).toMatchObject([{ status: 200 }]);

  const before = await template(lab);
  for (const fault of [503, 404]) {
    await operator.kill();
    proxy.recover();
    failDetection(proxy, fault);
    operator = await start();
    await lab.addDevices(1);
    await until.clusterStatus({ streamingTargets: lab.devices.length });
    expect(await template(lab)).toEqual(before);
  }

  await lab.apply(cluster({ podTemplate: { platformAssignsUser: false } }));
  await expect.poll(() => userOf(lab)).toBe(65_532);
});

test("a detection that hangs holds nothing up, and is made again", async ({ lab, until }) => {
  await serveGroup(lab, true);
  const { proxy, start } = await proxied(lab);
  failDetection(proxy, "hang");
  await start();
  await until.running(1);
  expect(await userOf(lab)).toBe(65_532);

  proxy.recover();
  await expect.poll(() => userOf(lab)).toBeUndefined();
});

test("elsewhere the switch does it, through a plain kubectl apply", async ({ lab, until }) => {
  await Promise.all([serveGroup(lab, false), refuseChosenUsers(lab)]);
  await (await proxied(lab)).start();
  await lab.addDevices(1);
  await lab.apply(...stack().filter(({ kind }) => kind !== "Cluster"));
  await apply(lab, cluster());
  await expect.poll(() => lab.kubectl("get", "events")).toMatch(/runAsUser is not in the range/);

  await apply(lab, cluster({ podTemplate: { platformAssignsUser: true } }));
  await until.streams(1);
});
