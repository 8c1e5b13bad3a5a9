import type { ComponentConfig, SharedConfig, SubscriptionConfig } from "@gnmic-ts/gnmic-plan";
import type { ComponentKind } from "../api/collector-api.ts";
import { sameDocument, sameSettings } from "../api/read-back.ts";
import type { Repair } from "../meter.ts";
import type { BlockingOutputs } from "./blocking-outputs.ts";
import { ComponentStates, type IgnoredChange } from "./component-states.ts";
import { processorsOf, remembers } from "./processor-use.ts";
import { sendsOnlyChanges } from "./rhythm.ts";
import { isTunnelHold, PLACEHOLDER_NAME } from "./tunnel-holds.ts";

/** A deletion makes three events, and the event stream drops what exceeds 128. */
const MAX_CHANGES = 40;

/** gNMIc refuses a config that has targets and no subscription. No target names this one. */
const PLACEHOLDER: SubscriptionConfig = {
  name: PLACEHOLDER_NAME,
  mode: "once",
  paths: ["/gnmic-operator/placeholder"],
  outputs: [PLACEHOLDER_NAME],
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
 * processors that it uses. Nor is a subscription edited, as its old streams can cancel the new ones.
 */
export class SharedLine {
  readonly states = {
    outputs: new ComponentStates("outputs"),
    inputs: new ComponentStates("inputs"),
  };
  #stored = NOTHING;
  /** The plan that `#stored` is known to equal, which saves comparing them again. */
  #matched: SharedConfig | undefined;

  constructor(
    private readonly blocking: BlockingOutputs,
    private readonly repaired: (what: Repair) => void,
  ) {}

  get stored(): SharedConfig {
    return this.#stored;
  }

  get waiting(): boolean {
    return this.states.outputs.waiting || this.states.inputs.waiting;
  }

  /** Whether gNMIc is keeping a change waiting, perhaps for good. */
  get stalled(): boolean {
    const { outputs, inputs } = this.states;
    return outputs.closing !== undefined || outputs.ignored.length + inputs.ignored.length > 0;
  }

  /** The output that gNMIc is still trying to start, and that all later ones wait for. */
  get blocker(): IgnoredChange | undefined {
    return this.states.outputs.ignored.find(
      ({ config }) => config && this.blocking.mayBlock(config),
    );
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
    const { recovered } = this.states.outputs;
    if (current && recovered.size === 0) return undefined;

    const nextOutputs = toward(outputs, this.blocking.next(outputs, wanted.outputs), sameDocument);
    // One that has failed is likely to again, so its streams are left until it runs.
    const created = Object.keys(nextOutputs).filter(
      (name) => !(name in outputs) && !this.states.outputs.failure(name),
    );
    const emptied = [...created, ...recovered].filter((name) => {
      const output = nextOutputs[name];
      return output && remembers(output, wanted.processors);
    });
    recovered.clear();
    // Data starts to flow only once it has somewhere to go.
    const inPlace = sameEntries(outputs, wanted.outputs, sameDocument);
    const subscriptions = nextSubscriptions(
      stored.subscriptions,
      wanted.subscriptions,
      inPlace,
      emptied,
    );
    if (current && sameEntries(subscriptions, stored.subscriptions, sameSettings)) return undefined;
    const matches = "tunnel-target-matches";
    return {
      processors: wanted.processors,
      outputs: nextOutputs,
      subscriptions,
      inputs: inPlace ? toward(inputs, wanted.inputs, sameDocument) : inputs,
      [matches]: nextMatches(
        stored[matches],
        wanted[matches],
        inPlace && sameEntries(subscriptions, wanted.subscriptions, sameSettings),
      ),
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
        processorsOf(config, this.#stored.processors).every((processor) =>
          sameDocument(this.#stored.processors[processor], wanted.processors[processor]),
        ));

    // A retry would only queue behind the blocker.
    const mayRetry = kind === "inputs" || !this.blocker;
    const dropped = new Set<string>();
    for (const [name, config] of Object.entries(stored)) {
      const current = isCurrent(name, config);
      if (dropped.size >= MAX_CHANGES || (current && !(mayRetry && states.retryDue(name, now))))
        continue;
      states.noteDropped(name, current);
      if (current) this.repaired(kind === "outputs" ? "output" : "input");
      dropped.add(name);
    }
    if (dropped.size === 0) return stored;
    return Object.fromEntries(Object.entries(stored).filter(([name]) => !dropped.has(name)));
  }
}

type Subscriptions = SharedConfig["subscriptions"];
type Matches = SharedConfig["tunnel-target-matches"];

/**
 * Deletes those that are to go, to change or to be opened again for the `emptied` outputs, and
 * creates those that are missing. So an operator that starts in between finds what is left to do.
 */
function nextSubscriptions(
  stored: Subscriptions,
  wanted: Subscriptions,
  outputsInPlace: boolean,
  emptied: readonly string[],
): Subscriptions {
  const next: Subscriptions = {};
  for (const [name, config] of Object.entries(wanted)) {
    const old = stored[name];
    const reopened =
      old && sendsOnlyChanges(old) && emptied.some((it) => old.outputs?.includes(it));
    if (reopened) continue;
    if (old && (!outputsInPlace || sameSettings(old, config))) next[name] = old;
    else if (!old && outputsInPlace) next[name] = config;
  }
  // One that had to wait for another write would not be opened again.
  return toward(stored, next, sameSettings, emptied.length > 0 ? 3 * MAX_CHANGES : MAX_CHANGES);
}

/** A hold must be there before the match that would start its device. */
function nextMatches(stored: Matches, wanted: Matches, restInPlace: boolean): Matches {
  const holds = Object.entries(wanted).filter(([name]) => isTunnelHold(name) && !(name in stored));
  if (holds.length > 0) return { ...stored, ...Object.fromEntries(holds) };
  return restInPlace ? toward(stored, wanted, sameSettings) : stored;
}

type Same = (a: unknown, b: unknown) => boolean;

function differing<T>(a: Record<string, T>, b: Record<string, T>, same: Same): string[] {
  return Object.keys({ ...a, ...b }).filter((name) => !same(a[name], b[name]));
}

function sameEntries<T>(a: Record<string, T>, b: Record<string, T>, same: Same): boolean {
  return differing(a, b, same).length === 0;
}

/** `from`, with as many entries changed to those of `to` as one write may carry. */
function toward<T>(
  from: Record<string, T>,
  to: Record<string, T>,
  same: Same,
  most = MAX_CHANGES,
): Record<string, T> {
  const next = { ...from };
  for (const name of differing(from, to, same).slice(0, most)) {
    const entry = to[name];
    if (entry === undefined) delete next[name];
    else next[name] = entry;
  }
  return next;
}

function isEmpty(record: object): boolean {
  return Object.keys(record).length === 0;
}
