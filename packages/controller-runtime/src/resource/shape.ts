import { instanceToPlain } from "class-transformer";
import { IS_OPTIONAL } from "class-validator";
import { constraintFor, type Decoration, type TypedConstraint } from "./constraints.ts";
import { declarationsOf, lineage, type Declaration } from "./declarations.ts";
import { NO_METADATA } from "./decorators.ts";
import { describedShape } from "./described.ts";
import type { ElementType } from "./fields.ts";
import { problemsIn, stored } from "./judge.ts";
import { ownRules } from "./rules.ts";
import { misuse, type Constraint, type JsonType, type SchemaClass, type Shape } from "./schema.ts";

const SCALARS = new Map<unknown, JsonType>([
  [String, "string"],
  [Number, "integer"],
  [Boolean, "boolean"],
]);

/** Reads a class's decorators. `parents` are the classes that it is nested in. */
export function shapeOf(type: SchemaClass, parents: readonly SchemaClass[] = []): Shape {
  if (parents.includes(type)) {
    throw misuse(type.name, "a CRD cannot hold a class within itself; use @Schemaless there");
  }
  const initial = instanceToPlain(Reflect.construct(type, []) as object);
  const fields = new Map<string, Shape>();
  const required: string[] = [];
  for (const [name, declaration] of declarationsOf(type)) {
    const fallback: unknown = initial[name];
    fields.set(name, fieldShape(declaration, fallback, [...parents, type]));
    if (fallback === undefined && !declaration.decorations.some(isOptional)) required.push(name);
  }
  const stray = Object.keys(initial).find((key) => initial[key] !== undefined && !fields.has(key));
  if (stray) throw misuse(`${type.name}.${stray}`, "add @Field(), or the API server will drop it");

  const properties = Object.fromEntries([...fields].map(([name, { schema }]) => [name, schema]));
  const shape: Shape = {
    schema: { type: "object", properties, ...(required.length > 0 && { required }) },
    constraints: [],
    fields,
  };
  for (const rule of lineage(type).flatMap(ownRules)) {
    if (rule.field && !fields.has(rule.field)) {
      throw misuse(type.name, `@Rule blames "${rule.field}"; name a decorated field`);
    }
    addConstraint(shape, rule);
  }
  return shape;
}

function isOptional(decoration: Decoration): boolean {
  return decoration.name === IS_OPTIONAL;
}

function fieldShape(field: Declaration, fallback: unknown, parents: SchemaClass[]): Shape {
  const { where, description } = field;
  const shape = bareShape(field, fallback, parents);
  const applied: [Shape, TypedConstraint][] = [];
  for (const decoration of field.decorations.filter((each) => !isOptional(each))) {
    const subject = decoration.each ? shape.element : shape;
    if (!subject) throw misuse(where, "{ each: true } needs @ListOf or @MapOf");
    const constraint = constraintFor(decoration, where);
    const [was, now] = [subject.schema.type, constraint.keywords.type];
    if (was && now && was !== now && !(was === "integer" && now === "number")) {
      throw misuse(where, `${constraint.decorator} is for ${now} values, not ${was}; change one`);
    }
    addConstraint(subject, constraint);
    applied.push([subject, constraint]);
  }
  checkTypes(field, shape, applied);
  if (description) shape.schema.description = description;
  if (fallback !== undefined) setDefault(where, shape, fallback);
  return shape;
}

function checkTypes(
  { where, declared }: Declaration,
  shape: Shape,
  applied: [Shape, TypedConstraint][],
): void {
  if (!shape.schema.type && !shape.schema["x-kubernetes-int-or-string"]) {
    const fix = declared ? "add @IsString, @IsIn, @Nested, @MapOf or @Schemaless" : NO_METADATA;
    throw misuse(where, `its type is unknown; ${fix}`);
  }
  for (const [{ schema }, { fits, decorator }] of applied) {
    if (fits && !fits.some((type) => type === schema.type)) {
      const fix = shape.element ? "add { each: true }" : "remove it";
      throw misuse(where, `${decorator} is for ${fits[0]} values, not ${schema.type}; ${fix}`);
    }
  }
}

