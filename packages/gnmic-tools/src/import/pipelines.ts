// Devices with the same flows are a group, with one Pipeline for each chain of processors that
// their data passes. An Output in several Pipelines is shared, so it keeps its one port.
import type { Component, ListedInput } from "./components.ts";
import type { Devices } from "./devices.ts";
import { objectName, type Draft } from "./draft.ts";
import { family } from "./profiles.ts";
import type { Flow } from "./routes.ts";
import type { ListedSubscription } from "./subscriptions.ts";

/** Devices, and what is collected from them. */
export interface Routed {
  devices: Devices;
  flows: Flow[];
}

/** Writes the Pipelines, and the Subscriptions and Outputs that they shape. */
export class Pipelines {
  /** For each subscription: a resource's name for each set of outputs that it goes to. */
  readonly #variants = new Map<ListedSubscription, Map<string, string>>();
  readonly #uses = new Map<Component, number>();

  constructor(
    private readonly draft: Draft,
    private readonly chainOf: (component: Component) => string[],
  ) {}

  addDevices(routed: readonly Routed[]): void {
    const groups = [...Map.groupBy(routed, ({ flows }) => signature(flows)).values()];
    const titles = new Set<string>();
    for (const group of groups) {
      const flows = group[0]?.flows ?? [];
      const wish = groups.length === 1 ? "all" : titleOf(group);
      let title = wish;
      for (let count = 2; titles.has(title); count++) title = `${wish}-${count}`;
      titles.add(title);
      const matchLabels = { collector: this.draft.options.name, group: title };
      for (const { devices } of group) devices.write(matchLabels);
      this.#addGroup(groups.length === 1 ? this.draft.options.name : title, matchLabels, flows);
    }
  }

  addInput(input: ListedInput, outputs: readonly Component[], processors: readonly string[]): void {
    const parts = this.#byChain(outputs);
    if (parts.length > 1) {
      const message =
        "Its outputs have different processors, so it is read once for each: if it names a queue or a group, give each Pipeline an Input of its own";
      this.draft.lose(input.place, message);
    }
    const inputs = { inputRefs: [input.name], processorRefs: processors[0] && processors };
    for (const part of parts) this.#add(input.name, input.place, { inputs }, part);
    this.draft.add("Input", input.name, { spec: input.spec });
  }

  /** Call it last, when it is known what is shared. What no Pipeline has is printed too. */
  finish(
    subscriptions: Iterable<ListedSubscription | undefined>,
    outputs: Iterable<Component>,
  ): void {
    for (const subscription of subscriptions) {
      if (subscription && !this.#variants.has(subscription))
        this.#subscriptionFor({ subscription, outputs: [] });
    }
    for (const output of outputs) {
      const { type, ...rest } = output.spec;
      const shared = (this.#uses.get(output) ?? 0) > 1 || undefined;
      this.draft.add("Output", output.name, { spec: { type, shared, ...rest } });
    }
  }

  #addGroup(title: string, matchLabels: object, flows: readonly Flow[]): void {
    const legs = flows.flatMap((flow) => {
      const subscription = this.#subscriptionFor(flow);
      return this.#byChain(flow.outputs).map((outputs) => ({ subscription, outputs }));
    });
    const pipelines = Map.groupBy(legs, ({ outputs }) => namesOf(outputs).join());
    for (const same of pipelines.values()) {
      const outputs = same[0]?.outputs ?? [];
      const subscriptionRefs = same.map(({ subscription }) => subscription);
      const wish = pipelines.size === 1 ? title : `${title}-${outputs[0]?.name}`;
      const sources = { targetSelectors: [{ matchLabels }], subscriptionRefs };
      this.#add(wish, outputs[0]?.place ?? { line: 0 }, sources, outputs);
    }
  }

  #add(
    wish: string,
    place: Component["place"],
    sources: object,
    outputs: readonly Component[],
  ): void {
    for (const output of outputs) this.#uses.set(output, (this.#uses.get(output) ?? 0) + 1);
    const [chain = []] = outputs.map(this.chainOf);
    const spec = {
      clusterRef: this.draft.options.name,
      enabled: true,
      ...sources,
      outputs: { outputRefs: namesOf(outputs), processorRefs: chain[0] && chain },
    };
    this.draft.add("Pipeline", this.draft.name("Pipeline", wish, place), { spec });
  }

  #subscriptionFor({ subscription, outputs }: Flow): string {
    const { place, spec } = subscription;
    const variants = this.#variants.get(subscription) ?? new Map<string, string>();
    const route = namesOf(outputs).join();
    const known = variants.get(route);
    if (known) return known;
    const inData = variants.size === 0 ? place.key : `${place.key}_${variants.size + 1}`;
    if (variants.size > 0) {
      const message = `One name goes to one set of outputs, so for the devices that send this to ${route} it is ${JSON.stringify(inData)} in the data: give them a Cluster of their own to keep the name`;
      this.draft.lose(place, message);
    }
    const name = this.draft.name("Subscription", inData, place);
    this.draft.add("Subscription", name, { spec: { name: inData, ...spec } });
    this.#variants.set(subscription, variants.set(route, name));
    return name;
  }

  #byChain(outputs: readonly Component[]): Component[][] {
    return [...Map.groupBy(outputs, (output) => this.chainOf(output).join()).values()];
  }
}

function signature(flows: readonly Flow[]): string {
  return JSON.stringify(
    flows.map(({ subscription, outputs }) => [subscription.place.key, namesOf(outputs)]),
  );
}

/** The word that its subscriptions start with, such as `srl`, or else its first device's family. */
function titleOf(group: readonly Routed[]): string {
  const { devices, flows } = group[0] as Routed;
  const words = new Set(
    flows.map(({ subscription }) => objectName(subscription.place.key).split("-")[0]),
  );
  return (
    (words.size === 1 && flows.length > 1 && [...words][0]) || family(devices.title) || "devices"
  );
}

function namesOf(components: readonly Component[]): string[] {
  return components.map(({ name }) => name);
}
