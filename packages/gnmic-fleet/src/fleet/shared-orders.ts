// What one pod is given of a plan's shared config.
import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { ComponentConfig, SharedConfig } from "@gnmic-ts/gnmic-plan";
import { mapValues } from "@gnmic-ts/gnmic-plan/internal";
import { countsFailures } from "../api/output-counters.ts";
import { tunnelHolds } from "../link/tunnel-holds.ts";

/** More than a pod is likely to see. gNMIc reserves room for them each minute. */
const METRIC_NAMES = 20_000;

type Outputs = SharedConfig["outputs"];

/** Whether an output has been told to count its writes, or not to. gNMIc ignores a key's case. */
export function metricsSetting(config: ComponentConfig): unknown {
  return Object.entries(config).find(([key]) => key.toLowerCase() === "enable-metrics")?.[1];
}

/**
 * Has every output count its writes that can, unless its user has said otherwise. A second `otlp`
 * output with metrics would not start, so the one that has them on a pod keeps them.
 */
export function withCounters(shared: SharedConfig, running: readonly Outputs[]): SharedConfig {
  const otlp = Object.entries(shared.outputs).filter(([, { type }]) => type === "otlp");
  const free = otlp
    .filter(([, config]) => metricsSetting(config) === undefined)
    .map(([name]) => name);
  const counts = (name: string): boolean =>
    running.some((it) => it[name] && metricsSetting(it[name]));
  const chosen = otlp.some(([, config]) => metricsSetting(config))
    ? undefined
    : (free.find(counts) ?? free[0]);
  const outputs = mapValues(shared.outputs, (written, name) => {
    const config = withWholeMetadata(written);
    const can = config.type === "otlp" ? name === chosen : countsFailures(config.type);
    return can && metricsSetting(config) === undefined
      ? { ...config, "enable-metrics": true }
      : config;
  });
  return { ...shared, outputs: outputs as Outputs };
}

/** gNMIc crashes when a write of metadata fails that is not the last of its round, so all go in one. */
function withWholeMetadata(config: ComponentConfig): ComponentConfig {
  const metadata = config.metadata ?? { include: true };
  if (config.type !== "prometheus_write" || !isRecord(metadata) || !metadata.include) return config;
  return { ...config, metadata: { "max-entries-per-write": METRIC_NAMES, ...metadata } };
}

/** How one pod's config must differ from the others'. */
export interface Exceptions {
  /** Outputs to leave out. */
  held: readonly string[];
  /** Outputs to run, but to route nothing to where another output would wait behind them. */
  bypassed: readonly string[];
  /** The ids of tunnel devices not to start. */
  heldDevices: readonly string[];
}

/** Applies one pod's exceptions. The result keeps its identity while nothing changes. */
export class SharedOrders {
  #last: { shared: SharedConfig; exceptions: string; result: SharedConfig } | undefined;

  with(shared: SharedConfig, exceptions: Exceptions): SharedConfig {
    const { held, bypassed, heldDevices } = exceptions;
    if (held.length + bypassed.length + heldDevices.length === 0) return shared;
    const text = JSON.stringify(exceptions);
    if (this.#last?.shared !== shared || this.#last.exceptions !== text) {
      this.#last = { shared, exceptions: text, result: except(shared, exceptions) };
    }
    return this.#last.result;
  }
}

function except(shared: SharedConfig, { held, bypassed, heldDevices }: Exceptions): SharedConfig {
  const outputs = Object.entries(shared.outputs).filter(([name]) => !held.includes(name));
  const rerouted = <T extends { outputs?: string[] }>(
    sources: Record<string, T>,
  ): Record<string, T> =>
    mapValues(sources, (source) => {
      const others = source.outputs?.filter((name) => !bypassed.includes(name));
      // An empty list would mean every output.
      return others?.length ? { ...source, outputs: others } : source;
    }) as Record<string, T>;
  const matches = shared["tunnel-target-matches"];
  return {
    processors: shared.processors,
    outputs: Object.fromEntries(outputs),
    subscriptions: rerouted(shared.subscriptions),
    // Inputs with no output are refused.
    inputs: outputs.length > 0 ? rerouted(shared.inputs) : {},
    "tunnel-target-matches": { ...tunnelHolds(heldDevices), ...matches },
  };
}
