// The notation of the generated schemas, and how it becomes a shape.
import { described } from "../resource/described.ts";
import { AS_DATE_TIME, AS_QUANTITY } from "../resource/rules.ts";
import type { Constraint, SchemaClass, Shape } from "../resource/schema.ts";
import { addConstraint, elementShape, listShape, mapShape } from "../resource/shape.ts";

type Scalar = "string" | "integer" | "number" | "boolean";

/** What a field holds. */
export type Outline =
  | Scalar
  | "time"
  | "quantity"
  | "intOrString"
  | "anything"
  | SchemaClass<unknown>
  | { oneOf: string[] }
  | { map: Outline }
  | { list: Outline; keys?: string[]; set?: true };

interface Fields {
  fields: Record<string, Outline>;
  required?: string[];
  /** Only those of list keys, which the API server needs in order to merge by them. */
  defaults?: Record<string, unknown>;
}

/** One of Kubernetes' types. `origin` is its API group and version. */
export function kubernetesType<T>(
  origin: string,
  name: string,
  outline: () => Fields,
): SchemaClass<T> {
  return described(name, () => {
    const { fields: outlines, required, defaults = {} } = outline();
    const fields = new Map(Object.entries(outlines).map(([field, it]) => [field, shapeFor(it)]));
    for (const [field, { schema }] of fields)
      if (field in defaults) schema.default = defaults[field];
    const properties = Object.fromEntries(
      [...fields].map(([field, { schema }]) => [field, schema]),
    );
    const description = `${name}, of Kubernetes' ${origin}.`;
    const schema = {
      type: "object",
      description,
      properties,
      ...(required && { required }),
    } as const;
    return { schema, constraints: [], fields };
  });
}

function shapeFor(outline: Outline): Shape {
  if (typeof outline === "function") return elementShape(outline, outline.name, []);
  if (outline === "time") return constrained({ schema: {}, constraints: [] }, AS_DATE_TIME);
  if (outline === "quantity") return constrained({ schema: {}, constraints: [] }, AS_QUANTITY);
  if (outline === "intOrString")
    return { schema: { "x-kubernetes-int-or-string": true }, constraints: [] };
  if (outline === "anything") return shapeFor(Object);
  if (typeof outline === "string") return { schema: { type: outline }, constraints: [] };
  if ("map" in outline) return mapShape(shapeFor(outline.map));
  if ("oneOf" in outline) {
    return constrained(shapeFor("string"), {
      keywords: { enum: outline.oneOf },
      holds: (value: string) => outline.oneOf.includes(value),
      message: `must be one of ${outline.oneOf.filter(Boolean).join(", ")}`,
    });
  }
  const list = listShape(shapeFor(outline.list), outline.keys, "a list of Kubernetes'");
  if (!outline.set) return list;
  return constrained(list, {
    keywords: { "x-kubernetes-list-type": "set" },
    holds: (items: unknown[]) => new Set(items).size === items.length,
    message: "must not have the same item twice",
  });
}

function constrained(shape: Shape, constraint: Constraint): Shape {
  addConstraint(shape, constraint);
  return shape;
}
