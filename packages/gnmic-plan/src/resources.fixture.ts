import { withDefaults, kindInfo, type Kind } from "@gnmic-ts/controller-runtime/resource";
import * as api from "@gnmic-ts/gnmic-api";
import type { ClusterPlan } from "./cluster-plan.ts";
import type { ClusterInputs } from "./inputs.ts";
import { planCluster } from "./plan-cluster.ts";
import "./util/revised-map.fixture.ts";

/** The resource as the API server would store it. */
export function stored(resource: any): any {
  return withDefaults(Reflect.get(api, resource.kind), resource);
}

function maker(kind: Kind, base: object) {
  return (name: string, spec: object = {}, labels?: Record<string, string>): any => {
    const { apiVersion, kind: kindName } = kindInfo(kind);
    const metadata = { namespace: "default", name, ...(labels && { labels }) };
    return stored({ apiVersion, kind: kindName, metadata, spec: { ...base, ...spec } });
  };
}

const bareCluster = maker(api.Cluster, {
  image: "gnmic:0.48.0",
  env: [{ name: "GNMIC_LOG", value: "false" }],
});

/** It accepts its open API and does not log, so that any warning is the test's own. */
export const cluster: typeof bareCluster = (...args) => {
  const made = bareCluster(...args);
  const annotations = { "operator.gnmic.dev/allow-open-api": "true" };
  return { ...made, metadata: { ...made.metadata, annotations } };
};
export const target = maker(api.Target, { address: "127.0.0.1:57400", profile: "lab" });
export const profile = maker(api.TargetProfile, {});
export const subscription = maker(api.Subscription, { paths: ["/interfaces"] });
export const output = maker(api.Output, { type: "prometheus" });
export const input = maker(api.Input, { type: "nats" });
export const processor = maker(api.Processor, { type: "event-merge" });
export const policy = maker(api.TunnelTargetPolicy, { profile: "lab" });
export const pipeline = maker(api.Pipeline, {
  clusterRef: "c1",
  enabled: true,
  targetSelectors: [{ matchLabels: { role: "leaf" } }],
  subscriptionRefs: ["ports"],
  outputs: { outputRefs: ["prom"] },
});

export const LEAF = { role: "leaf" };

export function secret(name: string, values: Record<string, string | Buffer>, uid = "uid-1"): any {
  const data = Object.entries(values).map(([key, value]) => [
    key,
    Buffer.from(value).toString("base64"),
  ]);
  const metadata = { namespace: "default", name, uid };
  return { apiVersion: "v1", kind: "Secret", metadata, data: Object.fromEntries(data) };
}

export function service(key: string, ports: Record<string, number>, labels = {}): any {
  const [namespace, name] = key.split("/");
  const spec = { ports: Object.entries(ports).map(([name, port]) => ({ name, port })) };
  return { apiVersion: "v1", kind: "Service", metadata: { namespace, name, labels }, spec };
}

/** A Cluster that collects from one leaf. Each change is added, or replaces its namesake. */
export function inputsWith(...changes: any[]): ClusterInputs {
  const base = [
    cluster("c1"),
    pipeline("p1"),
    target("leaf1", {}, LEAF),
    profile("lab"),
    subscription("ports"),
    output("prom"),
  ];
  const named = [...base, ...changes].map((item) => {
    const { namespace, name } = item.metadata;
    return [`${item.kind}/${namespace}/${name}`, item] as const;
  });
  const all = (kind: string) => [...new Map(named).values()].filter((item) => item.kind === kind);
  return {
    cluster: all("Cluster").at(-1),
    pipelines: all("Pipeline"),
    targets: all("Target"),
    profiles: all("TargetProfile"),
    subscriptions: all("Subscription"),
    outputs: all("Output"),
    inputs: all("Input"),
    processors: all("Processor"),
    tunnelPolicies: all("TunnelTargetPolicy"),
    secrets: new Map(all("Secret").map((item) => [item.metadata.name, item])),
    services: all("Service"),
    clusterDomain: "cluster.local",
  };
}

export function planWith(...changes: any[]): ClusterPlan {
  return planCluster(inputsWith(...changes));
}

/** Each problem as `<severity> <Kind>/<name> <reason>`. */
export function faults({ problems }: Pick<ClusterPlan, "problems">): string[] {
  return problems.map(
    ({ severity, kind, name, reason }) => `${severity} ${kind}/${name} ${reason}`,
  );
}

/** Resources that use most of what a plan can hold, on loopback addresses. */
export function everything(): any[] {
  return [
    cluster("c1", {
      replicas: 3,
      imageFixes: ["GnmiOutput"],
      api: { gnmiPort: 9339 },
      grpcTunnel: { port: 57401, service: { annotations: { "lb.example.com/pool": "edge" } } },
      env: [{ name: "GOMAXPROCS", value: "2" }],
      resources: { requests: { cpu: "100m" } },
    }),
    pipeline("p1", {
      labels: { team: "core" },
      subscriptionRefs: ["ports", "bundle"],
      tunnelTargetPolicyRefs: ["edge"],
      outputs: { outputRefs: ["prom"], processorRefs: ["both"] },
    }),
    pipeline("relay", {
      targetSelectors: undefined,
      subscriptionRefs: undefined,
      inputs: { inputRefs: ["bus"], processorRefs: ["floats"] },
      outputs: { outputRefs: ["fixed"] },
    }),
    profile("lab", {
      credentialsRef: "login",
      encoding: "json_ietf",
      tcpKeepAlive: "30s",
      grpcKeepAlive: { time: "1m", timeout: "5s", permitWithoutStream: true },
    }),
    secret("login", { username: "admin", password: "$abc" }),
    subscription("ports", { mode: "STREAM/SAMPLE", sampleInterval: "1s", encoding: "JSON_IETF" }),
    subscription("bundle", { paths: undefined, mode: "STREAM", streamSubscriptions: ["state"] }),
    subscription("state", { mode: "STREAM/ON_CHANGE", prefix: "/system", paths: ["state"] }),
    output("fixed", {
      config: { listen: ":9804", path: "metrics" },
      service: { type: "NodePort" },
    }),
    input("bus", {
      type: "kafka",
      config: { brokers: ["127.0.0.1:19092", "127.0.0.1:19093"], topics: ["x", "y"], group: "g" },
    }),
    processor("both", { type: "event-combine", config: { processors: [{ name: "site" }] } }),
    processor("site", { type: "event-add-tag", config: { add: { site: "dc1" } } }),
    processor("floats", { type: "event-ieee-float32", config: { "value-names": ["power$"] } }),
    policy("edge", { match: { id: "(?i)^edge-" } }),
  ];
}
