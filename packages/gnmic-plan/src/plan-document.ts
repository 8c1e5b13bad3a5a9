import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import type { ClusterPlan } from "./cluster-plan.ts";
import { mapValues, MASK, maskSettings } from "./mask.ts";
import { podConfig } from "./pod-config.ts";
import { secretValues } from "./render/secret-settings.ts";

/** A plan in the Go operator's shape, which leaves out what is empty, with every secret masked. */
export function planDocument(
  plan: Pick<ClusterPlan, "shared" | "targets">,
  owners: ReadonlyMap<string, number>,
): object {
  const config = podConfig(plan, plan.targets.keys());
  const sections = {
    ...maskSettings({
      ...config,
      targets: mapValues(config.targets, (it) => without(credentialsOf(it), it)),
      outputs: mapValues(config.outputs, (it) => without(secretValues(it), it)),
      inputs: mapValues(config.inputs, (it) => without(secretValues(it), it)),
      "tunnel-target-matches": mapValues(config["tunnel-target-matches"], (it) =>
        without(credentialsOf(it.config), it),
      ),
    }),
    "current-target-assignment": byPod(owners),
    "prometheus-output-ports": prometheusPorts(config.outputs),
  };
  return Object.fromEntries(
    Object.entries(sections).filter(([, it]) => Object.keys(it).length > 0),
  );
}

function credentialsOf({ username, password, token }: Record<string, unknown>): unknown[] {
  return [username, password, token].filter((value) => typeof value === "string");
}

/** Only whole values: masking a part of a name or an address would show what the secret is. */
function without(secrets: readonly unknown[], value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => without(secrets, item));
  if (isRecord(value)) return mapValues(value, (field) => without(secrets, field));
  return secrets.includes(value) ? MASK : value;
}

function byPod(owners: ReadonlyMap<string, number>): Record<number, Record<string, object>> {
  const pods: Record<number, Record<string, object>> = {};
  for (const [key, ordinal] of owners) (pods[ordinal] ??= {})[key] = {};
  return pods;
}

function prometheusPorts(outputs: ClusterPlan["shared"]["outputs"]): Record<string, number> {
  const ports: Record<string, number> = {};
  for (const [key, { type, listen }] of Object.entries(outputs)) {
    const port = Number(String(listen).split(":").at(-1));
    if (type === "prometheus" && port > 0) ports[key] = port;
  }
  return ports;
}
