// Types that stand in a schema as a class does, but whose shape is given and not decorated.
import type { SchemaClass, Shape } from "./schema.ts";

const shapes = new WeakMap<object, () => Shape>();

/** `shape` is called for each use, as a field adds its own keywords to what it gets. */
export function described<T>(name: string, shape: () => Shape): SchemaClass<T> {
  const type = Object.defineProperty(class {}, "name", { value: name });
  shapes.set(type, shape);
  return type as unknown as SchemaClass<T>;
}

export function describedShape(type: object): Shape | undefined {
  return shapes.get(type)?.();
}

/** A whole number or a string, such as a port or a percentage. */
export type IntOrString = number | string;
/** The schema of a whole number or a string. */
export const IntOrString: SchemaClass<IntOrString> = described("IntOrString", () => ({
  schema: { "x-kubernetes-int-or-string": true },
  constraints: [],
}));
