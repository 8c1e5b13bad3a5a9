import { isDeepStrictEqual } from "node:util";
import type { ConfigStore, State, SubscriptionConfig, TargetConfig } from "./config.ts";
import { type Change, Table } from "./store.ts";
import { Target, type TargetEnvironment } from "./target.ts";
import { Worker } from "./worker.ts";

/** An edit to one of these reconnects. Of the rest, only `subscriptions` and `outputs` are seen. */
const CONNECTION_FIELDS = `address proxy timeout tcp-keepalive grpc-keepalive encoding gzip
  username password token auth-scheme insecure skip-verify cipher-suites
  tls-ca tls-cert tls-key tls-server-name tls-version tls-min-version tls-max-version`.split(/\s+/);

/** Turns stored targets and subscriptions into running ones, one change at a time. */
export class Targets {
  readonly running = new Map<string, Target>();
  readonly states = new Table<State>();
  readonly #store: ConfigStore;
  readonly #environment: TargetEnvironment;
  /** The subscriptions whose changes were not lost. */
  readonly #subscriptions = new Map<string, SubscriptionConfig>();

  constructor(
    store: ConfigStore,
    environment: Omit<TargetEnvironment, "states" | "subscriptions">,
  ) {
    const { process } = environment;
    this.#store = store;
    this.#environment = {
      ...environment,
      states: this.states,
      subscriptions: (names) => this.#resolve(names),
    };
    const worker = new Worker(process);
    worker.follow(store.subscriptions, (change) => this.#subscriptionChanged(change));
    worker.follow(store.targets, (change) =>
      process.losesTargetChange() ? undefined : this.#targetChanged(change),
    );
  }

  #resolve(names = [...this.#subscriptions.keys()]): [string, SubscriptionConfig][] {
    return names.flatMap((name) => {
      const config = this.#subscriptions.get(name) ?? this.#store.subscriptions.items.get(name);
      return config ? [[name, config]] : [];
    });
  }

  async #targetChanged({ type, name, value }: Change<TargetConfig>): Promise<void> {
    const target = this.running.get(name);
    if (type === "delete") {
      this.running.delete(name);
      await target?.inTurn(() => target.remove());
      this.#environment.meters.removed(name);
    } else if (target) {
      await target.inTurn(() => this.#edit(target, value));
    } else {
      const created = new Target(name, value, this.#environment);
      this.running.set(name, created);
      await created.inTurn(() => created.start());
    }
  }

  async #edit(target: Target, next: TargetConfig): Promise<void> {
    const differs = (field: string): boolean =>
      !isDeepStrictEqual(target.config[field] || undefined, next[field] || undefined);
    if (CONNECTION_FIELDS.some(differs)) {
      target.stop();
      target.config = next;
      return target.start();
    }
    // The new list is compared with what live edits added, not with what runs. So going from
    // [a] to [a, b] and then to [b] leaves `a` streaming.
    if (!isDeepStrictEqual(target.addedLive, next.subscriptions)) {
      this.#editSubscriptions(target, next.subscriptions);
    }
    const outputs = difference(target.config.outputs, next.outputs, this.#store.outputs);
    if (outputs.added.length + outputs.removed.length > 0) this.#environment.process.catchUp();
    for (const name of outputs.added) target.outputs.add(name);
    for (const name of outputs.removed) target.outputs.delete(name);
    target.config = { ...target.config, outputs: next.outputs };
  }

  #editSubscriptions(target: Target, subscriptions: string[] | undefined): void {
    const stored = this.#store.subscriptions;
    const { added, removed } = difference(target.config.subscriptions, subscriptions, stored);
    for (const name of added) {
      const config = stored.items.get(name);
      if (!config) continue;
      target.addedLive.push(name);
      target.subscribe(name, config);
    }
    for (const name of removed) target.streams.forget(name);
    target.addedLive = target.addedLive.filter((name) => !removed.includes(name));
    target.config = { ...target.config, subscriptions };
  }

  #subscriptionChanged({ type, name, value }: Change<SubscriptionConfig>): void {
    if (type === "delete") {
      this.#subscriptions.delete(name);
      for (const target of this.running.values()) target.streams.forget(name);
      return;
    }
    const config = { ...value };
    this.#subscriptions.set(name, config);
    for (const target of this.running.values()) {
      if (target.config.subscriptions?.includes(name) === false) continue;
      const cancelsReplacement =
        target.streams.stop(name) && this.#environment.process.unlucky("edit");
      if (!cancelsReplacement) target.subscribe(name, config);
    }
  }
}

/** Compares two lists of names, where an absent list stands for all that are stored. */
function difference<T>(
  before: string[] | undefined,
  after: string[] | undefined,
  stored: Table<T>,
): { added: string[]; removed: string[] } {
  const from = before ?? [...stored.items.keys()];
  const to = after ?? [...stored.items.keys()];
  return {
    added: to.filter((name) => !from.includes(name)),
    removed: from.filter((name) => !to.includes(name)),
  };
}
