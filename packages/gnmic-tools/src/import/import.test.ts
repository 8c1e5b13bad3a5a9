import { readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { BASE, imported } from "./import.fixture.ts";

const EXAMPLE = readFileSync(
  new URL("../../../../examples/import/gnmic.yaml", import.meta.url),
  "utf8",
);
const MARKED = "s3cr3t-mark";

it("gives each group of devices one Pipeline, into one shared Output", async () => {
  const { code, err, all } = await imported(EXAMPLE);
  expect([code, err]).toEqual([0, ""]);
  expect(all("Cluster")).toEqual({
    main: { image: "gnmic:0.47.0", replicas: 1, api: { tls: {} } },
  });
  expect(all("TargetProfile")).toEqual({
    main: { credentialsRef: "main-login", tls: {}, encoding: "JSON_IETF" },
  });
  expect(all("Target")["spine-1"]).toEqual({
    address: "192.0.2.1:57400",
    profile: "main",
    source: "Spine_1",
  });
  expect(all("Subscription")["port-counters"]).toMatchObject({
    name: "port_counters",
    mode: "STREAM/SAMPLE",
  });
  expect(all("Output").prom).toMatchObject({ shared: true, config: { listen: ":9273" } });
  expect(all("Pipeline")).toMatchObject({
    leaf: { subscriptionRefs: ["port-counters"], outputs: { processorRefs: ["short-names"] } },
    spine: { subscriptionRefs: ["port-counters", "system-state"] },
  });
});

describe("reads the file as gNMIc does", () => {
  it.each([
    [{ targets: { Leaf_1: null } }, "leaf_1:57400", "leaf_1"],
    [{ port: 6030, targets: { r1: { port: 1 } } }, "r1:6030", "r1"],
    [{ targets: { "10.0.0.1:9339": {} } }, "10.0.0.1:9339", "10.0.0.1:9339"],
    [{ targets: { r1: { Address: "2001:db8::1", NAME: "R1" } } }, "[2001:db8::1]:57400", "R1"],
    [{ targets: "r1:1" }, "r1:1", "r1:1"],
    [{ address: ["R1"], targets: undefined }, "R1:57400", "R1"],
  ])("%j", async (config, address, source) => {
    const { code, all } = await imported(config);
    expect([code, Object.values(all("Target"))]).toEqual([
      0,
      [{ address, source, profile: "main" }],
    ]);
  });

  it("puts global settings under a device's own, and shares what agrees", async () => {
    const targets = {
      a1: null,
      a2: { timeout: "5s" },
      b1: { insecure: false, "skip-verify": true, password: "q" },
    };
    const { all } = await imported({ username: "u", password: "p", timeout: "5s", targets });
    expect(all("TargetProfile")).toEqual({
      main: { credentialsRef: "main-login", timeout: "5s" },
      b: { credentialsRef: "b-login", timeout: "5s", tls: {} },
    });
    expect(all("Secret")["b-login"]).toEqual({ username: "u", password: "q" });
  });

  it("keeps checking certificates, by making the pods wait for the roots", async () => {
    const { code, err, all } = await imported({ insecure: false, "tls-ca": "/etc/ca.pem" });
    expect(all("Cluster").main.clientTLS).toEqual({ bundleRef: "main-device-ca" });
    expect([code, err]).toEqual([1, expect.stringContaining("create configmap main-device-ca")]);
  });

  it("gives names that only differ in what Kubernetes refuses a resource each", async () => {
    const { code, all } = await imported({ targets: { a_b: null, "a-b": null, "a-b-2": null } });
    expect([code, Object.keys(all("Target"))]).toEqual([0, ["a-b", "a-b-2", "a-b-2-2"]]);
  });

  it("gives each output its own processors, for each group", async () => {
    const { code, err, all } = await imported({
      targets: { a: { subscriptions: ["ports"] }, b: null },
      subscriptions: { ...BASE.subscriptions, cpu: { paths: ["/cpu"], outputs: ["prom"] } },
      outputs: { prom: { type: "prometheus", "event-processors": ["m"] }, bus: { type: "nats" } },
      processors: { m: { "event-merge": {} } },
    });
    expect([code, err]).toEqual([0, ""]);
    const routes = Object.values(all("Pipeline")).map((it: any) => [
      it.subscriptionRefs,
      it.outputs,
    ]);
    const [prom, bus] = [{ outputRefs: ["prom"], processorRefs: ["m"] }, { outputRefs: ["bus"] }];
    expect(routes).toEqual([
      [["ports"], prom],
      [["ports"], bus],
      [["ports", "cpu"], prom],
      [["ports"], bus],
    ]);
  });

  it("relays an input", async () => {
    const { code, all } = await imported({ inputs: { In_1: { type: "nats", outputs: ["prom"] } } });
    expect([code, all("Pipeline")["in-1"].inputs, all("Output").prom.shared]).toEqual([
      0,
      { inputRefs: ["in-1"] },
      true,
    ]);
  });
});

describe("passwords and tokens", () => {
  const config = {
    username: "admin",
    password: MARKED,
    targets: {
      r1: { token: MARKED },
      r2: { password: `$${MARKED}`, proxy: `socks5://u:${MARKED}@p:1` },
    },
    loader: {
      type: "http",
      url: `http://u:${MARKED}@inventory/?token=${MARKED}&a=b`,
      token: MARKED,
    },
    outputs: {
      db: { type: "influxdb", token: MARKED, url: `http://u:${MARKED}@db:8086` },
      bus: { type: "kafka", sasl: { user: "u", password: MARKED }, format: "event" },
      rw: { type: "prometheus_write", url: "http://rw/", headers: { "X.Key": MARKED } },
    },
  };

  it("appear only in Secrets", async () => {
    const { err, objects, all } = await imported(config);
    expect(JSON.stringify(objects.filter(({ kind }) => kind !== "Secret")) + err).not.toContain(
      "s3cr3t",
    );
    expect(all("Secret").bus).toEqual({ "sasl.password": MARKED });
    expect(all("Output").rw.configFrom).toEqual([
      { path: String.raw`headers.x\.key`, secretKeyRef: { name: "rw", key: "headers.x.key" } },
    ]);
  });

  it("appear nowhere with --no-secrets, which says what to create", async () => {
    const { out, err } = await imported(config, { secrets: false, namespace: "lab" });
    expect(out + err).not.toContain("s3cr3t");
    expect(err).toContain("kubectl -n lab create secret generic bus --from-literal=sasl.password=");
  });

  it("are never taken from the caller's environment", async () => {
    vi.stubEnv("LAB_PASSWORD", MARKED);
    const outputs = { db: { type: "influxdb", url: "http://db/", token: "$LAB_PASSWORD" } };
    const { code, out, err, all } = await imported({
      username: "admin",
      password: "${LAB_PASSWORD}",
      outputs,
    });
    vi.unstubAllEnvs();
    expect([code, all("Secret"), all("TargetProfile").main.credentialsRef]).toEqual([
      0,
      {},
      "main-login",
    ]);
    expect(err).toContain(
      'main-login --from-literal=username=admin --from-literal=password="$LAB_PASSWORD"',
    );
    expect(all("Output").db.configFrom[0].secretKeyRef).toEqual({ name: "db-env", key: "token" });
    expect(out + err).not.toContain(MARKED);
  });
});

it.each([
  [{ type: "file", path: "targets.yaml" }, 1, { configMap: "main-targets" }],
  [
    {
      type: "http",
      url: "http://inventory/t",
      interval: "30s",
      token: "t",
      "auth-scheme": "Token",
    },
    0,
    { interval: "30s", http: { url: "http://inventory/t", auth: { token: { scheme: "Token" } } } },
  ],
  [
    { type: "consul", address: "consul:8500", services: [{ name: "gnmi", tags: ["a"] }] },
    0,
    { consul: { url: "http://consul:8500", service: "gnmi", tags: ["a"] } },
  ],
])("makes a TargetSource of %j", async (loader, expected, spec) => {
  const { code, all } = await imported({ targets: undefined, loader });
  const target = { keepNames: true, profile: "main", labels: { collector: "main", group: "all" } };
  expect([code, Object.values(all("TargetSource"))]).toMatchObject([
    expected,
    [{ ...spec, target }],
  ]);
});

it.each([
  ["loader", { loader: { type: "docker" } }, /Docker loader/],
  ["actions", { actions: { a: { type: "http" } } }, /runs actions/],
  [
    "service-registration",
    { outputs: { p: { type: "prometheus", "service-registration": { address: "c" } } } },
    /makes a Service/,
  ],
  ["ca-file", { outputs: { n: { type: "nats", tls: { "ca-file": "/ca" } } } }, /names a file/],
  ["metadata", { targets: { r1: { metadata: { a: "b" } } } }, /PlanEditor/],
  [
    "polled",
    { subscriptions: { ...BASE.subscriptions, polled: { mode: "poll", paths: ["/a"] } } },
    /poll/,
  ],
  ["r1", { targets: { r2: null, r1: { address: "${HOST}" } } }, /environment/],
  [
    "ports",
    {
      targets: { a: { outputs: ["p"] }, b: null },
      outputs: { p: { type: "prometheus" }, n: { type: "nats" } },
    },
    /"ports_2" in the data/,
  ],
  ["bad", { subscriptions: { ...BASE.subscriptions, bad: { paths: ["/a["] } } }, /gNMI path/],
])("notes %s on its line, and prints the rest", async (key, config, message) => {
  const { code, err, all } = await imported(config);
  const lines = JSON.stringify({ ...BASE, ...config }, null, 1).split("\n");
  const line = lines.findIndex((it) => it.includes(`"${key}":`)) + 1;
  expect(
    err
      .split("\n")
      .filter((it) => it.startsWith(`<stdin>:${line}: error: `))
      .join(),
  ).toMatch(message);
  expect([code, Object.keys(all("Pipeline")).length > 0]).toEqual([1, true]);
});

it("notes a misspelt key, and not one that only holds an anchor", async () => {
  const { code, err } = await imported(`${EXAMPLE}procesors: {a: 1}\n`);
  expect([code, err.trim().split("\n")]).toEqual([
    0,
    [expect.stringContaining('"procesors" is left out')],
  ]);
});

it.each([
  ["", "is not a map"],
  ["a: [", "is not valid YAML"],
  ["apiVersion: v1", "holds manifests already"],
  ["name: x", "is no gNMIc config"],
  ["targets: [a]", '"targets" must be a map'],
  ["targets: {a: {insecure: maybe}}", '"insecure" must be true or false'],
  ["outputs: {a: {listen: x}}", '"a" must be given a type'],
  ["loader: {type: constructor}", "must be of type file"],
  ["targets: a\ntargets: b", "repeats a key"],
])("refuses %j", async (text, cause) => {
  expect(await imported(text)).toMatchObject({
    code: 2,
    out: "",
    err: expect.stringContaining(cause),
  });
});
