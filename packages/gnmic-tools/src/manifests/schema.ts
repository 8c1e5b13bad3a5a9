import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { crdFor } from "@gnmic-ts/controller-runtime/resource";
import type { Kind, ValidationProblem } from "@gnmic-ts/controller-runtime/resource";

type Schema = NonNullable<
  ReturnType<typeof crdFor>["spec"]["versions"][0]["schema"]
>["openAPIV3Schema"];

/** How the message about a field that no schema has begins. */
export const UNKNOWN_FIELD = "is not a known field";

const schemas = new Map<Kind, Schema>();

/** The API server drops the status of a manifest, but not before it has looked for unknown fields. */
export function statusProblems(kind: Kind, object: unknown): ValidationProblem[] {
  if (!isRecord(object) || !object.status) return [];
  return [...unknownFields(object.status, schemaOf(kind)?.properties?.status, "status")];
}

function* unknownFields(
  value: unknown,
  schema: Schema,
  path: string,
): Generator<ValidationProblem> {
  if (!schema || typeof value !== "object" || value === null) return;
  const { items, additionalProperties, properties } = schema;
  for (const [key, inner] of Object.entries(value)) {
    const known = properties && Object.hasOwn(properties, key) ? properties[key] : undefined;
    const place = properties ? `${path}.${key}` : `${path}[${key}]`;
    if (properties && !known) yield { path: place, message: UNKNOWN_FIELD };
    else yield* unknownFields(inner, known ?? items ?? additionalProperties, place);
  }
}

function schemaOf(kind: Kind): Schema {
  if (!schemas.has(kind)) schemas.set(kind, crdFor(kind).spec.versions[0]?.schema?.openAPIV3Schema);
  return schemas.get(kind);
}

/** The names of the fields of the object at the end of `steps`. */
export function fieldsAt(kind: Kind, steps: readonly string[]): string[] {
  return Object.keys(schemaAt(kind, steps)?.properties ?? {});
}

/** Whether the field at the end of `steps` is a duration. */
export function isDurationAt(kind: Kind, steps: readonly string[]): boolean {
  // The client's type spells this key otherwise than a CRD does.
  const schema: Record<string, unknown> = { ...schemaAt(kind, steps) };
  return JSON.stringify(schema["x-kubernetes-validations"] ?? []).includes("must be a duration");
}

function schemaAt(kind: Kind, steps: readonly string[]): Schema {
  let schema = schemaOf(kind);
  for (const step of steps) {
    schema = schema?.items ?? schema?.additionalProperties ?? schema?.properties?.[step];
  }
  return schema;
}
