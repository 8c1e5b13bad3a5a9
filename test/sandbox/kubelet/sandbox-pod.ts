import type { Collector } from "./collector.ts";
import type { Container } from "./container.ts";
import type { PodWorker } from "./pod-worker.ts";
import type { Traffic } from "./proxy.ts";

/** One entry of the collector's `GET /targets`. */
export interface RunningTarget {
  name: string;
  config: Record<string, unknown>;
  state?: Record<string, unknown> | null;
}

/** A test's handle on one Pod: what it really runs, and the faults that it can suffer. */
export class SandboxPod {
  readonly namespace: string;
  readonly name: string;
  readonly #worker: PodWorker;

  constructor(namespace: string, name: string, worker: PodWorker) {
    this.namespace = namespace;
    this.name = name;
    this.#worker = worker;
  }

  get ip(): string {
    return this.#worker.state.ip;
  }

  get ready(): boolean {
    return this.#worker.state.ready;
  }

  /** Why the container is not running, if the kubelet knows. */
  get message(): string {
    return this.#worker.state.message;
  }

  /** What has reached its REST port so far, over all restarts. */
  get traffic(): Traffic {
    return { ...this.#worker.traffic };
  }

  /** The targets that a simulated collector runs, by name, seen with no request. */
  get simulated(): ReadonlyMap<string, unknown> {
    return this.#worker.container?.collector.running ?? new Map();
  }

  /** Real gNMIc's present run. */
  get process(): Collector["process"] {
    return this.#worker.container?.collector.process;
  }

  /** The end of real gNMIc's output. */
  get log(): string {
    return this.#worker.log;
  }

  /** Where a mounted file of the container is on this machine. */
  path(path: string): string {
    return this.#worker.translation.path(path);
  }

  /** Reads a route under `/api/v1`, uncounted, and even while the pod is cut off. */
  async read<T = unknown>(route: string): Promise<T> {
    const text = await this.#request(route);
    return JSON.parse(this.#worker.translation.reply(text)) as T;
  }

  /** The targets that it really runs, whatever its stored config says. */
  async targets(): Promise<RunningTarget[]> {
    return (await this.read<RunningTarget[] | null>("/targets")) ?? [];
  }

  /** Replaces its config, as another operator would. */
  async apply(config: object): Promise<void> {
    const body = this.#worker.translation.request("/api/v1/config/apply", JSON.stringify(config));
    await this.#request("/config/apply", { method: "POST", body });
  }

  /** Kills the container. It restarts empty, at the same address. */
  crash(): Promise<void> {
    return this.#worker.crash();
  }

  /** Kills the container, and keeps it down until `comeBack`, or until the Pod is recreated. */
  stayDown(): Promise<void> {
    this.#worker.faults.down = true;
    return this.#worker.crash();
  }

  comeBack(): Promise<void> {
    this.#worker.faults.down = false;
    return this.#worker.sync();
  }

  /** Freezes the collector. Its port still accepts connections, so it stays Ready. */
  hang(): void {
    this.#container.collector.freeze();
  }

  resume(): void {
    this.#container.collector.thaw();
  }

  /** Fails or passes the readiness probe, and changes nothing else. */
  setReady(ready: boolean): Promise<void> {
    this.#worker.faults.unready = !ready;
    return this.#worker.sync();
  }

  /**
   * Empties the collector while the Pod's status stays as it is: by a `restart`, which breaks its
   * connections, or by a `wipe` through its API, which does not.
   */
  async loseConfig(how: "restart" | "wipe" = "restart"): Promise<void> {
    if (how === "restart") await this.#worker.replaceCollector();
    else await this.#request("/config/apply", { method: "POST", body: "{}" });
  }

  /** Drops everything to and from its REST port, in silence. It goes on collecting. */
  cutOff(): void {
    this.#worker.faults.cutOff = true;
  }

  /** Has its REST port refuse each change, quoting the credentials in it. */
  refuseWrites(): void {
    this.#worker.faults.refusing = true;
  }

  reconnect(): void {
    this.#worker.faults.cutOff = false;
    this.#worker.container?.proxy.dropConnections();
  }

  get #container(): Container {
    const { container } = this.#worker;
    if (!container) throw new Error(`Pod ${this.name} is not running. ${this.message}`);
    return container;
  }

  async #request(route: string, init?: RequestInit): Promise<string> {
    const url = `${this.#container.directUrl}/api/v1${route}`;
    const response = await fetch(url, { ...init, signal: AbortSignal.timeout(30_000) });
    const text = await response.text();
    if (!response.ok) throw new Error(`${route} of ${this.name}: ${response.status} ${text}`);
    return text;
  }
}
