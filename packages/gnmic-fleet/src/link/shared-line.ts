import type { ComponentConfig, SharedConfig, SubscriptionConfig } from "@gnmic-ts/gnmic-plan";
import type { ComponentKind } from "../api/collector-api.ts";
import { sameDocument, sameSettings } from "../api/read-back.ts";
import type { Repair } from "../meter.ts";
import { ComponentStates } from "./component-states.ts";

/** A deletion makes three events, and the event stream drops what exceeds 128. */
const MAX_CHANGES = 40;

/** gNMIc refuses a config that has targets and no subscription. No target names this one. */
const PLACEHOLDER: SubscriptionConfig = {
  name: "gnmic-operator:placeholder",
  mode: "once",
  paths: ["/gnmic-operator/placeholder"],
  outputs: ["gnmic-operator:placeholder"],
};

const NOTHING: SharedConfig = {
  subscriptions: {},
  outputs: {},
  inputs: {},
  processors: {},
  "tunnel-target-matches": {},
};

/**
 * All of one pod's config but its targets.
 *
 * An output or input is never edited, only deleted and created again: gNMIc keeps the old one
 * running, and says nothing, when it rejects an edit or the type has changed. The same goes for the
 * processors that it uses.
 */
export class SharedLine {
  readonly states = { outputs: new ComponentStates(), inputs: new ComponentStates() };
  #stored = NOTHING;
  /** The plan that `#stored` is known to equal, which saves comparing them again. */
  #matched: SharedConfig | undefined;

  constructor(private readonly repaired: (what: Repair) => void) {}

  get stored(): SharedConfig {
    return this.#stored;
  }

  get waiting(): boolean {
    return this.states.outputs.waiting || this.states.inputs.waiting;
  }

  /** Takes in what was read from the pod, or sent to it. */
  adopt(config: SharedConfig): void {
    const { [PLACEHOLDER.name]: _, ...subscriptions } = config.subscriptions;
    const { outputs, inputs, processors, "tunnel-target-matches": matches } = config;
    this.#stored = { subscriptions, outputs, inputs, processors, "tunnel-target-matches": matches };
    this.#matched = undefined;
  }

  review(now: number): void {
    this.states.outputs.review(this.#stored.outputs, now);
    this.states.inputs.review(this.#stored.inputs, now);
  }

  /** Whether the pod runs this, apart from what has failed and is being retried. */
  runs(wanted: SharedConfig): boolean {
    if (this.#matched !== wanted && this.#stores(wanted)) this.#matched = wanted;
    return this.#matched === wanted && !this.waiting;
  }

  subscriptionsDiffer(wanted: SharedConfig): boolean {
    if (this.#matched === wanted) return false;
    return !sameEntries(this.#stored.subscriptions, wanted.subscriptions, sameSettings);
  }

  /** The stored config, as the API takes it. */
  body(hasTargets: boolean): SharedConfig {
    const stored = this.#stored;
    const needed = hasTargets || !isEmpty(stored["tunnel-target-matches"]);
    return needed && isEmpty(stored.subscriptions)
      ? { ...stored, subscriptions: { [PLACEHOLDER.name]: PLACEHOLDER } }
      : stored;
  }

  /** The next config on the way to `wanted`, if one is to be sent now. */
  next(wanted: SharedConfig, now: number): SharedConfig | undefined {
    if (this.waiting) return undefined;
    const stored = this.#stored;
    const current = this.runs(wanted);
    const outputs = this.#survivors("outputs", wanted, now);
    // Inputs with no output are refused.
    const orphaned = isEmpty(outputs) && !isEmpty(stored.inputs);
    const inputs = orphaned ? {} : this.#survivors("inputs", wanted, now);
    // Deletions are confirmed first, as a newcomer may need the same name or port.
    if (outputs !== stored.outputs || inputs !== stored.inputs)
      return { ...stored, outputs, inputs };
    if (current) return undefined;

    const outputsInPlace = sameEntries(outputs, wanted.outputs, sameDocument);
    const matches = "tunnel-target-matches";
    return {
      processors: wanted.processors,
      outputs: toward(outputs, nextOutputs(outputs, wanted.outputs), sameDocument),
      subscriptions: toward(stored.subscriptions, wanted.subscriptions, sameSettings),
      // Data starts to flow only once it has somewhere to go.
      inputs: outputsInPlace ? toward(inputs, wanted.inputs, sameDocument) : inputs,
      [matches]: outputsInPlace
        ? toward(stored[matches], wanted[matches], sameSettings)
        : stored[matches],
    };
  }

  #stores(wanted: SharedConfig): boolean {
    const stored = this.#stored;
    return (
      sameEntries(stored.outputs, wanted.outputs, sameDocument) &&
      sameEntries(stored.inputs, wanted.inputs, sameDocument) &&
      sameEntries(stored.processors, wanted.processors, sameDocument) &&
      sameEntries(stored.subscriptions, wanted.subscriptions, sameSettings) &&
      sameEntries(stored["tunnel-target-matches"], wanted["tunnel-target-matches"], sameSettings)
    );
  }

  /** The stored components that may stay; the very same record if all may. */
  #survivors(kind: ComponentKind, wanted: SharedConfig, now: number): SharedConfig[ComponentKind] {
    const stored = this.#stored[kind];
    const states = this.states[kind];
    const isCurrent = (name: string, config: ComponentConfig): boolean =>
      this.#matched === wanted ||
      (sameDocument(config, wanted[kind][name]) &&
        (config["event-processors"] ?? []).every((processor) =>
          sameDocument(this.#stored.processors[processor], wanted.processors[processor]),
        ));

    const dropped = new Set<string>();
    for (const [name, config] of Object.entries(stored)) {
      const current = isCurrent(name, config);
      if (dropped.size >= MAX_CHANGES || (current && !states.retryDue(name, now))) continue;
      states.noteDropped(name, current);
      if (current) this.repaired(kind === "outputs" ? "output" : "input");
      dropped.add(name);
    }
    if (dropped.size === 0) return stored;
    return Object.fromEntries(Object.entries(stored).filter(([name]) => !dropped.has(name)));
  }
}

type Outputs = SharedConfig["outputs"];

/** A file output can block those behind it for good, so these go last, and one by one. */
function nextOutputs(stored: Outputs, wanted: Outputs): Outputs {
  const missing = Object.entries(wanted).filter(([name]) => !(name in stored));
  const safe = missing.filter(([, { type }]) => type !== "file");
  return { ...stored, ...Object.fromEntries(safe.length > 0 ? safe : missing.slice(0, 1)) };
}

type Same = (a: unknown, b: unknown) => boolean;

function differing<T>(a: Record<string, T>, b: Record<string, T>, same: Same): string[] {
  return Object.keys({ ...a, ...b }).filter((name) => !same(a[name], b[name]));
}

function sameEntries<T>(a: Record<string, T>, b: Record<string, T>, same: Same): boolean {
  return differing(a, b, same).length === 0;
}

/** `from`, with as many entries changed to those of `to` as one write may carry. */
function toward<T>(from: Record<string, T>, to: Record<string, T>, same: Same): Record<string, T> {
  const next = { ...from };
  for (const name of differing(from, to, same).slice(0, MAX_CHANGES)) {
    const entry = to[name];
    if (entry === undefined) delete next[name];
    else next[name] = entry;
  }
  return next;
}

function isEmpty(record: object): boolean {
  return Object.keys(record).length === 0;
}
