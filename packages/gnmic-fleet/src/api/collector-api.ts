import type { PodConfig, TargetConfig } from "@gnmic-ts/gnmic-plan";

/** Where a collector pod listens. */
export interface CollectorEndpoint {
  ip: string;
  port: number;
  /** Set if the pod serves TLS. */
  tls?: {
    /** The pod's DNS name, which its certificate must cover. */
    serverName: string;
    /** Asked at each new connection, so that a renewal ends none that is open. */
    credentials(): ClientCredentials | undefined;
  };
}

/** What the operator presents to a pod, and the roots that it trusts the pod by, in PEM. */
export interface ClientCredentials {
  cert: string;
  key: string;
  ca: string;
}

/** The parts of a config whose state only an event stream shows. */
export type ComponentKind = "outputs" | "inputs";

/** What gNMIc says of a target, an output or an input. */
export interface ReportedState {
  state: string;
  "failed-reason"?: string;
  "connection-state"?: string;
  subscriptions?: Record<string, string>;
}

/** One entry of `GET /targets`. Passwords are masked. */
export interface ReportedTarget {
  name: string;
  config: Partial<TargetConfig> | null;
  state?: ReportedState;
}

/** One target that a pod runs. */
export interface ListedTarget {
  name: string;
  /** Of the entry's text. */
  digest: number | undefined;
  /** Undefined if the digest was known. */
  report: ReportedTarget | undefined;
}

/** The digest of the entry that the caller last had for a target. */
export type KnownDigests = (name: string) => number | undefined;

/** One event of an output's or an input's state. What exists already is replayed as `create`. */
export interface ComponentEvent {
  type: "create" | "update" | "delete";
  name: string;
  state: ReportedState;
}

/** The collector answered, and said no. Any other error means that it could not be reached. */
export class CollectorRefusal extends Error {
  override readonly name = "CollectorRefusal";
}

/** One pod's REST API. A write that succeeds has been stored, which does not mean that it runs. */
export interface CollectorApi {
  ping(): Promise<void>;
  /** All that is stored, with passwords in clear. */
  storedConfig(): Promise<Partial<PodConfig>>;
  runningTargets(known?: KnownDigests): Promise<ListedTarget[]>;
  /** Lends the text of `/metrics` to `use`, which must keep no part of it. */
  metrics(use: (body: Buffer) => void): Promise<void>;
  /** Replaces everything. */
  apply(config: PodConfig): Promise<void>;
  putTarget(config: TargetConfig): Promise<void>;
  /** Stops and starts a target whose name has no slash. One that is gone is left so. It does not wait long for the device. */
  restartTarget(name: string): Promise<void>;
  /** Deletes the target of a device that has dialled in, until any match changes. No slash either. */
  forgetTarget(name: string): Promise<void>;
  /** Resolves once the stream is open. It ends, or throws, when the connection does. */
  componentEvents(kind: ComponentKind): Promise<AsyncIterable<ComponentEvent>>;
  /** Ends every request and stream. */
  close(): void;
}

/** Opens the API of collector pods. */
export abstract class CollectorDialer {
  abstract dial(endpoint: CollectorEndpoint): CollectorApi;
}
