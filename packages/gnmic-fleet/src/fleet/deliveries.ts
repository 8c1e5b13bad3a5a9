import { podName, type ComponentConfig, type SharedConfig } from "@gnmic-ts/gnmic-plan";
import { partsOfKey } from "@gnmic-ts/gnmic-plan/internal";
import { countsFailures, countsSuccesses } from "../api/output-counters.ts";
import { sameDocument } from "../api/read-back.ts";
import { awaitsServer } from "../link/blocking-outputs.ts";
import type { Member } from "./member.ts";
import { metricsSetting } from "./shared-orders.ts";

/** Whether data leaves through an output. `NothingSent` is no fault, as a filter may be meant to. */
export type Delivery = "Delivering" | "Failing" | "NothingSent" | "Unknown";

/** How one output is doing, over all pods. */
export interface OutputReport {
  key: string;
  delivery: Delivery;
  /** It holds no count, so that it changes only when the matter does. */
  message: string;
}

type Finding = Omit<OutputReport, "key">;

const MAX_NAMED_PODS = 3;
/** Each message waits out a time-out at these, before it goes on to the next output. */
const DELAYING = ["nats", "jetstream", "kafka", "prometheus_write"];

/** What is known of each output. A finding stands until the pods show otherwise. */
export class Deliveries {
  readonly #last = new Map<string, Finding & { config?: ComponentConfig }>();

  constructor(recorded: readonly OutputReport[] = []) {
    for (const { key, ...finding } of recorded) this.#last.set(key, finding);
  }

  report(
    cluster: string,
    shared: SharedConfig,
    members: readonly Member[],
    now: number,
  ): OutputReport[] {
    for (const key of this.#last.keys()) if (!(key in shared.outputs)) this.#last.delete(key);
    return Object.entries(shared.outputs).map(([key, config]) => {
      const last = this.#last.get(key);
      const standing =
        last && (!last.config || sameDocument(last.config, config)) ? last : undefined;
      const { delivery, message } =
        failure(cluster, key, shared, members, now) ??
        uncounted(config) ??
        byCounters(key, config, members, standing);
      this.#last.set(key, { delivery, message, config });
      return { key, delivery, message };
    });
  }
}

function failure(
  cluster: string,
  key: string,
  shared: SharedConfig,
  members: readonly Member[],
  now: number,
): Finding | undefined {
  const on = (pods: readonly Member[]): string => {
    const names = pods.slice(0, MAX_NAMED_PODS).map(({ ordinal }) => podName(cluster, ordinal));
    return names.join(", ") + (pods.length > names.length ? " and more" : "");
  };
  const unstarted = members.filter((member) => waitsForServer(member, key, shared, now));
  if (unstarted.length > 0) {
    return {
      delivery: "Failing",
      message: `Its server fails the health check, so it has not started on ${on(unstarted)}`,
    };
  }
  const failing = members.filter(({ link }) => link?.data.outputs.get(key)?.outcome === "failing");
  if (failing.length === 0) return undefined;
  const reason = failing[0]?.link?.data.outputs.get(key)?.reason;
  const message = `Its writes fail on ${on(failing)}${reason ? ` (${reason})` : ""}${effectOnOthers(key, shared)}`;
  return { delivery: "Failing", message };
}

/** Whether an output is not running on this pod only because its server is down. */
export function waitsForServer(
  member: Member,
  key: string,
  { outputs }: SharedConfig,
  now: number,
): boolean {
  const config = outputs[key];
  if (!config || !awaitsServer(config)) return false;
  const ignored = member.link?.shared.states.outputs.ignored.some(({ name }) => name === key);
  return ignored || member.heldOutputs.among(outputs, now).includes(key);
}

function effectOnOthers(key: string, { outputs, subscriptions, inputs }: SharedConfig): string {
  const routes = [...Object.values(subscriptions), ...Object.values(inputs)].map(
    (it) => it.outputs ?? [],
  );
  const others = new Set(
    routes
      .filter((route) => route.includes(key))
      .flat()
      .filter((name) => name !== key),
  );
  const names = [...others].map((name) => partsOfKey(name).name).join(", ");
  const type = outputs[key]?.type ?? "";
  if (others.size === 0) return "";
  if (type === "tcp")
    return `. It gets no data until its server is back, as it would starve ${names}`;
  return DELAYING.includes(type) ? `. That can delay the data of ${names}` : "";
}

function uncounted(config: ComponentConfig): Finding | undefined {
  const { type } = config;
  const setting = metricsSetting(config);
  if (!countsFailures(type)) return unknown(`gNMIc does not count what ${type} outputs deliver`);
  if (setting === undefined) return unknown("gNMIc can count the writes of only one otlp output");
  return setting ? undefined : unknown("Its config turns enable-metrics off");
}

function byCounters(
  key: string,
  config: ComponentConfig,
  members: readonly Member[],
  standing: Finding | undefined,
): Finding {
  const watches = members.flatMap(({ link }) => link?.data.outputs.get(key) ?? []);
  const outcomes = new Set(watches.map(({ outcome }) => outcome));
  if (standing?.delivery === "Failing" && watches.some(({ doubtful }) => doubtful)) return standing;
  if (outcomes.has("delivering")) return { delivery: "Delivering", message: "Its writes succeed" };
  if (outcomes.has("nothingSent")) {
    return {
      delivery: "NothingSent",
      message: "Messages come in and none go out, as when a Processor drops them all",
    };
  }
  if (outcomes.has("quiet") && !countsSuccesses(config.type))
    return unknown(`No write fails, which is all that gNMIc tells of a ${config.type} output`);
  if (standing && !outcomes.has("quiet")) return standing;
  return unknown("gNMIc has counted no write yet, and before 0.47 never does");
}

function unknown(message: string): Finding {
  return { delivery: "Unknown", message };
}
