import type { KubeObject } from "@gnmic-ts/controller-runtime";

// Each builder gives a resource that works with the others' defaults; `spec` overrides by field.
// The fields are untyped, so that a test can also send what the API server must refuse.

type Fields = Record<string, unknown>;
type Labels = Record<string, string>;
export type Manifest = KubeObject & Fields;

/** What the default Pipeline selects Targets by, and what a Target has by default. */
export const SELECTED: Labels = { collect: "yes" };
export const CREDENTIALS = { username: "admin", password: "s3cret-pa55word" };

export function resource(kind: string, name: string, spec: Fields, labels?: Labels): Manifest {
  return { apiVersion: "operator.gnmic.dev/v1alpha1", kind, metadata: { name, labels }, spec };
}

/** It accepts its open REST API, so that any warning on it is the test's own. */
export function cluster(spec: Fields = {}, name = "main"): Manifest {
  const annotations = { "operator.gnmic.dev/allow-open-api": "true" };
  const made = resource("Cluster", name, { image: "ghcr.io/openconfig/gnmic:0.47.0", ...spec });
  return { ...made, metadata: { name, annotations } };
}

export function pipeline(spec: Fields = {}, name = "main"): Manifest {
  return resource("Pipeline", name, {
    clusterRef: "main",
    enabled: true,
    targetSelectors: [{ matchLabels: SELECTED }],
    subscriptionRefs: ["counters"],
    outputs: { outputRefs: ["prometheus"] },
    ...spec,
  });
}

export function subscription(spec: Fields = {}, name = "counters"): Manifest {
  return resource("Subscription", name, {
    paths: ["/interfaces/interface/state/counters"],
    mode: "STREAM/SAMPLE",
    sampleInterval: "10s",
    ...spec,
  });
}

export function output(spec: Fields = {}, name = "prometheus"): Manifest {
  return resource("Output", name, { type: "prometheus", ...spec });
}

export function profile(spec: Fields = {}, name = "default"): Manifest {
  return resource("TargetProfile", name, { credentialsRef: "credentials", ...spec });
}

export function secret(values: Labels = CREDENTIALS, name = "credentials"): Manifest {
  const encoded = Object.entries(values).map(([key, value]) => [
    key,
    Buffer.from(value).toString("base64"),
  ]);
  const data: unknown = Object.fromEntries(encoded);
  return { apiVersion: "v1", kind: "Secret", metadata: { name }, data };
}

export function target(
  { name, address }: { name: string; address: string },
  spec: Fields = {},
  labels: Labels = SELECTED,
): Manifest {
  return resource("Target", name, { address, profile: "default", ...spec }, labels);
}

/** Everything but the Targets. */
export function stack(clusterSpec: Fields = {}): Manifest[] {
  return [secret(), profile(), subscription(), output(), pipeline(), cluster(clusterSpec)];
}
