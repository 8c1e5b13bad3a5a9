import { rootCertificates } from "node:tls";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { planCluster } from "./plan-cluster.ts";
import { cluster, faults, inputsWith, planWith } from "./resources.fixture.ts";

const [ROOT, OTHER_ROOT] = rootCertificates as [string, string];
const BOTH = { issuerRef: "ca", bundleRef: "roots" };
const ALL = { api: { tls: BOTH }, clientTLS: BOTH, grpcTunnel: { port: 57401, tls: BOTH } };

const ofKind = (plan: any, kind: string) => plan.objects.filter((it: any) => it.kind === kind);
const templateOf = (plan: any) => ofKind(plan, "StatefulSet")[0].spec.template;

function planned(spec: object, { renewed = "", roots = ROOT, ca = ROOT } = {}) {
  const secret = (role: string) => ({
    data: {
      "tls.crt": btoa(role === renewed ? "new" : "old"),
      "tls.key": "a2V5",
      "ca.crt": btoa(ca),
    },
  });
  const roles = ["api", "operator", "tunnel", "client"];
  const tls: any = {
    secrets: new Map(roles.map((role) => [`gnmic-c1-${role}-tls`, secret(role)])),
    bundles: new Map([["roots", { data: { "ca.crt": roots } }]]),
  };
  return planCluster({ ...inputsWith(cluster("c1", spec)), tls });
}

test.each([
  { renewed: "api" },
  { renewed: "tunnel" },
  { renewed: "client" },
  { roots: OTHER_ROOT },
  { ca: OTHER_ROOT },
])("%# a file that the pods load rolls them", (change) => {
  expect(templateOf(planned(ALL, change))).not.toEqual(templateOf(planned(ALL)));
});

test("neither scaling nor the operator's certificate rolls the pods", () => {
  const changed = planned({ ...ALL, replicas: 9 }, { renewed: "operator" });
  expect(templateOf(changed)).toEqual(templateOf(planned(ALL)));
  expect(ofKind(changed, "Certificate")).toEqual(ofKind(planned(ALL), "Certificate"));
});

test.each([
  [{ roots: "" }, "InvalidBundle"],
  [{ roots: "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----" }, "InvalidBundle"],
  [{ ca: "" }, undefined],
])("files %j are pending for the reason %s", (files, reason) => {
  expect(planned(ALL, files).tlsPending?.reason).toBe(reason);
});

test("an API issuer without a root is reported", () => {
  const plan = planned({ api: { tls: { issuerRef: "ca" } } }, { ca: "" });
  expect(plan.tlsPending?.reason).toBe("InvalidIssuer");
});

test("api.tls without an issuer waits for the operator's CA, and asks cert-manager for nothing", () => {
  const plan = planned({ api: { tls: {} } });
  expect([plan.tlsPending?.reason, ofKind(plan, "Certificate")]).toEqual([
    "CertificatesPending",
    [],
  ]);
});

test.each([{ clientTLS: {} }, { grpcTunnel: { port: 57401, tls: {} } }])(
  "%j is invalid",
  (spec) => {
    expect(planWith(cluster("c1", spec)).invalid?.message).toContain(
      "needs issuerRef or bundleRef",
    );
  },
);

test("with no files at hand it still plans, and mounts every file that it names", () => {
  const plan = planWith(cluster("c1", ALL));
  expect([faults(plan), plan.tlsPending]).toEqual([[], undefined]);
  const config = ofKind(plan, "ConfigMap")[0].data["config.yaml"];
  expect(parse(config)["api-server"].tls["client-auth"]).toBe("require-verify");
  const named = `${config} ${JSON.stringify([...plan.targets.values()])}`.match(
    /\/etc\/gnmic\/[\w-]+/g,
  );
  const mounted = templateOf(plan).spec.containers[0].volumeMounts.map((it: any) => it.mountPath);
  expect(new Set(named).size).toBe(6);
  expect(mounted).toEqual(expect.arrayContaining(named!));
});

test("the CSI driver replaces the pods' Secrets, with a warning about renewal", () => {
  const tls = {
    issuerRef: "pca",
    issuerKind: "PCA",
    issuerGroup: "example.com",
    useCSIDriver: true,
  };
  const plan = planWith(cluster("c1", { api: { tls } }));
  expect(faults(plan)).toEqual(["warning Cluster/c1 RenewalNeedsRestart"]);
  expect(ofKind(plan, "Certificate")).toMatchObject([
    {
      spec: {
        secretName: "gnmic-c1-operator-tls",
        issuerRef: { name: "pca", kind: "PCA", group: "example.com" },
      },
    },
  ]);
  expect(
    templateOf(plan).spec.volumes.find((it: any) => it.csi).csi.volumeAttributes,
  ).toMatchObject({
    "csi.cert-manager.io/issuer-kind": "PCA",
    "csi.cert-manager.io/issuer-group": "example.com",
    "csi.cert-manager.io/dns-names": expect.stringContaining("${POD_NAME}.gnmic-c1."),
  });
});