function setDefault(where: string, shape: Shape, fallback: unknown): void {
  shape.schema.default = stored(shape, fallback);
  const [problem] = problemsIn(shape, shape.schema.default);
  if (problem) {
    throw misuse(where, `change its default: ${problem.path || "it"} ${problem.message}`);
  }
}

/** A field's shape before its constraints. */
function bareShape(field: Declaration, fallback: unknown, parents: SchemaClass[]): Shape {
  const { layout, where, declared } = field;
  switch (layout?.is) {
    case "schemaless":
      return {
        schema: { type: "object", "x-kubernetes-preserve-unknown-fields": true },
        constraints: [],
      };
    case "nested":
      return elementShape(layout.of, where, parents);
    case "map":
      return mapShape(elementShape(layout.of, where, parents));
    case "list":
      return listShape(elementShape(layout.of, where, parents), layout.keys, where);
    case undefined:
      if (declared === Array) throw misuse(where, "say what the list holds, as in @ListOf(String)");
      if (declared === Date) throw misuse(where, "make it a string, with @IsDateTime()");
      if (declared && declared !== Object)
        return elementShape(declared as ElementType, where, parents);
      return { schema: { type: SCALARS.get(fallback?.constructor) }, constraints: [] };
  }
}

export function elementShape(
  type: ElementType | undefined,
  where: string,
  parents: SchemaClass[],
): Shape {
  const scalar = SCALARS.get(type);
  if (scalar) return { schema: { type: scalar }, constraints: [] };
  if (type === Object) {
    return {
      schema: { type: "object", "x-kubernetes-preserve-unknown-fields": true },
      constraints: [],
    };
  }
  if (!type) throw misuse(where, "its class is undefined; declare or import it before this one");
  if (typeof type !== "function")
    return listShape(elementShape(type[0], where, parents), undefined, where);
  const shape = describedShape(type) ?? shapeOf(type as SchemaClass, parents);
  if (shape.fields?.size !== 0) return shape;
  throw misuse(
    where,
    `${type.name} has no decorated fields; add @Field to them, or @Schemaless here`,
  );
}

export function mapShape(element: Shape): Shape {
  const schema = { type: "object", additionalProperties: element.schema } as const;
  return { schema, constraints: [], element };
}

export function listShape(element: Shape, keys: string[] | undefined, where: string): Shape {
  const shape: Shape = {
    schema: { type: "array", items: element.schema },
    constraints: [],
    element,
  };
  if (!keys) return shape;
  for (const key of keys) {
    const present =
      element.schema.required?.includes(key) ||
      element.fields?.get(key)?.schema.default !== undefined;
    if (!present) throw misuse(where, `make the list key "${key}" required, or give it a default`);
  }
  const identity = (item: Record<string, unknown>): string =>
    JSON.stringify(keys.map((key) => item[key]));
  addConstraint(shape, {
    keywords: { "x-kubernetes-list-type": "map", "x-kubernetes-list-map-keys": keys },
    holds: (items: Record<string, unknown>[]) => new Set(items.map(identity)).size === items.length,
    message: `must not have two items with the same ${keys.join(" and ")}`,
  });
  return shape;
}

export function addConstraint({ schema, constraints }: Shape, constraint: Constraint): void {
  const { "x-kubernetes-validations": rules, ...keywords } = constraint.keywords;
  Object.assign(schema, keywords);
  if (keywords["x-kubernetes-int-or-string"]) delete schema.type;
  if (rules) (schema["x-kubernetes-validations"] ??= []).push(...rules);
  // CEL rules come last, so that they see only values which pass the schema.
  if (rules) constraints.push(constraint);
  else constraints.unshift(constraint);
}
