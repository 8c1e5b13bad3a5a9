import { setTimeout as sleep } from "node:timers/promises";
import {
  type Cache,
  type Change,
  type Client,
  ConfigMap,
  defineKind,
  isApiError,
  type KubeObject,
  Pod,
  Secret,
  type View,
} from "@gnmic-ts/controller-runtime";
import { PodAddresses } from "./addresses.ts";
import type { CollectorChoice } from "./collector-choice.ts";
import { commandLine } from "./container.ts";
import { type PodEnvironment, PodWorker } from "./pod-worker.ts";
import { SandboxPod } from "./sandbox-pod.ts";

const Binding = defineKind<KubeObject & { target: { name: string } }>({
  apiVersion: "v1",
  kind: "Binding",
  plural: "bindings",
  namespaced: true,
});

/** Enough for a few devices to be handed over. test/nodes has the real wait. */
const LONGEST_PRE_STOP_MS = 1_000;

export interface KubeletOptions {
  client: Client;
  cache: Cache;
  collector: CollectorChoice;
  /** Where the pods' files go. */
  folder: string;
}

/** Stands in for the scheduler and the kubelet: runs every Pod whose command is a collector's. */
export class Kubelet {
  /** Leads a `host:port` that a later config names, such as a Service's, to a loopback one. */
  readonly routes = new Map<string, string>();
  readonly #addresses: PodAddresses;
  readonly #environment: PodEnvironment;
  readonly #view: View<Pod>;
  readonly #pods = new Map<string | undefined, { worker: PodWorker; handle: SandboxPod }>();
  #stopped = false;

  private constructor({ cache, ...options }: KubeletOptions, addresses: PodAddresses) {
    this.#addresses = addresses;
    this.#view = cache.view(Pod);
    const sources = { configMaps: cache.view(ConfigMap), secrets: cache.view(Secret) };
    this.#environment = { ...options, ...sources, routes: this.routes };
  }

  static async start(options: KubeletOptions): Promise<Kubelet> {
    const kubelet = new Kubelet(options, await PodAddresses.claim());
    const { configMaps, secrets } = kubelet.#environment;
    await Promise.all([kubelet.#view.synced(), configMaps.synced(), secrets.synced()]);
    configMaps.onChange((change) => kubelet.#sourceChanged(change));
    secrets.onChange((change) => kubelet.#sourceChanged(change));
    kubelet.#view.onChange(({ before, after }) => {
      if (after) kubelet.#podChanged(after);
      else if (before) void kubelet.#remove(before);
    });
    for (const pod of kubelet.#view.list()) kubelet.#podChanged(pod);
    return kubelet;
  }

  /** In the order of their names. Default: all namespaces. */
  pods(namespace?: string): SandboxPod[] {
    return [...this.#pods.values()]
      .map(({ handle }) => handle)
      .filter((pod) => namespace === undefined || pod.namespace === namespace)
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  }

  pod(namespace: string, name: string): SandboxPod {
    const pod = this.pods(namespace).findLast((candidate) => candidate.name === name);
    if (!pod) throw new Error(`The kubelet has no Pod ${namespace}/${name}`);
    return pod;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    const { configMaps, secrets } = this.#environment;
    for (const view of [this.#view, configMaps, secrets]) view.release();
    await Promise.all([...this.#pods.values()].map(({ worker }) => worker.end()));
    this.#addresses.release();
  }

  #podChanged(pod: Pod): void {
    const { name, namespace = "", uid, deletionTimestamp } = pod.metadata;
    const spec = pod.spec?.containers.find((each) => commandLine(each).includes("collector"));
    if (!spec || this.#stopped) return;
    if (deletionTimestamp) return void this.#finishDeletion(pod);
    if (!pod.spec?.nodeName) return void this.#schedule(pod);
    if (this.#pods.has(uid)) return;
    const worker = new PodWorker(pod, spec, this.#addresses.next(), this.#environment);
    this.#pods.set(uid, { worker, handle: new SandboxPod(namespace, name, worker) });
    void worker.sync();
  }

  #sourceChanged({ before, after }: Change<KubeObject>): void {
    const namespace = (after ?? before)?.metadata.namespace;
    for (const { worker, handle } of this.#pods.values()) {
      if (handle.namespace === namespace) void worker.sync();
    }
  }

  /** The API server waits for a kubelet only before deleting a Pod that is bound to a node. */
  #schedule({ metadata: { name, namespace, uid } }: Pod): Promise<void> {
    const binding = {
      apiVersion: "v1",
      kind: "Binding",
      metadata: { name, namespace, uid },
      target: { name: "sandbox" },
    };
    return this.#persist(() => this.#environment.client.create(Binding, binding));
  }

  async #finishDeletion(pod: Pod): Promise<void> {
    const asked = pod.spec?.containers[0]?.lifecycle?.preStop?.sleep?.seconds ?? 0;
    if (this.#pods.has(pod.metadata.uid)) await sleep(Math.min(asked * 1_000, LONGEST_PRE_STOP_MS));
    await this.#remove(pod);
    const options = { uid: pod.metadata.uid, gracePeriodSeconds: 0 };
    await this.#persist(() => this.#environment.client.delete(Pod, pod.metadata, options));
  }

  async #remove({ metadata: { uid } }: Pod): Promise<void> {
    await this.#pods.get(uid)?.worker.end();
    this.#pods.delete(uid);
  }

  /** Retries until the write succeeds, or the Pod has gone or moved on. */
  async #persist(write: () => Promise<unknown>): Promise<void> {
    while (!this.#stopped) {
      try {
        await write();
        return;
      } catch (error) {
        if (isApiError(error, 404, 409)) return;
        await sleep(500, undefined, { ref: false });
      }
    }
  }
}
