import type { Labels } from "../../sandbox/simulator/core/metrics/registry.ts";
import type { Sink } from "../support/sinks/index.ts";
import type { Launch } from "./launch.fixture.ts";
import { device, subscription, target } from "./world.fixture.ts";

type Items = Record<string, object>;

/** One device, the target `t`, whose subscription `s` streams to all outputs. */
export async function flowTo(launch: Launch, outputs: Items, processors: Items = {}, timing = {}) {
  const [collector, leaf] = [await launch(), await device()];
  const config = { subscriptions: { s: subscription("s", timing) }, targets: { t: target(leaf) } };
  const { latest: states } = await collector.events("outputs");
  await collector.start({ ...config, outputs, processors });
  const send = (edited: Items, editedProcessors = processors) =>
    collector.apply({ ...config, outputs: edited, processors: editedProcessors });
  return {
    collector,
    leaf,
    states,
    send,
    /** Unlike `send`, it waits until the change has been handled. */
    apply: async (edited: Items, editedProcessors?: Items) => {
      await send(edited, editedProcessors);
      await collector.settleOutputs();
    },
    sum: async (metric: string | RegExp, labels?: Labels) =>
      (await collector.metrics()).sum(metric, labels),
  };
}

export function metered(type: string, fields: object) {
  return { type, "enable-metrics": true, ...fields };
}

export function outputTo({ output }: Sink, fields: object = {}) {
  return metered(output.type, { ...output.config, ...fields });
}

export async function closedPort() {
  return (await device({ behaviour: "down" })).address;
}
