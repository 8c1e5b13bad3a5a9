// Resources that fail in each way that the operator reports, with a marked secret within reach of each.
import { marked } from "./secrecy.fixture.ts";
import { cluster, output, pipeline, profile, resource, secret } from "./support/index.ts";
import { type Manifest, subscription } from "./support/index.ts";
import { bundle } from "./tls.fixture.ts";

export const TUNNEL_PORT = 57401;

const from = (key: string, ...paths: string[]) =>
  paths.map((path) => ({ path, secretKeyRef: { name: "settings", key } }));
const LOGIN = from("word", "username", "password");

export function plantedSettings(origin: string): Manifest {
  const settings = secret(
    {
      word: marked("setting"),
      line: `${marked("line")}\n`,
      url: `${origin}/refuse?key=${marked("query")}`,
      "bad-url": `http://127.0.0.1:${marked("port")}/write`,
      topic: `${marked("topic")}/a`,
      variable: `\${${marked("variable")}}`,
      template: `{{ ${marked("function")} . }}`,
    },
    "settings",
  );
  const binary = Buffer.from(`\xff${marked("binary")}`, "latin1").toString("base64");
  Object.assign(settings.data as object, { binary });
  return settings;
}

/** The Cluster `main`, whose pods run these and fail at them. */
export function failingOnPods(closed: string): Manifest[] {
  const outputs = {
    refusing: {
      type: "prometheus_write",
      config: { interval: "1s" },
      configFrom: [
        ...from("url", "url"),
        ...from("word", "authentication.username", "authentication.password", "headers.X-Key"),
      ],
    },
    "bad-url": { type: "prometheus_write", configFrom: from("bad-url", "url") },
    "bad-format": { type: "nats", config: { address: closed }, configFrom: from("word", "format") },
    "no-key": { type: "file", configFrom: from("absent", "format") },
    binary: { type: "file", configFrom: from("binary", "format") },
    newline: { type: "prometheus", configFrom: from("line", "note") },
    "bad-service": { type: "prometheus", configFrom: from("word", "metric-prefix") },
  };
  return [
    ...Object.entries(outputs).map(([name, spec]) => output(spec, name)),
    output({ type: "prometheus_write", configFrom: from("word", "headers.X-Key") }, "no-url"),
    resource("Input", "bus", {
      type: "nats",
      config: { address: closed },
      configFrom: [...LOGIN, ...from("word", "format")],
    }),
    resource("TunnelTargetPolicy", "edge", { profile: "default" }),
    resource("TunnelTargetPolicy", "shadowed", { profile: "default" }),
    pipeline({
      outputs: { outputRefs: Object.keys(outputs) },
      tunnelTargetPolicyRefs: ["edge", "shadowed"],
    }),
    pipeline(
      { targetSelectors: [], inputs: { inputRefs: ["bus"] }, outputs: { outputRefs: ["newline"] } },
      "relay",
    ),
    pipeline(
      { targetSelectors: [], targetRefs: ["unreachable"], outputs: { outputRefs: ["no-url"] } },
      "one-output",
    ),
    cluster({ grpcTunnel: { port: TUNNEL_PORT } }),
  ];
}

