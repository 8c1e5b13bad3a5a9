// At run time an abstract class is a class like any other, and with no provider it is simply built.
import { dependenciesOf, type Class, type Container } from "../injection.ts";
import type { OperatorOptions } from "../options/operator.ts";
import { classesOf } from "../rbac/parts.ts";

/**
 * Throws for a dependency that has no provider and nothing in it. Returns the names of the others
 * that have none, as they may be abstract in part.
 */
export function checkProviders(options: OperatorOptions, container: Container): string[] {
  const names = new Set<string>();
  for (const user of classesOf(options, "used")) {
    for (const token of dependenciesOf(user)) {
      if (typeof token !== "function" || container.has(token)) continue;
      names.add(token.name);
      if (!isHollow(token as Class)) continue;
      throw new TypeError(
        `${user.name} needs ${token.name}, and nothing provides it: add { provide: ${token.name}, useClass: … } ` +
          'to "providers", or decorate it with @Injectable() if it is not abstract',
      );
    }
  }
  return [...names];
}

function isHollow(type: Class): boolean {
  if (type === Function.prototype) return true;
  const source = String(type).replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, "");
  return /^class\b[^{]*\{\s*\}$/.test(source) && isHollow(Object.getPrototypeOf(type) as Class);
}
