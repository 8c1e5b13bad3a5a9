import { describe, expect, test } from "vitest";
import { referencedSecrets } from "../references.ts";
import {
  cluster,
  faults,
  inputsWith,
  LEAF,
  pipeline,
  planWith,
  policy,
  profile,
  secret,
  subscription,
  target,
} from "../resources.fixture.ts";

const leafWith = (...changes: any[]) => planWith(...changes).targets.get("default/leaf1")!;
const login = profile("lab", { credentialsRef: "login" });
const PLAIN = {
  name: "default/leaf1",
  address: "127.0.0.1:57400",
  timeout: 10e9,
  "retry-timer": 2e9,
  encoding: "json",
  subscriptions: ["default/p1/ports"],
};

test.each([
  [{ encoding: "JSON_IETF" }, { encoding: "json_ietf" }],
  [{ encoding: "json_ietf" }, { encoding: "json_ietf" }],
  [{ timeout: "1m30s", retryTimer: "0s" }, { timeout: 90e9 }],
  [{ proxy: "socks5://127.0.0.1:1080" }, { proxy: "socks5://127.0.0.1:1080" }],
  [{ proxy: "127.0.0.1:1080" }, { proxy: "socks5://127.0.0.1:1080" }],
  [{ gzipCompression: true }, { gzip: true }],
  [{ gzipCompression: false, grpcKeepAlive: {}, labels: {} }, {}],
  [{ tcpKeepAlive: "5s" }, { "tcp-keepalive": 5e9 }],
  [{ grpcKeepAlive: { time: "10s" } }, { "grpc-keepalive": { time: 10e9 } }],
  [{ labels: { site: "dc1" } }, { "event-tags": { site: "dc1" } }],
])("a profile with %j", (spec, settings) => {
  expect(leafWith(profile("lab", spec)).config).toStrictEqual({
    ...PLAIN,
    insecure: true,
    ...settings,
  });
});

const CA = { "skip-verify": false, "tls-ca": "/etc/gnmic/client-ca/ca.crt" };
const CERTIFICATE = {
  "tls-cert": "/etc/gnmic/client-tls/tls.crt",
  "tls-key": "/etc/gnmic/client-tls/tls.key",
};

test.each([
  [undefined, {}, { "skip-verify": true }],
  [
    undefined,
    { serverName: "r1", minVersion: "1.2", maxVersion: "1.3", cipherSuites: ["B", "A"] },
    {
      "skip-verify": true,
      "tls-server-name": "r1",
      "tls-min-version": "1.2",
      "tls-max-version": "1.3",
      "cipher-suites": ["B", "A"],
    },
  ],
  [{ issuerRef: "ca" }, undefined, { "skip-verify": true, ...CERTIFICATE }],
  [{ bundleRef: "roots" }, undefined, CA],
  [{ issuerRef: "ca", bundleRef: "roots" }, {}, { ...CA, ...CERTIFICATE }],
])("clientTLS %j with a profile's tls %j", (clientTLS, tls, settings) => {
  const { config } = leafWith(cluster("c1", { clientTLS }), profile("lab", { tls }));
  expect(config).toStrictEqual({ ...PLAIN, ...settings });
});

test.each(["$abc", `a"b'c\\`, "pässwörd 密", " padded\n", "\ufeffmarked"])(
  "the password %j arrives byte for byte",
  (password) => {
    const { config } = leafWith(login, secret("login", { username: "admin", password, token: "" }));
    expect(config).toStrictEqual({ ...PLAIN, insecure: true, username: "admin", password });
  },
);

describe("a target's revision", () => {
  const password = secret("login", { password: "one" });
  const revisionWith = (...changes: any[]) => leafWith(login, password, ...changes).revision;

  // Were it to change, an upgraded operator would reconnect every device.
  test("is the same in every process", () => {
    expect(revisionWith()).toBe("87ecf045873b");
  });

  test.each([
    ["the password", secret("login", { password: "two" })],
    ["the Secret's UID, which keys it", secret("login", { password: "one" }, "uid-2")],
    ["the address", target("leaf1", { address: "127.0.0.2:57400" }, LEAF)],
    ["a timer", profile("lab", { credentialsRef: "login", retryTimer: "9s" })],
    ["TLS", cluster("c1", { clientTLS: { bundleRef: "roots" } })],
  ])("changes with %s", (_, change) => {
    expect(revisionWith(change)).not.toBe(revisionWith());
  });

  test.each([
    ["its tags", profile("lab", { credentialsRef: "login", labels: { a: "b" } })],
    ["its Pipelines", pipeline("p2")],
    ["a Subscription", subscription("ports", { paths: ["/system"] })],
    ["another key of the Secret", secret("login", { password: "one", note: "x" })],
  ])("does not change with %s", (_, change) => {
    expect(revisionWith(change)).toBe(revisionWith());
  });
});

test("a Cluster refers only to the Secrets of what it selects", () => {
  const inputs = inputsWith(
    ...["lab", "named", "tunnel", "unselected", "elsewhere"].map((name) =>
      profile(name, { credentialsRef: `${name}-login` }),
    ),
    pipeline("p2", { targetRefs: ["spine"], tunnelTargetPolicyRefs: ["edge"] }),
    pipeline("off", { enabled: false, targetRefs: ["idle"] }),
    pipeline("other", { clusterRef: "c2", targetRefs: ["far"] }),
    target("spine", { profile: "named" }),
    target("idle", { profile: "unselected" }),
    target("far", { profile: "elsewhere" }),
    target("lost", { profile: "absent" }, LEAF),
    policy("edge", { profile: "tunnel" }),
  );
  expect(referencedSecrets(inputs)).toEqual(["lab-login", "named-login", "tunnel-login"]);
});

test.each([
  [`$a"b' c~`, []],
  ["hunter2\n", ["warning TargetProfile/lab UnsendableCredentials"]],
  ["hunter2é", ["warning TargetProfile/lab UnsendableCredentials"]],
])("gRPC's limits on the password %j are reported", (password, expected) => {
  const plan = planWith(login, secret("login", { password }));

  expect(faults(plan)).toEqual(expected);
  expect(JSON.stringify(plan.problems)).not.toContain("hunter2");
});
