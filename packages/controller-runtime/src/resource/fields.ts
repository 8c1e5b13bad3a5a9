import "reflect-metadata";
import { IsOptional } from "class-validator";
import { refuseStandardDecorator } from "./decorators.ts";
import { misuse, type SchemaClass } from "./schema.ts";

/**
 * What a list or a map holds: `String`, `Number`, `Boolean`, any `Object`, a decorated class, or in
 * brackets a list of one of these.
 */
export type ElementType = SchemaClass<unknown> | readonly [ElementType];

/** What a field's TypeScript type cannot tell at run time. */
export interface FieldNotes {
  description?: string | undefined;
  layout?:
    | { is: "list"; of: ElementType; keys?: string[] | undefined }
    | { is: "map" | "nested"; of: ElementType }
    | { is: "schemaless" };
}

const notes = new WeakMap<object, Map<string, FieldNotes>>();

/** The notes on the fields that this very class declares. */
export function ownFieldNotes(type: object): ReadonlyMap<string, FieldNotes> {
  return notes.get(type) ?? new Map();
}

/** The class and name of a decorated field. Refuses whatever is not one. */
export function fieldOf(target: object | undefined, key: unknown): [SchemaClass, string] {
  refuseStandardDecorator(key);
  if (typeof target === "function") {
    throw misuse(target.name, "put field decorators on instance fields only");
  }
  const type = target?.constructor as SchemaClass;
  if (typeof key !== "string" || Object.hasOwn(target ?? {}, key)) {
    throw misuse(`${type.name}.${String(key)}`, "resources are plain JSON: make it a plain field");
  }
  return [type, key];
}

function note(added: FieldNotes): PropertyDecorator {
  return (target, key) => {
    const [type, name] = fieldOf(target, key);
    const fields = notes.get(type) ?? new Map<string, FieldNotes>();
    if (added.layout && fields.get(name)?.layout) {
      throw misuse(`${type.name}.${name}`, "keep one of @ListOf, @MapOf, @Nested and @Schemaless");
    }
    notes.set(type, fields.set(name, { ...fields.get(name), ...added }));
  };
}

/**
 * A field, and what `kubectl explain` says of it. It is required unless it has an initial value,
 * which becomes its default. A `number` is an integer, unless it has `@IsNumber()`.
 */
export function Field(description?: string): PropertyDecorator {
  return note({ description });
}

/** A field that may be left out: `@Field` and `@IsOptional` in one. */
export function Optional(description?: string): PropertyDecorator {
  return (target, key) => {
    Field(description)(target, key);
    IsOptional()(target, key);
  };
}

/** A list. With `keys`, those fields identify an item, and server-side apply merges by them. */
export function ListOf<T>(
  type: SchemaClass<T> | readonly [ElementType],
  options: { keys?: (keyof T & string)[] } = {},
): PropertyDecorator {
  return note({ layout: { is: "list", of: type, keys: options.keys } });
}

/** A map from any string to values of one type. `@MapOf([String])` is a map of lists. */
export function MapOf(type: ElementType): PropertyDecorator {
  return note({ layout: { is: "map", of: type } });
}

/** An object of this class, for a field whose declared type is not the class itself. */
export function Nested(type: SchemaClass): PropertyDecorator {
  return note({ layout: { is: "nested", of: type } });
}

/** An object that is stored whole, whatever it holds. */
export function Schemaless(): PropertyDecorator {
  return note({ layout: { is: "schemaless" } });
}
