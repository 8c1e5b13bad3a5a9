import type { V1JSONSchemaProps } from "@kubernetes/client-node";

/** A class whose decorated fields describe a JSON object. */
export type SchemaClass<T = object> = abstract new () => T;

/** The JSON type of a field. */
export type JsonType = "string" | "integer" | "number" | "boolean" | "object" | "array";

/** One entry of `x-kubernetes-validations`. */
export interface CelRule {
  rule: string;
  message: string;
  fieldPath?: string;
}

type Keyword =
  | "description"
  | "format"
  | "pattern"
  | "minimum"
  | "maximum"
  | "minLength"
  | "maxLength"
  | "minItems"
  | "maxItems"
  | "required";

/** The OpenAPI schema of a value, as a CRD spells it. */
export interface Schema extends Pick<V1JSONSchemaProps, Keyword> {
  type?: JsonType;
  default?: unknown;
  enum?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
  items?: Schema;
  "x-kubernetes-int-or-string"?: true;
  "x-kubernetes-list-type"?: "map" | "set";
  "x-kubernetes-list-map-keys"?: string[];
  "x-kubernetes-preserve-unknown-fields"?: true;
  "x-kubernetes-validations"?: CelRule[];
}

/** One constraint, twice: as keywords for the API server, and as a test that runs here. */
export interface Constraint {
  keywords: Schema;
  holds(value: unknown): boolean;
  message: string;
  /** The field of the value that takes the blame. */
  field?: string | undefined;
}

/** A schema, with what it takes to check a value against it. */
export interface Shape {
  schema: Schema;
  constraints: Constraint[];
  fields?: Map<string, Shape>;
  /** The items of a list, or the values of a map. */
  element?: Shape;
}

/** A mistake in a class's decorators. `where` is `Class` or `Class.field`. */
export function misuse(where: string, fix: string): TypeError {
  return new TypeError(`${where}: ${fix}`);
}
