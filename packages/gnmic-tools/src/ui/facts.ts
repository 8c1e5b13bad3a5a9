// What the page is told. It runs in a browser too.

/**
 * - `fault`: data is lost.
 * - `warning`: some may be.
 * - `unknown`: status cannot be believed.
 * - `waiting`: it should pass by itself.
 * - `idle`: nothing is asked of it.
 */
export type State = (typeof WORST_FIRST)[number];
export const WORST_FIRST = ["fault", "warning", "unknown", "waiting", "ok", "idle"] as const;

export function worseFirst(a: { state: State }, b: { state: State }): number {
  return WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state);
}

/** A state, with its cause. */
export interface Verdict {
  state: State;
  reason: string;
  message: string;
}

export interface Device {
  /** `<namespace>/<name>` */
  key: string;
  namespace: string;
  name: string;
  /** Empty for one that dials in. */
  address: string;
  labels: Record<string, string>;
  state: State;
  reason: string;
  /** The Pipelines that select it, and the pods that run it. */
  pipelines: string[];
  pods: string[];
}

/** One thing that is wrong. */
export interface Finding extends Verdict {
  /** What it is about: an object, or the first of some devices. */
  subject: string;
  /** How many devices have this reason. Zero if it is about something else. */
  devices: number;
}

export interface FlowNode extends Verdict {
  id: string;
  kind: "Devices" | "Input" | "Pipeline" | "Processor" | "Output";
  name: string;
  detail: string;
  /** For devices: the Pipeline that selects them. */
  pipeline?: string;
}

/** Every rate is in messages a second. */
export interface FlowEdge {
  from: string;
  to: string;
  rate?: number | undefined;
  broken?: boolean;
}

export interface PodFacts {
  name: string;
  ready: boolean;
  targets: number;
  streaming: number;
  node?: string | undefined;
  /** Whether it is of an earlier template. */
  outdated?: boolean | undefined;
  rate?: number | undefined;
}

export interface ClusterFacts extends Verdict {
  namespace: string;
  name: string;
  nodes: FlowNode[];
  edges: FlowEdge[];
  pods: PodFacts[];
  rollout: { reason: string; message: string } | null;
}

/** All but the devices. */
export interface Overview {
  /** What is shown, in words. */
  place: string;
  /** Whether this is what some files would run. */
  isPlan: boolean;
  /** Set while the cluster cannot be watched. */
  loss?: { since: number; error: string } | undefined;
  /** Why no status can be believed. */
  stale: string[];
  /** Why there are no rates. */
  noRates?: string | undefined;
  selected: number;
  delivering: number;
  /** Worst first, as are the Clusters. */
  findings: Finding[];
  clusters: ClusterFacts[];
}

export interface Snapshot {
  overview: Overview;
  devices: Device[];
}

/** The first has every device, and each later one those that changed. */
export interface Update extends Snapshot {
  isWhole: boolean;
  removed: string[];
}
