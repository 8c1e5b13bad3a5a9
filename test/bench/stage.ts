import { setTimeout as sleep } from "node:timers/promises";
import { Cache, silentLogger, SystemClock } from "@gnmic-ts/controller-runtime";
import { Target } from "@gnmic-ts/gnmic-api";
import { Lab } from "../e2e/support/lab.ts";
import { pipeline, stack, target, type Manifest } from "../e2e/support/manifests.ts";
import type { CollectorChoice } from "../sandbox/kubelet/collector-choice.ts";
import type { OperatorOptions, OperatorProcess } from "../sandbox/operator-process.ts";
import { Sandbox } from "../sandbox/sandbox.ts";
import type { Subject } from "./subject.ts";

const PATIENCE_MS = 1_800_000;

/** It loses nothing, and dials nothing. */
const IDLE_SIMULATOR: CollectorChoice = { simulator: { lossless: true, dial: false } };

/** A control plane, collectors, and one operator to run on them. */
export class Stage {
  readonly sandbox: Sandbox;
  readonly lab: Lab;
  /** The Targets whose status says that they run, with the pod that it names. */
  readonly reported = new Map<string, string>();
  readonly #options: OperatorOptions;
  readonly #cache: Cache;
  #operator: OperatorProcess | undefined;
  #pipelines = 1;
  #targets = 0;

  private constructor(sandbox: Sandbox, lab: Lab, options: OperatorOptions) {
    this.sandbox = sandbox;
    this.lab = lab;
    this.#options = options;
    this.#cache = new Cache({
      client: sandbox.client,
      clock: new SystemClock(),
      logger: silentLogger,
    });
    this.#cache.view(Target).onChange(({ after }) => {
      const { pod, state } = after?.status?.clusterStates?.main ?? {};
      if (after && pod && state === "running") this.reported.set(after.metadata.name, pod);
    });
  }

  static async use<T>(
    subject: Subject,
    story: (stage: Stage) => Promise<T>,
    collector = IDLE_SIMULATOR,
  ): Promise<T> {
    const sandbox = await Sandbox.start({ collector, crds: subject.crds });
    let stage: Stage | undefined;
    try {
      stage = new Stage(sandbox, await Lab.open(sandbox, "bench"), await subject.options(sandbox));
      return await story(stage);
    } finally {
      if (stage) await stage.#cache.stop();
      await sandbox.stop();
    }
  }

  get operator(): OperatorProcess {
    if (!this.#operator) throw new Error("No operator has been started");
    return this.#operator;
  }

  /** How many Targets have been made. */
  get targets(): number {
    return this.#targets;
  }

  /** How many targets the pods run between them. */
  get held(): number {
    return this.lab.pods().reduce((sum, pod) => sum + pod.simulated.size, 0);
  }

  /** In every namespace. */
  get writesToPods(): number {
    return this.sandbox.kubelet.pods().reduce((sum, { traffic }) => sum + traffic.writes, 0);
  }

  get bytesSentToPods(): number {
    return this.lab.pods().reduce((sum, { traffic }) => sum + traffic.writtenBytes, 0);
  }

  async start(...flags: string[]): Promise<void> {
    const args = [...(this.#options.args ?? []), ...flags];
    this.#operator = await this.sandbox.spawnOperator({ ...this.#options, args });
  }

  /** Has the operator bring up a Cluster with no Targets, and stops it again. */
  async prepare(pods: number, pipelines = 1): Promise<void> {
    this.#pipelines = pipelines;
    const selecting = Array.from({ length: pipelines }, (_, group) =>
      pipeline({ targetSelectors: [{ matchLabels: { group: `${group}` } }] }, `group-${group}`),
    );
    await this.lab.apply(
      ...stack({ replicas: pods }).filter(({ kind }) => kind !== "Pipeline"),
      ...selecting,
    );
    await this.start();
    await this.until(() => this.lab.pods().filter(({ ready }) => ready).length === pods);
    await this.operator.stop();
  }

  nextTarget(): Manifest {
    const index = this.#targets++;
    const address = `127.${1 + (index >> 16)}.${(index >> 8) & 255}.${index & 255}:57400`;
    return target(
      { name: `device-${index}`, address },
      {},
      { group: `${index % this.#pipelines}` },
    );
  }

  async createTargets(count: number): Promise<void> {
    for (let left = count; left > 0; left -= 1_000) {
      await this.lab.apply(
        ...Array.from({ length: Math.min(left, 1_000) }, () => this.nextTarget()),
      );
    }
  }

  /** Creates a Target, and returns the milliseconds from the call until a pod holds it. */
  async timeOneAdd(): Promise<number> {
    const manifest = this.nextTarget();
    const { namespace } = this.lab;
    const key = `${namespace}/${manifest.metadata.name}`;
    const pods = this.lab.pods();
    const start = performance.now();
    const object = { ...manifest, metadata: { ...manifest.metadata, namespace } };
    const created = this.sandbox.client.create(Target, object as unknown as Target);
    await this.until(() => pods.some((pod) => pod.simulated.has(key)), 1);
    const took = performance.now() - start;
    await created;
    return took;
  }

  placement(): Map<string, string> {
    return new Map(
      this.lab.pods().flatMap((pod) => [...pod.simulated.keys()].map((key) => [key, pod.name])),
    );
  }

  async until(holds: () => boolean, everyMs = 10): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    while (!holds()) {
      if (!this.operator.running || performance.now() > deadline) {
        throw new Error(`Gave up waiting for ${holds.toString()}:\n${this.operator.tail()}`);
      }
      await sleep(everyMs);
    }
  }
}
