import type { Class, Token } from "../injection.ts";
import type { OperatorOptions } from "../options/operator.ts";
import { isSubdomain } from "../resource/names.ts";
import { declaredWebhooks, type WebhookDeclaration } from "./declaration.ts";

/** One webhook of an operator. */
export interface Hook extends WebhookDeclaration {
  name: string;
  /** Where it is served. */
  path: string;
  /** Gives the instance that has the method. */
  token: Token;
  /** `Class.method`, for messages. */
  label: string;
}

/** The options that say which classes an operator has. */
export type Parts = Partial<
  Pick<OperatorOptions, "controllers" | "services" | "providers" | "webhooks">
>;

/** Every webhook among an operator's classes. It builds none of them. */
export function hooksOf(parts: Parts): Hook[] {
  const { controllers = [], services = [], webhooks = [], providers = [] } = parts;
  const classes = new Map<Token, Class>(
    [...controllers, ...services, ...webhooks].map((listed) => [listed, listed]),
  );
  // A provider may put a subclass in a class's place, which can declare more.
  for (const provider of new Map(providers.map((it) => [it.provide, it])).values()) {
    if ("useClass" in provider) classes.set(provider.provide, provider.useClass);
  }
  const tokens = new Map([...classes].map(([token, actual]) => [actual, token]));
  const hooks = [...tokens].flatMap(([actual, token]) => hooksOfClass(actual, token));
  for (const listed of webhooks) {
    if (declaredWebhooks(classes.get(listed) ?? listed).length > 0) continue;
    throw new TypeError(
      `${listed.name} has no webhook: decorate a method with @Validating(Kind) or @Mutating(Kind)`,
    );
  }
  for (const [first, second] of Map.groupBy(hooks, ({ path }) => path).values()) {
    if (!first || !second) continue;
    throw new TypeError(
      `${first.label} and ${second.label} are both the webhook "${first.name}": ` +
        `give one another "name" in @${first.type}`,
    );
  }
  return hooks;
}

function hooksOfClass(actual: Class, token: Token): Hook[] {
  return declaredWebhooks(actual).map((declaration) => {
    const { type, method, name = kebab(`${actual.name}-${String(method)}`) } = declaration;
    const label = `${actual.name}.${String(method)}`;
    if (!isSubdomain(name) || name.length > 100) {
      throw new TypeError(
        `@${type} on ${label}: "${name}" cannot name a webhook; ` +
          'give it a "name" of at most 100 lower-case letters, digits and "-"',
      );
    }
    const path = `/${type === "Mutating" ? "mutate" : "validate"}/${name}`;
    return { ...declaration, name, path, token, label };
  });
}

function kebab(text: string): string {
  return text
    .replaceAll(/([a-z\d])([A-Z])/g, "$1-$2")
    .replaceAll("_", "-")
    .toLowerCase();
}
