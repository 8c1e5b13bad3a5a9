// What goes wrong between our decorators and the tool that compiles them, said as what to set.
import { misuse } from "./schema.ts";

export const NO_METADATA =
  'no type metadata was emitted. Set "emitDecoratorMetadata": true in tsconfig.json, and compile with tsc or run with Bun: tsx and esbuild never emit it';

/** A standard decorator is given a context where a legacy one is given the member's name. */
export function refuseStandardDecorator(key: unknown): void {
  if (typeof key !== "object" || key === null || !("kind" in key) || !("name" in key)) return;
  throw misuse(
    String(key.name),
    'set "experimentalDecorators": true in tsconfig.json, and "emitDecoratorMetadata": true',
  );
}

/** The same decorator, for one that would crash as a standard one. */
export function legacyOnly<Factory extends (...args: never[]) => PropertyDecorator>(
  factory: Factory,
): Factory {
  return ((...args) =>
    (target, key) => {
      refuseStandardDecorator(key);
      factory(...args)(target, key);
    }) as Factory;
}
