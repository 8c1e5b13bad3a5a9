import {
  ArrayMaxSize,
  CustomResource,
  Field,
  IsDateTime,
  IsDuration,
  IsNumber,
  ListOf,
  Matches,
  Max,
  MaxLength,
  Min,
  Optional,
  Resource,
  Rule,
  type Kind,
} from "@gnmic-ts/controller-runtime/resource";
import {
  Cluster,
  Input,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TargetSource,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";

class Slot {
  @Field() name!: string;
  @Min(1) weight: number = 1;
}

class GadgetSpec {
  @Optional() @IsNumber() @Max(1) ratio?: number;
  @Optional() @MaxLength(3) code?: string;
  @Optional() @ListOf(String) @ArrayMaxSize(2) @Matches(/^[a-z]+$/, { each: true }) tags?: string[];
  @Optional() @ListOf(Slot, { keys: ["name"] }) slots?: Slot[];
  @Optional() @IsDuration() wait?: string;
  @Optional() @IsDateTime() due?: string;

  @Optional()
  @Rule<number>({ cel: "self % 2 == 0", holds: (n) => n % 2 === 0, message: "must be even" })
  pairs?: number;
}

/** Uses the decorators that the gNMIc kinds do not. */
@Resource({ group: "demo.example.com", version: "v1" })
export class Gadget extends CustomResource {
  @Field() spec!: GadgetSpec;
}

/** A spec, and the field that takes the blame if it is bad. */
type Case = [spec: unknown, blamed?: string];

const of = (kind: Kind, base: object, cases: Case[]) =>
  cases.map(([spec, blamed]) => ({
    kind,
    spec: spec && { ...base, ...spec },
    blamed,
    title: `${kind.name} ${JSON.stringify(spec)}`,
  }));
const good = (field: string, values: unknown[]) =>
  values.map((value): Case => [{ [field]: value }]);
const bad = (field: string, values: unknown[], inner = "") =>
  values.map((value): Case => [{ [field]: value }, `spec.${field}${inner}`]);

const role = { matchLabels: { role: "leaf" } };
const url = "https://inventory.example/devices";
const secretRef = { name: "s", key: "k" };
const [earlier, later] = ["2030-01-01T01:00:00+02:00", "2030-01-01T00:00:00Z"];

export const MANIFESTS = [
  ...of(Cluster, { image: "gnmic" }, [
    [{}],
    [undefined, "spec"],
    ...bad("image", ["", null, 7]),
    ...good("imageFixes", [[], ["GnmiOutput", "ProfileLabels"]]),
    ...bad("imageFixes", [["gnmi"]], "[0]"),
    ...good("replicas", [0, 3, null]),
    ...bad("replicas", [-1, 1.5, "3", 2 ** 31]),
    ...good("api", [{ tls: {} }, { tls: { bundleRef: "roots" } }]),
    ...bad("api", [{ tls: { useCSIDriver: true } }], ".tls.useCSIDriver"),
    ...bad("grpcTunnel", [{ port: 57401, tls: {} }], ".tls"),
    ...good("api", [{}, { gnmiPort: 0 }, { gnmiPort: 9339, tls: { issuerRef: "ca" } }]),
    ...bad("api", [{ restPort: 0 }, { restPort: 65536 }], ".restPort"),
    ...bad("api", [{ gnmiPort: 7890 }, { restPort: 80, gnmiPort: 80 }], ".gnmiPort"),
    ...good("clientTLS", [
      { bundleRef: "roots" },
      {
        issuerRef: "ca",
        issuerKind: "ClusterIssuer",
        issuerGroup: "cert-manager.io",
        useCSIDriver: true,
      },
    ]),
    ...bad("clientTLS", [{}, { issuerRef: "" }]),
    ...bad("clientTLS", [{ bundleRef: "roots", useCSIDriver: true }], ".useCSIDriver"),
    ...good("grpcTunnel", [{ port: 57401, service: {} }]),
    ...bad("grpcTunnel", [{ port: 7890 }]),
    ...bad("grpcTunnel", [{}], ".port"),
    [{ api: { restPort: 80 }, grpcTunnel: { port: 7890 } }],
    [{ api: { gnmiPort: 80 }, grpcTunnel: { port: 80 } }, "spec.grpcTunnel"],
    ...good("resources", [{}, { limits: { cpu: 2, memory: "1.5Gi", gone: null } }]),
    ...bad("resources", [{ limits: { cpu: "lots" } }, { limits: { cpu: 0.5 } }], ".limits[cpu]"),
    ...good("env", [[{ name: "A", valueFrom: { secretKeyRef: { name: "s", key: "k" } } }]]),
    ...bad("env", [[{ value: "x" }]], "[0].name"),
    ...good("targetDistribution", [
      { perPodCapacity: 5 },
      { podCapacity: 5 },
      { podCapacity: 5, perPodCapacity: 5, failoverAfter: "1m" },
    ]),
    ...bad("targetDistribution", [{ podCapacity: 5, perPodCapacity: 6 }], ".podCapacity"),
    ...bad("targetDistribution", [{ failoverAfter: "15" }], ".failoverAfter"),
    ...bad("replica", [3]),
  ]),
  ...of(
    Pipeline,
    { clusterRef: "c", targetRefs: ["t"], subscriptionRefs: ["s"], outputs: { outputRefs: ["o"] } },
    [
      [{ enabled: true, inputs: {}, labels: { site: "a" } }],
      ...bad("clusterRef", [""]),
      [{ targetRefs: [] }, "spec"],
      [{ targetRefs: [], targetSelectors: [{}] }],
      [{ targetRefs: null, tunnelTargetPolicySelectors: [role] }],
      [{ targetRefs: null, subscriptionRefs: null, inputs: { inputRefs: ["i"] } }],
      [{ subscriptionRefs: [] }, "spec"],
      [{ targetRefs: null, tunnelTargetPolicyRefs: ["p"], subscriptionRefs: null }, "spec"],
      ...good("outputs", [{ outputSelectors: [role], processorRefs: ["b", "a", "b"] }]),
      ...bad("outputs", [null, {}, { processorRefs: ["a"] }]),
      ...good("targetSelectors", [[{ matchExpressions: [{ key: "role", operator: "Near" }] }]]),
      ...bad("targetSelectors", [role]),
      ...bad("targetRefs", [[null]], "[0]"),
    ],
  ),
  ...of(Target, { address: "r1:57400", profile: "p" }, [
    ...good("address", [
      "192.0.2.1:1",
      "leaf_1.lab.:65535",
      "[2001:db8::1]:57400",
      "[::1]:1",
      "[fe80::1%eth0]:830",
      "r1:080",
    ]),
    ...bad("address", [
      "",
      "r1",
      "r1:",
      ":57400",
      "r1:0",
      "r1:65536",
      "r1:gnmi",
      "2001:db8::1",
      "2001:db8::1:57400",
      "[2001:db8::1]",
      "a:1,b:2",
      "r1:1\n",
      "http://r1:80",
    ]),
    ...bad("profile", ["", null]),
  ]),
  ...of(TargetProfile, {}, [
    [undefined],
    [{ tls: {}, credentialsRef: "", proxy: "", grpcKeepAlive: { time: "0s", timeout: "0s" } }],
    ...good("timeout", ["1s", "1m0s", "0s", ""]),
    ...bad("timeout", ["999ms", "10", 10, "-5s"]),
    ...good("retryTimer", ["2s", ""]),
    ...bad("retryTimer", ["1.999s"]),
    ...good("encoding", ["json_ietf", "JSON_IETF"]),
    ...bad("encoding", ["Json", "xml"]),
    ...good("tls", [{ minVersion: "1.2", maxVersion: "" }]),
    ...bad("tls", [{ minVersion: "1.0" }, { minVersion: 1.2 }], ".minVersion"),
  ]),
  ...of(TargetSource, {}, [
    ...good("http", [{ url: "https://inventory.example/devices" }]),
    ...bad("http", [{ url: "inventory.example" }, {}], ".url"),
    ...good("consul", [{ url: "http://consul:8500" }]),
    ...good("podSelector", [role]),
    ...good("serviceSelector", [{ matchExpressions: [{ key: "role", operator: "Exists" }] }]),
    [{ configMap: "devices", podSelector: {}, serviceSelector: {}, labels: { a: "b" } }],
    [{ configMap: "devices", podSelector: role }, "spec"],
    [{ podSelector: { matchLabels: {} } }, "spec"],
    ...good("custom", [{ type: "dns", config: { zones: ["lab"] } }]),
    ...bad("custom", [{ type: "http" }, { type: "" }], ".type"),
    ...good("source", [{ type: "Secret", secret: { name: "s", mapping: { onError: "Fail" } } }]),
    ...bad("source", [
      { type: "HTTP" },
      { type: "Secret", secret: { name: "s" }, configMap: { name: "c" } },
    ]),
    [{ configMap: "c", source: { type: "Secret", secret: { name: "s" } } }, "spec"],
  ]),
  ...of(TargetSource, { http: { url } }, [
    ...good("http", [
      { url, format: "netbox", auth: { token: { secretRef } }, tls: { caBundleRef: secretRef } },
      { url, method: "POST", body: "{}", auth: { basic: { secretRef: { name: "s" } } } },
    ]),
    ...bad("http", [{ url, body: "{}" }], ".body"),
    ...bad(
      "http",
      [
        { url, auth: {} },
        { url, auth: { token: { secretRef }, header: { name: "a", secretRef } } },
      ],
      ".auth",
    ),
    ...bad("http", [{ url, pagination: { requestParam: "page" } }], ".pagination.requestParam"),
    ...good("webhook", [
      {},
      { enabled: true, auth: { bearer: { secretRef }, signature: { secretRef } } },
    ]),
    ...bad("webhook", [{ enabled: true }, { auth: {} }], ".auth"),
    ...bad("interval", ["9s"]),
    ...bad("prune", [{ maxDeleteRatio: 101 }], ".maxDeleteRatio"),
    [{ http: null }, "spec"],
  ]),
  ...of(Subscription, { paths: ["/interfaces"] }, [
    [{ mode: "STREAM/ON_CHANGE", sampleInterval: "0s", heartbeatInterval: "0s", prefix: "" }],
    ...bad("paths", [[], null, "/interfaces"]),
    ...bad("mode", ["SAMPLE"]),
    [{ paths: null, streamSubscriptions: ["a"], mode: "STREAM" }],
    [{ streamSubscriptions: ["a"], mode: "ONCE" }, "spec.mode"],
    [{ streamSubscriptions: ["a"] }, "spec.mode"],
    ...bad("sampleInterval", ["-1s", "1d"]),
    ...bad("qos", [-1]),
    ...good("history", [{ start: earlier, end: later, snapshot: null }]),
    ...bad(
      "history",
      [
        { start: later, end: earlier },
        { start: later, end: later },
      ],
      ".start",
    ),
  ]),
  ...of(Output, { type: "kafka" }, [
    ...good("type", ["otlp", "clickhouse", "gnmi"]),
    ...bad("type", ["stan"]),
    ...good("config", [null, {}, { sasl: { user: "u", extra: null }, list: [1, { a: true }] }]),
    ...bad("config", ["text", []]),
    ...good("service", [{}]),
    ...good("serviceRef", [{ name: "kafka", port: "9092" }]),
    ...bad("serviceRef", [{ name: "kafka", port: 9092 }], ".port"),
    ...bad("serviceSelector", [{}], ".matchLabels"),
  ]),
  ...of(Input, { type: "kafka" }, [[{ config: { brokers: ["a"] } }], ...bad("type", ["file"])]),
  ...of(Processor, {}, [
    ...good("type", ["event-value-tag-v2", "event-ieeefloat32", "event-ieee-float32"]),
    ...bad("type", ["add-tag", null]),
  ]),
  ...of(TunnelTargetPolicy, { profile: "p" }, [
    ...good("match", [
      null,
      {},
      { type: "", id: "" },
      { id: "(?i)^core" },
      { id: "(?P<n>[[:alpha:]]+)" },
    ]),
    ...bad("match", [{ id: "(" }, { id: "(?=a)" }, { id: "(a)\\1" }, { id: "*" }], ".id"),
  ]),
  ...of(Gadget, {}, [
    ...good("ratio", [0.5, 1]),
    ...bad("ratio", [1.5]),
    ...good("code", ["é😀a"]),
    ...bad("code", ["abcd"]),
    ...good("tags", [["a", "b"]]),
    ...bad("tags", [["a", "b", "c"]]),
    ...bad("tags", [["a", "B"]], "[1]"),
    ...good("slots", [[{ name: "a" }, { name: "b", weight: 2 }]]),
    ...bad("slots", [[{ name: "a" }, { name: "a" }]]),
    ...good("wait", ["0", "+1h30m", ".5s", "1.s", "1\u00b5s", "1\u03bcs", "2562047h"]),
    ...bad("wait", ["", "1", "1 s", "1S", ".s", "2562048h"]),
    ...good("due", ["2028-02-29T23:59:59.5+05:30"]),
    ...bad("due", [
      "2030-02-30T00:00:00Z",
      "2030-01-01",
      "2030-01-01 00:00:00Z",
      "2030-01-01T24:00:00Z",
    ]),
    ...good("pairs", [2]),
    ...bad("pairs", [3]),
  ]),
];
