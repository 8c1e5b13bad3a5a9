import { masked } from "../config.ts";
import { runtimeMetrics } from "../metrics/runtime.ts";
import type { Target } from "../target.ts";
import { type ApiResponse, json, OK, type Parts, Refusal } from "./exchange.ts";

// The routes that show or steer what really runs.

function find({ targets }: Parts, name: string): Target {
  const target = targets.running.get(name);
  if (!target) throw new Refusal(404, "target not found");
  return target;
}

export function getTargets(parts: Parts, only?: string): ApiResponse {
  const { running, states } = parts.targets;
  const targets = only === undefined ? [...running.values()] : [find(parts, only)];
  return json(
    targets.map(({ name, config }) => ({
      name,
      config: masked(config),
      state: states.items.get(name),
    })),
  );
}

export function getSubscriptions({ store, targets }: Parts, only?: string): ApiResponse {
  const entry = (
    name: string,
  ): { name: string; config: unknown; targets: Record<string, unknown> } => ({
    name,
    config: store.subscriptions.items.get(name) ?? null,
    targets: {},
  });
  const entries = new Map(store.subscriptions.items.keys().map((name) => [name, entry(name)]));
  for (const { name, streams } of targets.running.values()) {
    for (const [subscription, state] of Object.entries(streams.states ?? {})) {
      const found = entries.get(subscription) ?? entry(subscription);
      found.targets[name] = { name, state };
      entries.set(subscription, found);
    }
  }
  if (only === undefined) return json([...entries.values()]);
  if (!store.subscriptions.items.has(only)) throw new Refusal(404, "subscription not found");
  return json(entries.get(only));
}

/** Enabling answers only once the device has. */
export function setTargetState(parts: Parts, name: string, state: unknown): Promise<ApiResponse> {
  if (!state) throw new Refusal(400, "target state is required");
  const target = find(parts, name);
  return target.inTurn(async () => {
    const current = { running: "enabled", stopped: "disabled" }[target.phase as string];
    if (state === current) throw new Refusal(400, "target state not changed");
    if (state === "enabled") await target.start();
    if (state === "disabled") target.stop();
    return OK;
  });
}

export function getMetrics({ process, targets, meters, metrics, router }: Parts): ApiResponse {
  process.catchUp();
  for (const [name, state] of targets.states.items) meters.running(name, state["connection-state"]);
  const runtime = runtimeMetrics(process, targets.running.size, router.underWay);
  return { status: 200, body: metrics.render() + runtime };
}
