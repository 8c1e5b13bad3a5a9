import { expect, test } from "vitest";
import {
  cluster,
  faults,
  output,
  planWith,
  policy,
  pipeline,
  profile,
  secret,
} from "./resources.fixture.ts";

const LOGIN = secret("login", { username: "admin", password: "hunter2" });
const DEVICE = [LOGIN, profile("lab", { credentialsRef: "login" })];
const configFrom = [{ path: "org", secretKeyRef: { name: "login", key: "password" } }];
const FROM_SECRET = [LOGIN, output("prom", { type: "influxdb", configFrom })];
const QUIET = { env: [{ name: "GNMIC_LOG", value: "false" }] };
const CLOSED = { api: { tls: {} } };

function reasons(spec: object, resources: object[], annotations = {}) {
  const subject = cluster("c1", spec);
  const plan = planWith(...resources, {
    ...subject,
    metadata: { ...subject.metadata, annotations },
  });
  expect(JSON.stringify(plan.problems)).not.toContain("hunter2");
  return faults(plan).map((fault) => fault.replace("warning Cluster/c1 ", ""));
}

test.each([
  ["a device's login", DEVICE],
  ["a value from a Secret", FROM_SECRET],
  ["a token in an Output", [output("prom", { type: "influxdb", config: { token: "hunter2" } })]],
  [
    "a tunnel's login",
    [
      ...DEVICE,
      policy("edge"),
      pipeline("p1", { targetSelectors: undefined, tunnelTargetPolicyRefs: ["edge"] }),
    ],
  ],
])("%s behind an open API is warned of, unless that is accepted", (_, resources) => {
  const spec = { ...QUIET, grpcTunnel: { port: 57401 } };
  const accepted = (value: string) => ({ "operator.gnmic.dev/allow-open-api": value });
  expect(reasons(spec, resources)).toEqual(["CredentialsExposed"]);
  expect(reasons(spec, resources, accepted("false"))).toEqual(["CredentialsExposed"]);
  expect(reasons(spec, resources, accepted("true"))).toEqual([]);
  expect(reasons({ ...spec, ...CLOSED }, resources)).toEqual([]);
});

test("credentials that no pod holds raise nothing", () => {
  expect(reasons({}, [LOGIN, profile("unused", { credentialsRef: "login" })])).toEqual([]);
});

test.each([
  [{ issuerRef: "ca", issuerKind: "ClusterIssuer" }, ["SharedIssuer"]],
  [{ issuerRef: "ca", issuerKind: "AWSPCAClusterIssuer" }, ["SharedIssuer"]],
  [{ issuerRef: "ca" }, []],
  [{ issuerKind: "ClusterIssuer" }, ["FieldIgnored"]],
])("api.tls of %j raises %j", (tls, expected) => {
  const clientTLS = { issuerRef: "ca", issuerKind: "ClusterIssuer" };
  expect(reasons({ api: { tls }, clientTLS }, [])).toEqual(expected);
});

test.each([
  [[], ["SecretsLogged"]],
  [[{ name: "GNMIC_LOG", value: "true" }], ["SecretsLogged"]],
  [[...QUIET.env, { name: "GNMIC_DEBUG", value: "true" }], ["SecretsLogged"]],
  [QUIET.env, []],
  [[{ name: "GNMIC_LOG", valueFrom: { configMapKeyRef: { name: "a", key: "b" } } }], []],
])("configFrom with the environment %j raises %j", (env, expected) => {
  expect(reasons({ ...CLOSED, env }, FROM_SECRET)).toEqual(expected);
  expect(reasons({ ...CLOSED, env }, DEVICE)).toEqual([]);
});
