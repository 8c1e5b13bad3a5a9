import * as make from "./resources.fixture.ts";

/**
 * A value for the field; what then shows in the plan's JSON, and does not without it; and the other
 * fields that it needs, by path. A required field has another value among those.
 */
type Case = [value: unknown, effect: string | RegExp, context?: Record<string, unknown>];
type Cases = Record<string, Case>;

const SPARE = { spare: "yes" };
const MARK = { mark: "x" };
const MARKED = '{"mark":"x"';
const TIME = "2020-01-01T00:00:00Z";

/** First one resource of each kind, all in use. Then a spare of each, for refs and selectors. */
export function world(): any[] {
  return [
    make.cluster("c1", { grpcTunnel: { port: 57401 } }),
    make.pipeline("p1", {
      targetSelectors: undefined,
      targetRefs: ["leaf1"],
      tunnelTargetPolicyRefs: ["edge"],
      inputs: { inputRefs: ["bus"] },
      outputs: { outputRefs: ["prom"], processorRefs: ["step"] },
    }),
    make.target("leaf1"),
    make.profile("lab"),
    make.subscription("ports"),
    make.output("prom"),
    make.input("bus"),
    make.processor("step"),
    make.policy("edge", { match: { id: "edge" } }),
    ...[make.target, make.subscription, make.output, make.input, make.processor, make.policy].map(
      (resource) => resource("spare", {}, SPARE),
    ),
    make.profile("spare", { timeout: "77s" }),
    make.secret("vault", { password: "first-value", other: "second-value" }),
    make.secret("spare", { password: "spare-value" }),
    make.service("default/mq", { client: 4222, web: 80 }, { app: "mq" }),
    make.service("default/spare", { client: 4222 }, SPARE),
    make.service("far/mq", { client: 4222 }, { app: "mq" }),
  ];
}

function under(prefix: string, cases: Cases, shared: Record<string, unknown> = {}): Cases {
  const prefixed = <T>(fields: Record<string, T>) =>
    Object.entries(fields).map(([path, value]) => [`${prefix}.${path}`, value] as const);
  return Object.fromEntries(
    prefixed(cases).map(([path, [value, effect, context = {}]]) => [
      path,
      [value, effect, { ...shared, ...Object.fromEntries(prefixed(context)) }],
    ]),
  );
}

/** Fields that reach a Kubernetes object under their own names. */
function verbatim(fields: Record<string, unknown>, context: Record<string, unknown> = {}): Cases {
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [
      name,
      [value, `"${name}":${JSON.stringify(value)}`, context],
    ]),
  );
}

/** The refs and selectors of one part of a Pipeline. Each case brings in the spare. */
function choosing(part: string, effect: string | RegExp): Cases {
  const test = (key: string, operator: string, values?: string[]) => ({
    "matchExpressions.0": { key, operator, values },
  });
  return {
    [`${part}Refs`]: [["spare"], effect],
    ...under(`${part}Selectors.0`, {
      matchLabels: [SPARE, effect],
      "matchExpressions.0.key": ["spare", effect, test("other", "Exists")],
      "matchExpressions.0.operator": ["In", effect, test("spare", "NotIn", ["yes"])],
      "matchExpressions.0.values": [["yes"], effect, test("spare", "In", ["no"])],
    }),
  };
}

function tls(bundleEffect: string): Cases {
  const issued = { issuerRef: "ca" };
  return {
    issuerRef: ["other", '"issuerRef":{"name":"other"', issued],
    issuerKind: ["ClusterIssuer", '"kind":"ClusterIssuer"', issued],
    issuerGroup: ["example.com", '"group":"example.com"', issued],
    bundleRef: ["roots", bundleEffect, issued],
    useCSIDriver: [true, '"driver":"csi.cert-manager.io"', issued],
  };
}

const MOUNTED_BUNDLE = '"configMap":{"name":"roots"';
const keySelector = verbatim({ name: "n", key: "k", optional: true }, { key: "was" });
const envSources: Cases = {
  ...under("configMapKeyRef", keySelector),
  ...under("secretKeyRef", keySelector),
  ...under("fieldRef", verbatim({ apiVersion: "v2", fieldPath: "spec.a" }, { fieldPath: "was" })),
  ...under(
    "resourceFieldRef",
    verbatim({ containerName: "c", resource: "limits.cpu", divisor: "1m" }, { resource: "was" }),
  ),
  ...under(
    "fileKeyRef",
    verbatim(
      { volumeName: "v", path: "p", key: "k", optional: true },
      { volumeName: "was", path: "was", key: "was" },
    ),
  ),
};
const service: Cases = {
  type: ["NodePort", '"type":"NodePort"'],
  labels: [MARK, `"labels":${MARKED}`],
  annotations: [MARK, `"annotations":${MARKED}`],
};

