import {
  declarationOf,
  isController,
  kindId,
  type Declaration,
  type Reconciler,
} from "../controller/declaration.ts";
import { Runner } from "../controller/runner.ts";
import type { Services } from "../controller/services.ts";
import type { Class, Resolver } from "../injection.ts";
import { kindInfo, type Kind } from "../resource/kind.ts";
import { keyOf, type ObjectKey } from "../resource/object.ts";
import { millisecondsOf, type Duration } from "../time/duration.ts";
import { Triggers } from "./tokens.ts";

/** The controllers of one operator. */
export class Controllers extends Triggers {
  #runners: readonly Runner[] = [];
  #byKind: Map<string, Runner[]> | undefined;

  constructor(private readonly classes: readonly Class[]) {
    super();
    checkDistinct(classes.map(declarationOf));
  }

  /** Builds the controllers, and resolves once all of their caches are complete. */
  async warmUp(resolver: Resolver, services: Services): Promise<void> {
    this.#runners = this.classes.map((listed) => {
      const instance = resolver.resolve(listed) as Reconciler;
      // A provider may have put a subclass in its place, which can declare more.
      const actual = instance.constructor as Class;
      const declaration = declarationOf(isController(actual) ? actual : listed);
      if (typeof instance.reconcile !== "function") {
        throw new TypeError(`${declaration.className} needs a method reconcile(object, ctx)`);
      }
      return new Runner(declaration, instance, services);
    });
    this.#byKind = Map.groupBy(this.#runners, (runner) => kindId(runner.declaration.kind));
    await Promise.all(this.#runners.map((runner) => runner.warmUp()));
  }

  /** The names of the kinds that every controller can do without. */
  get lazyKinds(): Set<string> {
    const watched = this.#runners.flatMap(({ declaration: { kind, optional, owns, reads } }) => [
      { kind, lazy: optional },
      ...owns,
      ...reads,
    ]);
    const names = (lazy: boolean): Set<string> =>
      new Set(
        watched.filter((it) => Boolean(it.lazy) === lazy).map((it) => kindInfo(it.kind).kind),
      );
    return names(true).difference(names(false));
  }

  start(): void {
    for (const runner of this.#runners) runner.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.#runners.map((runner) => runner.stop()));
  }

  reconcile(
    kind: Kind,
    { namespace, name }: ObjectKey,
    after: Duration = 0,
    priority?: "low",
  ): void {
    const afterMs = typeof after === "string" ? millisecondsOf(after, "reconcile") : after;
    // Every object gets a turn at the start anyway.
    if (!this.#byKind) return;
    const runners = this.#byKind.get(kindId(kind));
    const info = kindInfo(kind);
    if (!runners) {
      throw new TypeError(`Nothing reconciles ${info.kind}: add its controller to the Operator`);
    }
    if (info.namespaced && !namespace) {
      throw new TypeError(`Say where ${info.kind} ${name} is: pass { namespace, name }`);
    }
    const key = info.namespaced ? keyOf({ namespace, name }) : name;
    for (const { queue } of runners) {
      if (priority === "low") queue.addToBacklog(key, afterMs);
      else queue.add(key, afterMs);
    }
  }
}

/** Two alike would prune each other's objects, and overwrite each other's Ready condition. */
function checkDistinct(declarations: readonly Declaration[]): void {
  const groups = Map.groupBy(declarations, ({ kind, aspect }) => `${kindId(kind)}/${aspect}`);
  for (const [first, second] of groups.values()) {
    if (!first || !second) continue;
    throw new TypeError(
      `${first.className} and ${second.className} both control ${kindInfo(first.kind).kind}: ` +
        'list only one, or give one an "aspect" in @Controller',
    );
  }
}
