// Which subscriptions a device has, and where each one's data goes, by gNMIc's rules.
import type { Component } from "./components.ts";
import type { Devices } from "./devices.ts";
import type { Draft } from "./draft.ts";
import type { Setting } from "./setting.ts";
import type { ListedSubscription } from "./subscriptions.ts";

/** One subscription of a device, and its outputs. */
export interface Flow {
  subscription: ListedSubscription;
  outputs: Component[];
}

/** Reads the names by which the parts of a file refer to each other. */
export class Routes {
  readonly #onlySubscriptions: Setting | undefined;
  readonly #outputs: ReadonlyMap<string, Component>;

  constructor(
    private readonly draft: Draft,
    root: Setting,
    private readonly subscriptions: ReadonlyMap<string, ListedSubscription | undefined>,
    outputs: ReadonlyMap<string, Component>,
  ) {
    this.#onlySubscriptions = root.get("subscribe-name");
    const only = root.get("subscribe-output");
    this.#outputs = only && !only.isBlank ? this.#named("output", outputs, only) : outputs;
  }

  flowsOf(devices: Pick<Devices, "subscriptions" | "outputs">): Flow[] {
    const list = this.#onlySubscriptions ?? devices.subscriptions;
    const named = this.#named("subscription", this.subscriptions, list);
    // gNMIc opens all of them for a device that names none that exists.
    const chosen = [...(named.size > 0 ? named : this.subscriptions).values()];
    return chosen
      .filter((subscription) => subscription !== undefined)
      .map((subscription) => {
        const own = subscription.outputs?.isBlank ? undefined : subscription.outputs;
        return { subscription, outputs: this.outputsIn(own ?? devices.outputs) };
      })
      .filter(({ outputs }) => outputs.length > 0);
  }

  /** No list, or an empty one, means all. */
  outputsIn(list: Setting | undefined): Component[] {
    const chosen =
      list && !list.isBlank ? this.#named("output", this.#outputs, list) : this.#outputs;
    return [...chosen.values()];
  }

  /** In the order of their definitions, so that lists which differ only in order agree. */
  #named<T>(
    noun: string,
    defined: ReadonlyMap<string, T>,
    list: Setting | undefined,
  ): Map<string, T> {
    for (const item of list?.items() ?? []) {
      if (defined.has(item.text())) continue;
      const message = `No ${noun} is called ${JSON.stringify(item.text())}, with keys read in lower case, so gNMIc skips it: correct the name`;
      this.draft.lose(item, message);
    }
    const names = new Set(list?.texts());
    return new Map(defined.entries().filter(([name]) => names.has(name)));
  }
}