/** The Cluster `paper`, which has no pod: these are faulted by the plan alone. */
export function failingInPlan(closed: string): Manifest[] {
  const nats = (config: object, more = {}) => ({
    type: "nats",
    config: { address: closed, ...config },
    configFrom: LOGIN,
    ...more,
  });
  const kafka = (config: object, configFrom = from("word", "sasl.password")) => ({
    type: "kafka",
    config: { address: closed, ...config },
    configFrom,
  });
  const page = (config: object) => ({ config, configFrom: from("word", "metric-prefix") });
  const outputs = {
    misspelt: nats({ pasword: marked("inline"), "write-timeout": 5, username: "twice" }),
    variable: nats({ name: `\${${marked("name")}}` }, { configFrom: from("variable", "password") }),
    template: nats({ "msg-template": "{{ absent . }}" }),
    "secret-template": nats({}, { configFrom: from("template", "msg-template") }),
    "no-service": nats({}, { serviceRef: { name: "absent" } }),
    "unwatched-service": nats({}, { serviceRef: { name: "bus", namespace: "elsewhere" } }),
    "two-services": {
      type: "influxdb",
      serviceSelector: { matchLabels: { sink: "yes" } },
      configFrom: from("word", "token"),
    },
    topic: kafka({ topic: "a/b" }),
    "secret-topic": kafka({}, from("topic", "topic")),
    "client-id": kafka({ "kafka-version": "0.11.0.0", name: "a/b" }),
    cache: page({ cache: { type: "jetstream", password: marked("cache") } }),
    clashing: page({ listen: ":7890" }),
    unexpiring: page({ expiration: "-1s" }),
    expiring: page({ expiration: "1ms" }),
    gnmi: { type: "gnmi", config: { address: ":9339" } },
    raw: nats({ format: "proto" }),
    shared: nats({}, { shared: true }),
  };
  const on = (name: string, spec: object) =>
    pipeline(
      {
        clusterRef: "paper",
        targetSelectors: [],
        targetRefs: ["paper"],
        outputs: { outputRefs: ["shared"] },
        ...spec,
      },
      name,
    );
  const sink = (name: string) => ({
    apiVersion: "v1",
    kind: "Service",
    metadata: { name, labels: { sink: "yes" } },
    spec: { clusterIP: "None", ports: [{ port: 8086 }] },
  });
  const device = (name: string, spec: object) =>
    resource("Target", name, { address: closed, profile: "default", ...spec });
  return [
    ...Object.entries(outputs).map(([name, spec]) => output(spec, name)),
    sink("sink-a"),
    sink("sink-b"),
    secret({ other: marked("otherkey") }, "empty"),
    profile({ credentialsRef: "empty", labels: { format: "a", "a-b": "1", a_b: "2" } }, "empty"),
    { ...secret({ password: marked("unselected") }, "unselected"), metadata: UNSELECTED },
    profile({ credentialsRef: "unselected" }, "unselected"),
    device("paper", { profile: "empty" }),
    device("other", {}),
    device("unselected", { profile: "unselected" }),
    device("no-profile", { profile: "absent" }),
    subscription({ name: "short" }, "short"),
    subscription({ mode: "ONCE" }, "once"),
    subscription({ mode: "POLL" }, "polled"),
    subscription({ paths: undefined, mode: "STREAM", streamSubscriptions: ["once"] }, "nested"),
    resource("Input", "workers", { ...nats({ "num-workers": 2, stream: "a" }), type: "jetstream" }),
    resource("Processor", "filter", {
      type: "event-allow",
      config: { condition: '.name == "counters"' },
    }),
    on("a-outputs", {
      subscriptionRefs: ["counters", "nested", "polled"],
      targetRefs: ["paper", "unselected", "no-profile"],
      inputs: { inputRefs: ["workers"] },
      outputs: { outputRefs: Object.keys(outputs), processorRefs: ["filter"] },
    }),
    on("b-sharing", { labels: { differs: "yes" } }),
    on("filtered", { outputs: { outputRefs: ["raw"], processorRefs: ["filter"] } }),
    on("c-short", { subscriptionRefs: ["short"], outputs: { outputRefs: ["topic"] } }),
    on("d-short", {
      subscriptionRefs: ["short"],
      targetRefs: ["other"],
      outputs: { outputRefs: ["misspelt"] },
    }),
    on("selectors", {
      targetSelectors: [{}, { matchLabels: { no: "such" } }, { matchLabels: { "a b": "c" } }],
      tunnelTargetPolicyRefs: ["edge"],
    }),
    on("incomplete", { outputs: { outputRefs: ["absent"] } }),
    on("omitted", { enabled: undefined }),
    on("homeless", { clusterRef: "absent" }),
    resource("Cluster", "paper", { image: "gnmic:0.47.0", replicas: 0 }),
  ];
}

