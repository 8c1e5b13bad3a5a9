import "reflect-metadata";
import {
  container as root,
  inject as injectToken,
  injectable,
  instanceCachingFactory,
  Lifecycle,
  type DependencyContainer,
  type InjectionToken,
} from "tsyringe";
import { NO_METADATA } from "./resource/decorators.ts";

/** A class that can be built. */
export type Class<T = unknown> = new (...args: never[]) => T;

/** What a dependency is asked for by: mostly a class, which may be abstract. */
export type Token<T = unknown> = (abstract new (...args: never[]) => T) | string | symbol;

/** Hands out the one instance that an operator has for each token. */
export interface Resolver {
  resolve<T>(token: Token<T>): T;
}

/** Says what a token stands for. A class or a factory is used once for each operator. */
export type Provider<T = unknown> =
  | { provide: Token<T>; useClass: Class<T> }
  | { provide: Token<T>; useValue: T }
  | { provide: Token<T>; useFactory: (resolver: Resolver) => T };

type Constructor = new (...args: unknown[]) => unknown;

const PER_OPERATOR = { lifecycle: Lifecycle.ContainerScoped };

/**
 * Lets a class be injected, and have its constructor's parameters injected by their types. Each
 * operator has one instance of it, and calls its `dispose()`, if any, on stopping.
 */
export function Injectable(): (target: Class) => void {
  return (target) => {
    injectable()(target as Constructor);
    root.register(target as Constructor, { useClass: target as Constructor }, PER_OPERATOR);
  };
}

/** Names the token for a constructor parameter whose type is not a class. */
export function inject(token: Token): ParameterDecorator {
  return injectToken(token as InjectionToken) as ParameterDecorator;
}

/** The tokens that a class's constructor asks for. */
export function dependenciesOf(target: Class): Token[] {
  const types = Reflect.getMetadata("design:paramtypes", target) as Token[] | undefined;
  // Where tsyringe keeps what `inject` names, by position.
  const named = Reflect.getMetadata("injectionTokens", target) as
    | Record<string, { token: Token }>
    | undefined;
  const tokens = [...(types ?? [])];
  for (const [at, { token }] of Object.entries<{ token: Token }>(named ?? {}))
    tokens[Number(at)] = token;
  return tokens.filter(Boolean);
}

/** The instances of one operator. */
export class Container implements Resolver {
  readonly #container: DependencyContainer = root.createChildContainer();

  resolve<T>(token: Token<T>): T {
    return this.#container.resolve(token as InjectionToken<T>);
  }

  /** Replaces any earlier provider of the token. */
  provide(provider: Provider): void {
    const token = provider.provide as InjectionToken;
    if (!token) throw new TypeError('A provider lacks "provide": look for a circular import');
    if (!("useClass" in provider)) {
      const make = (): unknown =>
        "useValue" in provider ? provider.useValue : provider.useFactory(this);
      this.#container.register(token, { useFactory: instanceCachingFactory(make) });
    } else if (provider.useClass === provider.provide) {
      this.#registerClass(provider.useClass);
    } else {
      this.add(provider.useClass);
      this.#container.register(token, { useToken: provider.useClass as Constructor });
    }
  }

  /** Makes a class stand for itself, unless something already does. */
  add(target: Class): void {
    if (!this.#container.isRegistered(target as Constructor)) this.#registerClass(target);
  }

  /** Whether a provider or `@Injectable()` says what the token stands for. */
  has(token: Token): boolean {
    return this.#container.isRegistered(token as InjectionToken, true);
  }

  async dispose(): Promise<void> {
    await this.#container.dispose();
  }

  #registerClass(target: Class): void {
    if (target.length > 0 && !Reflect.hasOwnMetadata("design:paramtypes", target)) {
      throw new TypeError(
        `The constructor of ${target.name} cannot be injected: decorate the class with ` +
          `@Injectable(). If it has a decorator, ${NO_METADATA}`,
      );
    }
    // A subclass with no decorator would be built without its parent's arguments.
    const constructor = target as Constructor;
    injectable()(constructor);
    this.#container.register(constructor, { useClass: constructor }, PER_OPERATOR);
  }
}
