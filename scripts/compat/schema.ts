import type { CustomResourceDefinition } from "@gnmic-ts/controller-runtime/resource";

/** The parts of a CRD's schema that the checks read. */
export interface Schema {
  type?: string;
  format?: string;
  pattern?: string;
  enum?: unknown[];
  default?: unknown;
  required?: string[];
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  minProperties?: number;
  maxProperties?: number;
  exclusiveMinimum?: boolean;
  exclusiveMaximum?: boolean;
  multipleOf?: number;
  properties?: Record<string, Schema>;
  items?: Schema;
  additionalProperties?: Schema;
  "x-kubernetes-int-or-string"?: boolean;
  "x-kubernetes-list-type"?: string;
  "x-kubernetes-list-map-keys"?: string[];
  "x-kubernetes-preserve-unknown-fields"?: boolean;
  "x-kubernetes-validations"?: { rule: string }[];
}

/** One served version of a CRD. */
export interface KindSchema {
  apiVersion: string;
  kind: string;
  plural: string;
  schema: Schema;
}

/** In a path: every item of a list, and every value of a map. */
export const ITEM = "[]";
export const ENTRY = "{}";

export interface Field {
  path: string[];
  schema: Schema;
}

export function schemasOf(crds: readonly CustomResourceDefinition[]): KindSchema[] {
  return crds.flatMap(({ spec: { group, names, versions } }) =>
    versions
      .filter(({ served }) => served)
      .map(({ name, schema }) => ({
        apiVersion: `${group}/${name}`,
        kind: names.kind,
        plural: names.plural,
        schema: schema?.openAPIV3Schema as Schema,
      })),
  );
}

export function childrenOf({
  properties,
  items,
  additionalProperties,
}: Schema): Record<string, Schema> {
  if (items) return { [ITEM]: items };
  return additionalProperties ? { [ENTRY]: additionalProperties } : (properties ?? {});
}

/** Every field of the spec and the status, parents first. */
export function fieldsOf(root: Schema): Field[] {
  const below = (schema: Schema, path: string[]): Field[] => [
    { path, schema },
    ...Object.entries(childrenOf(schema)).flatMap(([key, it]) => below(it, [...path, key])),
  ];
  return Object.entries(childrenOf(root))
    .filter(([key]) => key === "spec" || key === "status")
    .flatMap(([key, schema]) => below(schema, [key]));
}

/** The values that an object has at a path. */
export function valuesAt(value: unknown, [key, ...rest]: readonly string[]): unknown[] {
  if (key === undefined) return value === undefined ? [] : [value];
  if (typeof value !== "object" || value === null) return [];
  const children: unknown[] =
    key === ITEM || key === ENTRY
      ? Object.values(value)
      : [(value as Record<string, unknown>)[key]];
  return children.flatMap((child) => valuesAt(child, rest));
}

export function pathText(path: readonly string[]): string {
  return path.join(".").replace(/\.(?=[[{])/g, "");
}
