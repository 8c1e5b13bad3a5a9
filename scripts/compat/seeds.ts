// What a schema cannot say about making a valid object, as its CEL rules decide it.

const url = "https://inventory.example/devices";
const secretRef = { name: "x", key: "x" };
const issuer = { issuerRef: "x" };
const bundle = { bundleRef: "x" };
const outputs = { outputRefs: ["x"] };
const selected = { matchLabels: { key: "x" } };

const HTTP = [
  { url },
  { url, method: "POST" },
  { url, pagination: { nextField: "x" } },
  { url, auth: { basic: { secretRef: { name: "x" } } } },
  { url, auth: { token: { secretRef } } },
  { url, auth: { header: { name: "x", secretRef } } },
];

/** The least specs of each kind, one for each way to meet its rules. Other fields are added to them. */
export const SEEDS: Record<string, readonly (object | undefined)[]> = {
  Cluster: [
    {},
    ...[issuer, bundle].map((tls) => ({
      api: { tls },
      clientTLS: tls,
      grpcTunnel: { port: 57401, tls },
    })),
  ].map((spec) => ({ image: "x", ...spec })),
  Input: [{ type: "kafka" }],
  Output: [{ type: "file" }],
  Pipeline: [
    { targetRefs: ["x"], subscriptionRefs: ["x"], outputs },
    { targetSelectors: [{}], subscriptionSelectors: [{}], outputs: { outputSelectors: [{}] } },
    { tunnelTargetPolicyRefs: ["x"], subscriptionRefs: ["x"], outputs },
    { tunnelTargetPolicySelectors: [{}], subscriptionRefs: ["x"], outputs },
    { inputs: { inputRefs: ["x"] }, outputs },
    { inputs: { inputSelectors: [{}] }, outputs },
  ].map((spec) => ({ clusterRef: "x", ...spec })),
  Processor: [{ type: "event-drop" }],
  Subscription: [{ paths: ["/"] }, { mode: "STREAM", streamSubscriptions: ["x"] }],
  Target: [{ address: "r1:57400", profile: "x" }],
  TargetProfile: [undefined],
  TargetSource: [
    ...HTTP.flatMap((http) => [{ http }, { source: { type: "HTTP", http } }]),
    { consul: { url } },
    { custom: { type: "x" } },
    { provider: {} },
    { configMap: "x" },
    { podSelector: selected },
    { serviceSelector: selected },
    { source: { type: "ConfigMap", configMap: { name: "x" } } },
    { source: { type: "Secret", secret: { name: "x" } } },
    { source: { type: "Static", static: { devices: [{ name: "x", address: "x" }] } } },
    { configMap: "x", webhook: { auth: { bearer: { secretRef } } } },
    { configMap: "x", webhook: { auth: { signature: { secretRef } } } },
  ],
  TunnelTargetPolicy: [{ profile: "x" }],
};

/** Strings to try where a rule applies, by a word of the rule. They include each rule's edges. */
export const RULED_STRINGS: Record<string, readonly string[]> = {
  "duration(": ["10s", "", "0", "0s", "1ns", "1s", "2s", "+1.5h30m1µs", "2562047h"],
  "https?": [url, "http://x"],
  "6553[0-5]": ["r1:1", "leaf_1.lab.:065535", "192.0.2.1:57400", "[fe80::1%eth0]:830"],
  "''.matches": ["x", "", "(?i)^(?P<n>[[:alpha:]]+)$"],
  "[^.": ["x", "sasl.pass\\.word"],
};
