import { CustomResourceDefinition } from "@gnmic-ts/controller-runtime";
import { cluster, stack } from "../e2e/support/manifests.ts";
import { image } from "./cluster/registry.ts";
import { refuseUnless, setWhen } from "./support/policies.ts";
import { type Context, nodesTest } from "./support/suite.ts";

const scenario = nodesTest({ nodes: 1 });

const GROUP = "security.openshift.io";
const ASSIGNED = 1_000_650_000;
const OUT_OF_RANGE = "is not in the namespace's range";

/** As the restricted SCC: a pod that names no user gets the namespace's, and any other is refused. */
async function restrict({ lab, expect }: Context) {
  const scope = { resource: "pods", operations: ["CREATE"] };
  const context = "object.spec.securityContext";
  await setWhen(lab, scope, `!has(${context}.runAsUser) && !has(${context}.fsGroup)`, {
    "/spec/securityContext/runAsUser": ASSIGNED,
    "/spec/securityContext/fsGroup": ASSIGNED,
  });
  const inRange = ["runAsUser", "fsGroup"].map(
    (id) => `${context}.?${id}.orValue(0) == ${ASSIGNED}`,
  );
  await refuseUnless(lab, scope, inRange.join(" && "), `the user ${OUT_OF_RANGE}`);
  await lab.kubectl("label", "namespace", lab.namespace, "pod-security.kubernetes.io/enforce-");
  const probe = (securityContext: object) =>
    lab
      .kubectl(
        "run",
        "probe",
        "--image=none",
        "--dry-run=server",
        "--output=json",
        `--overrides=${JSON.stringify({ spec: { securityContext } })}`,
      )
      .catch(String);
  await expect.poll(() => probe({ runAsUser: 65_532 })).toContain(OUT_OF_RANGE);
  await expect.poll(() => probe({})).toContain(`"runAsUser": ${ASSIGNED}`);
}

scenario("the switch gets pods past the SCC, through a plain kubectl apply", async (context) => {
  const { lab, until, expect } = context;
  await restrict(context);
  await lab.apply(...stack().filter(({ kind }) => kind !== "Cluster"));
  const apply = (spec: object) =>
    lab.kubernetes.plane.kubectl(
      ["apply", `--namespace=${lab.namespace}`, "--filename=-"],
      JSON.stringify(cluster({ image: image("collector"), replicas: 1, ...spec })),
    );
  await lab.addDevices(3);

  await apply({});
  const message = expect.stringContaining(OUT_OF_RANGE);
  await until.condition("RolledOut", { status: "False", reason: "PodRefused", message });

  await apply({ podTemplate: { platformAssignsUser: true } });
  await until.streaming();
  expect(lab.pod(0).spec?.securityContext?.runAsUser).toBe(ASSIGNED);
});

// Last, as the whole cluster then looks like OpenShift.
scenario("where OpenShift's API is served, no switch is needed", async (context) => {
  const { lab, until, release, expect } = context;
  await lab.kubernetes.client.create(CustomResourceDefinition, {
    apiVersion: "apiextensions.k8s.io/v1",
    kind: "CustomResourceDefinition",
    metadata: { name: `securitycontextconstraints.${GROUP}` },
    spec: {
      group: GROUP,
      scope: "Cluster",
      names: { kind: "SecurityContextConstraints", plural: "securitycontextconstraints" },
      versions: [
        {
          name: "v1",
          served: true,
          storage: true,
          schema: { openAPIV3Schema: { type: "object" } },
        },
      ],
    },
  });
  await expect.poll(() => lab.kubectl("api-versions")).toContain(GROUP);
  await release.restart();
  await restrict(context);

  await until.running({ replicas: 1 });

  expect(lab.pod(0).spec?.securityContext?.runAsUser).toBe(ASSIGNED);
});
