import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { KubeObject } from "@gnmic-ts/controller-runtime/resource";
import type { FieldPath } from "@gnmic-ts/gnmic-discovery/text";

/** For each kind, the fields of its spec that name other objects in its namespace. */
const REFERENCES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Pipeline: {
    clusterRef: "Cluster",
    targetRefs: "Target",
    tunnelTargetPolicyRefs: "TunnelTargetPolicy",
    subscriptionRefs: "Subscription",
    "outputs.outputRefs": "Output",
    "outputs.processorRefs": "Processor",
    "inputs.inputRefs": "Input",
    "inputs.processorRefs": "Processor",
  },
  Subscription: { streamSubscriptions: "Subscription" },
  Target: { profile: "TargetProfile" },
  TunnelTargetPolicy: { profile: "TargetProfile" },
  TargetProfile: { credentialsRef: "Secret" },
  Output: { "configFrom.secretKeyRef.name": "Secret" },
  Input: { "configFrom.secretKeyRef.name": "Secret" },
};

/** One object's mention of another. */
export interface Reference {
  kind: string;
  name: string;
  path: FieldPath;
}

/** Every name that an object refers to. */
export function referencesOf(object: KubeObject): Reference[] {
  return Object.entries(REFERENCES[object.kind] ?? {}).flatMap(([field, kind]) =>
    namesAt(object, ["spec", ...field.split(".")], []).map((found) => ({ kind, ...found })),
  );
}

/** The names at the end of `steps`, through every item of any list on the way. */
function namesAt(
  value: unknown,
  steps: readonly string[],
  path: FieldPath,
): Omit<Reference, "kind">[] {
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => namesAt(item, steps, [...path, index]));
  }
  const [step, ...rest] = steps;
  if (step === undefined) return value && typeof value === "string" ? [{ name: value, path }] : [];
  return isRecord(value) ? namesAt(value[step], rest, [...path, step]) : [];
}