function lookup(which: Record<string, unknown>, urlEffect: string): Cases {
  return {
    namespace: ["far", "mq.far.svc.cluster.local:4222", which],
    port: ["web", "mq.default.svc.cluster.local:80", which],
    url: ["write", urlEffect, which],
  };
}

function component(type: string, urlEffect: string): Cases {
  const source = { path: "token", secretKeyRef: { name: "vault", key: "password" } };
  const [named, labelled] = [{ name: "mq" }, { matchLabels: { app: "mq" } }];
  const spare = "spare.default.svc.cluster.local:4222";
  return {
    type: ["kafka", '"type":"kafka"'],
    config: [{ tls: MARK }, `"tls":${MARKED}`],
    ...under("configFrom.0", {
      path: ["sasl.password", '"sasl":{"password":"first-value"}', source],
      "secretKeyRef.name": ["spare", '"token":"spare-value"', source],
      "secretKeyRef.key": ["other", '"token":"second-value"', source],
    }),
    ...under(
      "serviceRef",
      { name: ["spare", spare, named], ...lookup(named, urlEffect) },
      { type },
    ),
    ...under(
      "serviceSelector",
      { matchLabels: [SPARE, spare, labelled], ...lookup(labelled, urlEffect) },
      { type },
    ),
  };
}

