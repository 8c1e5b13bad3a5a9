import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { selectorProblem } from "@gnmic-ts/controller-runtime/resource";
import type { KubeObject, Secret, ValidationProblem } from "@gnmic-ts/controller-runtime/resource";
import { MASK } from "@gnmic-ts/gnmic-plan/internal";
import { isNamespace } from "./namespace.ts";
import { nearest, suggesting } from "./nearest.ts";
import { sizeProblems } from "./size.ts";

const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;
const METADATA_FIELDS = [
  "annotations",
  "creationTimestamp",
  "deletionGracePeriodSeconds",
  "deletionTimestamp",
  "finalizers",
  "generateName",
  "generation",
  "labels",
  "managedFields",
  "name",
  "namespace",
  "ownerReferences",
  "resourceVersion",
  "selfLink",
  "uid",
];

/** What is wrong with the parts of an object's metadata that no CRD describes. */
export function* metadataProblems(object: unknown): Generator<ValidationProblem> {
  const metadata = isRecord(object) && isRecord(object.metadata) ? object.metadata : {};
  if ((metadata.namespace ?? "") !== "" && !isNamespace(metadata.namespace)) {
    const message = 'must be text of at most 63 lower-case letters, digits or "-"';
    yield { path: "metadata.namespace", message };
  }
  yield* textMapProblems("metadata.annotations", metadata.annotations);
  yield* annotationKeyProblems(metadata.annotations);
  const finalizers = metadata.finalizers ?? [];
  if (!Array.isArray(finalizers) || finalizers.some((name) => typeof name !== "string")) {
    yield { path: "metadata.finalizers", message: "must be a list of strings" };
  }
  for (const field of Object.keys(metadata).filter((key) => !METADATA_FIELDS.includes(key))) {
    const message = suggesting("is not a known field", nearest(field, METADATA_FIELDS));
    yield { path: `metadata.${field}`, message };
  }
}

function* annotationKeyProblems(annotations: unknown): Generator<ValidationProblem> {
  for (const key of isRecord(annotations) ? Object.keys(annotations) : []) {
    // It is judged as the key of a label is, but in lower case.
    if (!selectorProblem({ matchLabels: { [key.toLowerCase()]: "" } })) continue;
    const message =
      'must have a key of at most 63 letters, digits, "-", "_" or ".", after an optional "domain/"';
    yield { path: `metadata.annotations[${key}]`, message };
  }
}

/** What is wrong with the parts of a ConfigMap, Pod, Secret or Service that a plan reads. */
export function* builtinProblems(object: KubeObject): Generator<ValidationProblem> {
  const fields: Record<string, unknown> = { ...object };
  const spec = isRecord(fields.spec) ? fields.spec : {};
  if (object.kind === "Service") yield* portProblems("spec.ports", spec.ports, "port");
  else if (object.kind === "Pod") yield* containerProblems(fields.spec ? spec : { containers: [] });
  else if (object.kind === "Secret") yield* payloadProblems(fields, "stringData", "data");
  else yield* payloadProblems(fields, "data", "binaryData");
}

function* portProblems(path: string, given: unknown, field: string): Generator<ValidationProblem> {
  const ports = given ?? [];
  if (!Array.isArray(ports) || !ports.every((port) => Number.isInteger(port?.[field]))) {
    yield { path, message: "must be a list of ports, each with a number" };
  }
}

function* containerProblems(spec: Record<string, unknown>): Generator<ValidationProblem> {
  const lists = { containers: spec.containers, initContainers: spec.initContainers ?? [] };
  for (const [field, containers] of Object.entries(lists)) {
    if (!Array.isArray(containers) || !containers.every(isRecord)) {
      return yield { path: `spec.${field}`, message: "must be a list of containers" };
    }
    for (const [index, { ports }] of containers.entries()) {
      yield* portProblems(`spec.${field}[${index}].ports`, ports, "containerPort");
    }
  }
}

function* payloadProblems(
  fields: Record<string, unknown>,
  plain: string,
  encoded: string,
): Generator<ValidationProblem> {
  const data = fields[encoded];
  yield* textMapProblems(encoded, data);
  yield* textMapProblems(plain, fields[plain]);
  // SOPS leaves its ciphertext in place of each value, and decrypts it before the apply.
  if ("sops" in fields) return;
  yield* sizeProblems(fields, plain, encoded);
  if (!isRecord(data)) return;
  for (const [key, value] of Object.entries(data)) {
    if (typeof value !== "string" || isBase64(value.replaceAll("\n", ""))) continue;
    yield { path: `${encoded}[${key}]`, message: `must be base64; plain text goes under ${plain}` };
  }
}

/** An object as it is, but a Secret with its values masked, so that none ever enters a plan. */
export function storedBuiltin(object: KubeObject): KubeObject {
  if (object.kind !== "Secret") return object;
  const { metadata, data, stringData } = object as Secret;
  const filled = Object.entries({ ...data, ...stringData }).filter(([, value]) => value);
  return maskedSecret(
    metadata,
    filled.map(([key]) => key),
  );
}

/** A Secret as the API server would store it, for the one that holds an inventory. */
export function unmaskedSecret({ stringData, ...secret }: Secret): Secret {
  const encoded = Object.entries(stringData ?? {}).map(([key, text]) => [
    key,
    Buffer.from(text ?? "").toString("base64"),
  ]);
  return { ...secret, data: { ...secret.data, ...Object.fromEntries(encoded) } };
}

/** A Secret that holds the mask under each of `keys`. */
export function maskedSecret(metadata: Secret["metadata"], keys: readonly string[]): Secret {
  const data = Object.fromEntries(keys.map((key) => [key, btoa(MASK)]));
  return { apiVersion: "v1", kind: "Secret", metadata, data };
}

function isBase64(text: string): boolean {
  return text.length % 4 === 0 && BASE64.test(text);
}

function* textMapProblems(path: string, map: unknown): Generator<ValidationProblem> {
  if (map === undefined || map === null) return;
  if (!isRecord(map)) return yield { path, message: "must be an object" };
  for (const [key, value] of Object.entries(map)) {
    if (value === null || typeof value === "string") continue;
    yield { path: `${path}[${key}]`, message: "must be a string: put it in quotes" };
  }
}
