import { mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Client, Pod } from "@gnmic-ts/controller-runtime";
import type { CollectorChoice } from "./collector-choice.ts";
import { type Container, startContainer } from "./container.ts";
import { now, type PodState, StatusWriter } from "./pod-status.ts";
import type { Traffic } from "./proxy.ts";
import { Translation } from "./translation.ts";
import { type ContainerSpec, Volumes, type VolumeSources } from "./volumes.ts";

const RESTART_DELAY_MS = 500;
const KEPT_LOG = 200_000;

/** What all pods of a kubelet share. */
export interface PodEnvironment extends VolumeSources {
  client: Client;
  collector: CollectorChoice;
  folder: string;
  routes: ReadonlyMap<string, string>;
}

/** Keeps one Pod's container running, its volumes current and its status true. */
export class PodWorker {
  readonly traffic: Traffic = { reads: 0, writes: 0, writtenBytes: 0 };
  /** Set by a test; they take effect at the next `sync`. */
  readonly faults = { down: false, unready: false, cutOff: false, refusing: false };
  readonly state: PodState;
  readonly translation: Translation;
  log = "";
  container: Container | undefined;
  readonly #spec: ContainerSpec;
  readonly #choice: CollectorChoice;
  readonly #volumes: Volumes;
  readonly #status: StatusWriter;
  #turn: Promise<void> = Promise.resolve();
  #backoff: NodeJS.Timeout | undefined;
  #ended = false;

  constructor(pod: Pod, spec: ContainerSpec, ip: string, environment: PodEnvironment) {
    const root = join(environment.folder, "pods", ip);
    mkdirSync(root, { recursive: true });
    this.#spec = spec;
    this.#choice = environment.collector;
    this.#volumes = new Volumes(root, pod, spec, environment);
    this.#status = new StatusWriter(environment.client, pod);
    const { mountPaths } = this.#volumes;
    this.translation = new Translation({ ip, root, mountPaths, routes: environment.routes });
    const container = { name: spec.name, image: spec.image ?? "" };
    this.state = { ip, container, run: undefined, restartCount: 0, ready: false, message: "" };
  }

  sync(): Promise<void> {
    return this.#inTurn(async () => {
      if (this.container) this.#volumes.sync("running");
      else if (!this.faults.down && !this.#backoff) await this.#start();
    });
  }

  /** Ends the container, which restarts after a moment. */
  crash(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#stop();
      this.#backOff();
    });
  }

  /** Replaces the collector with an empty one, and tells Kubernetes nothing. */
  replaceCollector(): Promise<void> {
    return this.#inTurn(async () => {
      if (!this.container) return;
      await this.container.stop();
      this.container = await this.#launch();
    });
  }

  /** Ends the pod for good. */
  async end(): Promise<void> {
    await this.#inTurn(async () => {
      this.#ended = true;
      clearTimeout(this.#backoff);
      await this.#stop();
      await rm(this.#volumes.root, { recursive: true, force: true });
    });
    this.#status.close();
  }

  #inTurn(step: () => Promise<void>): Promise<void> {
    const run = async (): Promise<void> => {
      if (this.#ended) return;
      await step();
      this.state.ready = this.container !== undefined && !this.faults.unready;
      this.state.backingOff = this.faults.down || this.state.message !== "";
      this.#status.write(this.state);
    };
    return (this.#turn = this.#turn.then(run, run));
  }

  async #start(): Promise<void> {
    const problems = this.#volumes.sync("starting");
    this.state.message = problems.join("; ");
    // Once mounted, a volume outlives its source.
    if (problems.length > 0 && !this.state.run) return;
    try {
      this.container = await this.#launch();
      if (this.state.run) this.state.restartCount += 1;
      this.state.run = { id: this.container.id, startedAt: now() };
    } catch (error) {
      this.state.message = (error as Error).message;
      this.#backOff();
    }
  }

  #launch(): Promise<Container> {
    return startContainer({
      spec: this.#spec,
      choice: this.#choice,
      host: this.state.ip,
      folder: this.#volumes.root,
      translation: this.translation,
      traffic: this.traffic,
      isCutOff: () => this.faults.cutOff,
      refusesWrites: () => this.faults.refusing,
      onOutput: (text) => {
        this.log += text;
        if (this.log.length > 2 * KEPT_LOG) this.log = this.log.slice(-KEPT_LOG);
      },
      onExit: () => void this.crash(),
    });
  }

  async #stop(): Promise<void> {
    await this.container?.stop();
    this.container = undefined;
    if (this.state.run) this.state.run.finishedAt ??= now();
  }

  #backOff(): void {
    this.#backoff ??= setTimeout(() => {
      this.#backoff = undefined;
      void this.sync();
    }, RESTART_DELAY_MS);
  }
}