/** By kind, then by the field's path in `spec`. */
export const CASES: Record<string, Cases> = {
  Cluster: {
    ...verbatim({ image: "gnmic:0.49.0", replicas: 7 }),
    "api.restPort": [8080, /address: :8080.*"containerPort":8080/],
    imageFixes: [["GnmiOutput"], '"type":"gnmi"', { "api.gnmiPort": 9339 }],
    "api.gnmiPort": [
      9339,
      /"type":"gnmi","address":":9339".*"containerPort":9339/,
      { imageFixes: ["GnmiOutput"] },
    ],
    // This bundle is merged with the issuer's root, so the plan asks for it rather than mounts it.
    ...under("api.tls", tls('ConfigMap \\"roots\\"')),
    ...under("clientTLS", tls(MOUNTED_BUNDLE)),
    "grpcTunnel.port": [57402, /address: :57402.*"containerPort":57402/],
    ...under("grpcTunnel.tls", tls(MOUNTED_BUNDLE)),
    ...under("grpcTunnel.service", service),
    ...under("resources", verbatim({ requests: { cpu: "1" }, limits: { cpu: "2" } })),
    ...under("resources.claims.0", verbatim({ name: "gpu", request: "one" }, { name: "was" })),
    ...under("env.0", verbatim({ name: "A", value: "b" }, { name: "was" })),
    ...under("env.0.valueFrom", envSources, { "env.0.name": "A" }),
    ...under("targetDistribution", {
      perPodCapacity: [5, '"capacity":5'],
      podCapacity: [5, '"capacity":5'],
      failoverAfter: ["1m", '"failoverAfterMs":60000'],
      balanceBy: ["Load", '"balancesLoad":true'],
    }),
    ...under("podTemplate", {
      labels: [MARK, `"template":{"metadata":{"labels":${MARKED}`],
      annotations: [MARK, `"annotations":${MARKED}`],
      ...verbatim({
        nodeSelector: MARK,
        affinity: { podAntiAffinity: {} },
        tolerations: [{ operator: "Exists" }],
        topologySpreadConstraints: [{ maxSkew: 1 }],
        priorityClassName: "high",
        imagePullPolicy: "Never",
        serviceAccountName: "collector",
      }),
      "imagePullSecrets.0.name": ["pull", '"imagePullSecrets":[{"name":"pull"}]'],
      platformAssignsUser: [true, '"runAsNonRoot":true,"seccompProfile"'],
      securityContext: [{ runAsUser: 7 }, '"runAsUser":7,'],
      containerSecurityContext: [{ readOnlyRootFilesystem: true }, '"readOnlyRootFilesystem":true'],
      volumes: [[{ name: "extra", emptyDir: {} }], '{"name":"extra","emptyDir":{}}'],
      volumeMounts: [[{ name: "extra", mountPath: "/x" }], '{"name":"extra","mountPath":"/x"}'],
    }),
    disruptionBudget: [false, /^(?!.*PodDisruptionBudget)/],
  },
  Pipeline: {
    clusterRef: ["c1", '"default/p1/ports"', { clusterRef: "other" }],
    enabled: [true, '"default/p1/ports"', { enabled: undefined }],
    ...choosing("target", '"name":"default/spare"'),
    ...choosing("tunnelTargetPolicy", '"default/spare":{"id"'),
    ...choosing("subscription", '"name":"default/p1/spare"'),
    ...under("outputs", {
      ...choosing("output", '"default/p1/spare":{"type":"prometheus"'),
      ...choosing("processor", /"type":"prometheus"[^}]*"event-processors":[^}]*p1\/spare/),
    }),
    ...under("inputs", {
      ...choosing("input", '"default/p1/spare":{"type":"nats"'),
      ...choosing("processor", /"type":"nats"[^}]*"event-processors":[^}]*p1\/spare/),
    }),
    labels: [MARK, `"event-add-tag":{"add":${MARKED}`],
  },
  Target: {
    source: ["Leaf_1", '"Leaf_1":{"name":"Leaf_1"'],
    address: ["[::1]:9339", '"address":"[::1]:9339"'],
    profile: ["spare", '"timeout":77000000000'],
  },
  TargetProfile: {
    credentialsRef: ["vault", '"password":"first-value"'],
    ...under("tls", {
      serverName: ["leaf", '"tls-server-name":"leaf"'],
      minVersion: ["1.2", '"tls-min-version":"1.2"'],
      maxVersion: ["1.3", '"tls-max-version":"1.3"'],
      cipherSuites: [["TLS_AES_128_GCM_SHA256"], '"cipher-suites":["TLS_AES_128_GCM_SHA256"]'],
    }),
    timeout: ["7s", '"timeout":7000000000'],
    retryTimer: ["7s", '"retry-timer":7000000000'],
    encoding: ["JSON_IETF", '"encoding":"json_ietf"'],
    labels: [MARK, `"event-tags":${MARKED}`],
    proxy: ["socks5://127.0.0.1:1080", '"proxy":"socks5://127.0.0.1:1080"'],
    gzipCompression: [true, '"gzip":true'],
    tcpKeepAlive: ["7s", '"tcp-keepalive":7000000000'],
    ...under("grpcKeepAlive", {
      time: ["7s", '"grpc-keepalive":{"time":7000000000}'],
      timeout: ["7s", '"grpc-keepalive":{"timeout":7000000000}'],
      permitWithoutStream: [true, '"grpc-keepalive":{"permit-without-stream":true}'],
    }),
  },
  Subscription: {
    name: ["if_stats", '"if_stats":{"name":"if_stats"'],
    ...verbatim({ paths: ["/system"], prefix: "/root", target: "leaf", qos: 0, depth: 2 }),
    mode: ["STREAM/ON_CHANGE", '"stream-mode":"on-change"'],
    sampleInterval: ["7s", '"sample-interval":7000000000'],
    heartbeatInterval: ["7s", '"heartbeat-interval":7000000000'],
    updatesOnly: [true, '"updates-only":true'],
    suppressRedundant: [true, '"suppress-redundant":true'],
    encoding: ["PROTO", '"encoding":"proto"'],
    streamSubscriptions: [["spare"], '"stream-subscriptions":[{', { mode: "STREAM" }],
    ...under("history", {
      snapshot: [TIME, "does not take spec.history"],
      start: [TIME, "does not take spec.history"],
      end: [TIME, "does not take spec.history"],
    }),
  },
  Output: {
    ...component("influxdb", ":4222/write"),
    ...under("service", service),
    shared: [true, '"default/_shared/'],
  },
  Input: component("nats", "does not speak HTTP"),
  Processor: {
    type: ["event-drop", '"default/p1/step":{"event-drop"'],
    config: [MARK, `"event-merge":${MARKED}`],
  },
  TunnelTargetPolicy: {
    "match.type": ["^router$", '"type":"^router$"'],
    "match.id": ["(?i)^core", '"id":"(?i)^core"'],
    profile: ["spare", '"config":{"timeout":77000000000'],
  },
};
