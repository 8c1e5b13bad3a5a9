import type { ClusterPlan, PlannedTarget, SharedConfig } from "@gnmic-ts/gnmic-plan";

/** What the users have asked for. Device `n` is the Target `lab/d<n>`. */
export interface Intent {
  /** Device to the names of its subscriptions. */
  devices: Map<number, string[]>;
  password: string;
  /** Subscription to its sample interval, in seconds. */
  intervals: Record<string, number>;
  /** Subscription to the settings that replace those of a plain sample. */
  modes?: Record<string, object>;
  output: SharedConfig["outputs"][string];
  /** More outputs, by name. Every subscription goes to all. */
  others?: SharedConfig["outputs"];
  replicas: number;
  /** Names the pod template. */
  template?: string;
  /** Whether there is no room for an extra pod. */
  noRoom?: boolean;
  capacity?: number | undefined;
  balancesLoad?: boolean;
  /** Whether the user has written the default `failoverAfter` out. */
  setsFailover?: boolean;
  /** Whether the Cluster's own spec is invalid. */
  invalid?: boolean;
}

export const FAILOVER_AFTER_MS = 15_000;

export const keyOfDevice = (device: number): string => `lab/d${device}`;
export const addressOf = (device: number): string => `127.0.0.1:${20_000 + device}`;

export function planOf(intent: Intent): ClusterPlan {
  if (!intent.invalid) return validPlan(intent);
  const cluster = { kind: "Cluster", namespace: "lab", name: "c" };
  return {
    ...validPlan({ ...intent, devices: new Map(), replicas: 0 }),
    invalid: { ...cluster, severity: "error", reason: "InvalidSpec", message: "It is invalid" },
  };
}

function validPlan({ devices, password, intervals, output, ...rest }: Intent): ClusterPlan {
  const targets = new Map<string, PlannedTarget>();
  const all = Object.entries({ out: output, ...rest.others });
  const outputs = Object.fromEntries(
    devices.size > 0 ? all.map(([name, config]) => [`lab/p/${name}`, config]) : [],
  );
  const subscriptions: SharedConfig["subscriptions"] = {};
  for (const [device, names] of devices) {
    const name = keyOfDevice(device);
    const config = {
      name,
      address: addressOf(device),
      insecure: true,
      username: "admin",
      password,
      timeout: 10e9,
      "retry-timer": 2e9,
      subscriptions: names.map((it) => `lab/p/${it}`),
    };
    targets.set(name, { config, revision: `r-${password}`, pipelines: ["p"] });
    for (const it of names) {
      subscriptions[`lab/p/${it}`] = {
        name: `lab/p/${it}`,
        paths: [`/${it}`],
        mode: "stream",
        "stream-mode": "sample",
        "sample-interval": (intervals[it] ?? 1) * 1e9,
        outputs: Object.keys(outputs).sort(),
        ...rest.modes?.[it],
      };
    }
  }
  return {
    objects: [],
    shared: { subscriptions, outputs, inputs: {}, processors: {}, "tunnel-target-matches": {} },
    targets,
    excluded: new Map(),
    pipelines: new Map(),
    problems: [],
    replicas: rest.replicas,
    restPort: 7890,
    capacity: rest.capacity,
    failoverAfterMs: FAILOVER_AFTER_MS,
    backOffFailoverMs: rest.setsFailover ? undefined : 1_000,
    balancesLoad: rest.balancesLoad,
  };
}
