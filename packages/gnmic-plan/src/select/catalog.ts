import { compare } from "@gnmic-ts/controller-runtime/internal";
import { matchesSelector, type Kind } from "@gnmic-ts/controller-runtime/resource";
import {
  Input,
  Output,
  Processor,
  Subscription,
  TargetProfile,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";
import type { ClusterResources } from "../inputs.ts";
import { notFound, type Report, type Resource } from "../problems.ts";
import { unmatchedSelectors, type Choice } from "./choice.ts";

/** The resources of one kind in a namespace. */
export class Shelf<T extends Resource> {
  readonly #byName: ReadonlyMap<string, T>;

  constructor(
    private readonly kind: Kind<T>,
    private readonly items: readonly T[],
  ) {
    this.#byName = new Map(items.map((item) => [item.metadata.name, item]));
  }

  get(name: string): T | undefined {
    return this.#byName.get(name);
  }

  /** What the refs name, as written and with repeats, then the selectors' other matches by name. */
  sequence(choice: Choice, report: Report): T[] {
    const named = choice.refs.flatMap((name) => {
      const item = this.get(name);
      if (!item) report(notFound(choice.pipeline, choice.refsField, this.kind, name));
      return item ?? [];
    });
    const matched = this.items.filter(
      ({ metadata }) =>
        choice.selectors.some((selector) => matchesSelector(selector, metadata.labels)) &&
        !choice.refs.includes(metadata.name),
    );
    choice.problems.forEach(report);
    unmatchedSelectors(choice, this.kind, (selector) =>
      this.items.some(({ metadata }) => matchesSelector(selector, metadata.labels)),
    ).forEach(report);
    return [...named, ...matched.sort(byName)];
  }

  /** All that is chosen, once each and by name. */
  members(choice: Choice, report: Report): T[] {
    return [...new Set(this.sequence(choice, report))].sort(byName);
  }
}

/** Everything that a Pipeline can refer to, but Targets: those are too many to index each time. */
export interface Catalog {
  profiles: Shelf<TargetProfile>;
  subscriptions: Shelf<Subscription>;
  outputs: Shelf<Output>;
  inputs: Shelf<Input>;
  processors: Shelf<Processor>;
  tunnelPolicies: Shelf<TunnelTargetPolicy>;
}

export function catalogOf(resources: ClusterResources): Catalog {
  return {
    profiles: new Shelf(TargetProfile, resources.profiles),
    subscriptions: new Shelf(Subscription, resources.subscriptions),
    outputs: new Shelf(Output, resources.outputs),
    inputs: new Shelf(Input, resources.inputs),
    processors: new Shelf(Processor, resources.processors),
    tunnelPolicies: new Shelf(TunnelTargetPolicy, resources.tunnelPolicies),
  };
}

function byName(a: Resource, b: Resource): number {
  return compare(a.metadata.name, b.metadata.name);
}