export const KEYS = {
  "tls.crt": marked("crt"),
  "tls.key": marked("key"),
  "ca.crt": marked("root"),
};
const UNSELECTED = { name: "unselected", labels: { private: "yes" } };
export const SECRET_SELECTOR = "private!=yes";

/** Clusters whose objects or certificates fail. */
export function failingClusters(): Manifest[] {
  const env = [{ name: "API_TOKEN", value: marked("env") }];
  const clusters = {
    refused: { podTemplate: { tolerations: [{ kye: "a" }] } },
    unadmitted: { podTemplate: { priorityClassName: "absent" } },
    troubled: {
      podTemplate: {
        volumes: [{ name: "absent", secret: { secretName: "absent" } }],
        volumeMounts: [{ name: "absent", mountPath: "/absent" }],
      },
    },
    old: { replicas: 0, image: "gnmic:0.40.0" },
    untagged: { replicas: 0, image: "gnmic", api: { gnmiPort: 9339 } },
    squatted: { replicas: 0, api: { tls: {} } },
    denied: { replicas: 0, api: { tls: {} } },
    forbidden: { replicas: 0, api: { tls: {} } },
    "bad-bundle": { replicas: 0, clientTLS: { bundleRef: "not-pem" } },
    "bad-issuer": { replicas: 0, api: { tls: { issuerRef: "ca" } } },
    "no-issuer": { replicas: 0, api: { tls: { issuerRef: "ca", issuerKind: "ClusterIssuer" } } },
    csi: { replicas: 0, api: { tls: { issuerRef: "ca", useCSIDriver: true } } },
  };
  const key = `-----BEGIN PRIVATE KEY-----\n${btoa(marked("pem"))}\n-----END PRIVATE KEY-----`;
  return [
    bundle("not-pem", key),
    secret(KEYS, "gnmic-squatted-api-ca"),
    ...Object.entries(clusters).map(([name, spec]) => cluster({ env, ...spec }, name)),
  ];
}

const POLICY = { apiVersion: "admissionregistration.k8s.io/v1", metadata: { name: "refusals" } };
const refusal = (part: string, message: string) => ({
  expression: `!object.metadata.name.contains("${part}")`,
  message,
});

/** Has the API server refuse some of the operator's writes, one as if for lack of a right. */
export const REFUSALS = {
  apiVersion: "v1",
  kind: "List",
  items: [
    {
      ...POLICY,
      kind: "ValidatingAdmissionPolicy",
      spec: {
        matchConstraints: {
          resourceRules: [
            {
              apiGroups: ["*"],
              apiVersions: ["*"],
              operations: ["CREATE"],
              resources: ["secrets", "services", "targets"],
            },
          ],
        },
        validations: [
          refusal("bad-service", "no"),
          refusal("gnmic-denied-api", "no"),
          {
            ...refusal(
              "gnmic-forbidden-api",
              'is forbidden: User "a" cannot create resource "secrets"',
            ),
            reason: "Forbidden",
          },
          refusal("all-refused-", "no"),
          refusal("one-refused-ok", "no"),
        ],
      },
    },
    {
      ...POLICY,
      kind: "ValidatingAdmissionPolicyBinding",
      spec: { policyName: "refusals", validationActions: ["Deny"] },
    },
  ],
};

const lastWords = (reason: string) => ({
  state: { terminated: { exitCode: 1, reason, message: marked("lastwords") } },
});
const container = (status: object) => ({
  containerStatuses: [{ name: "gnmic", image: "a", ready: false, restartCount: 1, ...status }],
});

/** What a kubelet says of pods that do not run, by the reason that each comes to. */
export const POD_TROUBLES = {
  CrashLoop: container(lastWords("Error")),
  OutOfMemory: container(lastWords("OOMKilled")),
  ImagePullFailed: container({ state: { waiting: { reason: "ErrImagePull" } } }),
  PodNotStarting: container({ state: { waiting: { reason: "CreateContainerConfigError" } } }),
  Unschedulable: { conditions: [{ type: "PodScheduled", status: "False" }] },
};
