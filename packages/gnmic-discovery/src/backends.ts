import { Stalled, type Provider, type Resolver } from "@gnmic-ts/controller-runtime";
import { discoveryBackend, type DiscoveryBackend } from "./backend.ts";

/** The discovery back ends of one operator, by type. */
export class DiscoveryBackends {
  readonly #types: readonly string[];

  constructor(
    private readonly resolver: Resolver,
    providers: readonly Provider[],
  ) {
    const prefix = discoveryBackend("");
    const types = providers.flatMap(({ provide }) =>
      typeof provide === "string" && provide.startsWith(prefix)
        ? [provide.slice(prefix.length)]
        : [],
    );
    this.#types = [...new Set(types)].sort();
  }

  get(type: string): DiscoveryBackend {
    const token = discoveryBackend(type);
    if (this.#types.includes(type)) return this.resolver.resolve<DiscoveryBackend>(token);
    const name = JSON.stringify(type);
    throw new Stalled(
      "UnknownBackend",
      `This operator has no back end ${name}, only ${this.#types.join(", ")}. ` +
        `Correct the type, or add { provide: discoveryBackend(${name}), useClass: … } to its providers`,
    );
  }
}
