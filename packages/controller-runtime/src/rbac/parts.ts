import { declarationOf, isController, type Declaration } from "../controller/declaration.ts";
import { dependenciesOf, type Class, type Token } from "../injection.ts";
import type { OperatorOptions } from "../options/operator.ts";

/** The declarations of the controllers, or of the subclasses that providers put in their place. */
export function declarationsOf(options: OperatorOptions): Declaration[] {
  const standIn = standIns(options);
  return options.controllers.map((listed) => {
    const actual = standIn(listed);
    return declarationOf(actual && isController(actual) ? actual : listed);
  });
}

/**
 * Every class that the operator would have an instance of, or only those that its parts use. None is
 * built to find out.
 */
export function classesOf(options: OperatorOptions, only?: "used"): Set<Class> {
  const { controllers, services = [], webhooks = [], providers = [] } = options;
  const standIn = standIns(options);
  const provided = only ? [] : providers.map(({ provide }) => provide);
  const tokens = new Set<Token>([...controllers, ...services, ...webhooks, ...provided]);
  const classes = new Set<Class>();
  const isMadeElsewhere = (token: Token): boolean =>
    !(
      "useClass" in (providers.findLast(({ provide }) => provide === token) ?? { useClass: token })
    );
  // The loop also visits the tokens that it adds.
  for (const token of tokens) {
    const actual = standIn(token);
    if (!actual) continue;
    if (only && isMadeElsewhere(token)) continue;
    classes.add(actual);
    for (const dependency of dependenciesOf(actual)) tokens.add(dependency);
  }
  return classes;
}

/** What a factory makes is taken to be an instance of its token. */
function standIns({ providers = [] }: OperatorOptions): (token: Token) => Class | undefined {
  const latest = new Map(providers.map((provider) => [provider.provide, provider]));
  const standIn = (token: Token): Class | undefined => {
    const provider = latest.get(token);
    if (provider && "useValue" in provider) {
      return (provider.useValue as object | undefined)?.constructor as Class | undefined;
    }
    if (provider && "useClass" in provider && provider.useClass !== token) {
      return standIn(provider.useClass);
    }
    return typeof token === "function" ? (token as Class) : undefined;
  };
  return standIn;
}
