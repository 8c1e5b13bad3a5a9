import {
  defineKind,
  type Kind,
  type KubeObject,
  Namespace,
  Pod,
  StatefulSet,
} from "@gnmic-ts/controller-runtime";
import { Cluster } from "@gnmic-ts/gnmic-api";
import { type Manifest, target } from "../../e2e/support/manifests.ts";
import { type Condition, conditionOf } from "../../sandbox/conditions.ts";
import type { Kubernetes } from "../cluster/kubernetes.ts";
import { History } from "./history.ts";
import { Witness } from "./witness.ts";

interface Histories {
  pods: History<Pod>;
  clusters: History<Cluster>;
  statefulSets: History<StatefulSet>;
}

/** One test's namespace, with its devices and its one Cluster, `main`. */
export class Lab {
  readonly kubernetes: Kubernetes;
  readonly namespace: string;
  readonly history: Histories;
  readonly witnesses: Witness[] = [];
  /** When the setting up ended, from which gaps are measured. */
  setUp = Infinity;
  /** When counting last began. */
  began = Infinity;
  /** The pods that there were then. */
  first: Pod[] = [];
  readonly #watching: AbortController;

  private constructor(
    kubernetes: Kubernetes,
    namespace: string,
    history: Histories,
    watching: AbortController,
  ) {
    this.kubernetes = kubernetes;
    this.namespace = namespace;
    this.history = history;
    this.#watching = watching;
  }

  static async open(kubernetes: Kubernetes, namespace: string): Promise<Lab> {
    const { client } = kubernetes;
    const labels = { "pod-security.kubernetes.io/enforce": "restricted" };
    const metadata = { name: namespace, labels };
    await client.create(Namespace, { apiVersion: "v1", kind: "Namespace", metadata });
    const watching = new AbortController();
    const query = { namespace, signal: watching.signal };
    const history = {
      pods: await History.follow(client, Pod, query),
      clusters: await History.follow(client, Cluster, query),
      statefulSets: await History.follow(client, StatefulSet, query),
    };
    return new Lab(kubernetes, namespace, history, watching);
  }

  /** Counts afresh. */
  begin(): void {
    this.began = performance.now();
    this.setUp = Math.min(this.setUp, this.began);
    this.first = this.pods;
  }

  async apply(...manifests: Manifest[]): Promise<void> {
    for (const manifest of manifests) {
      const metadata = { ...manifest.metadata, namespace: this.namespace };
      const writer = { fieldManager: "nodes" };
      await this.kubernetes.client.apply(kindOf(manifest), { ...manifest, metadata }, writer);
    }
  }

  get<T extends KubeObject>(kind: Kind<T>, name: string): Promise<T | undefined> {
    return this.kubernetes.client.get(kind, { namespace: this.namespace, name });
  }

  /** Merges fields into the Cluster's spec. */
  async edit(spec: object): Promise<void> {
    const key = { namespace: this.namespace, name: "main" };
    await this.kubernetes.client.patch(Cluster, key, { spec });
  }

  kubectl(...args: string[]): Promise<string> {
    return this.kubernetes.plane.kubectl([`--namespace=${this.namespace}`, ...args]);
  }

  /** An object's condition, once that speaks of its current generation. */
  async condition(
    type: string,
    kind: Kind = Cluster,
    name = "main",
  ): Promise<Condition | undefined> {
    return conditionOf(await this.get(kind, name), type);
  }

  async startDevice(): Promise<Witness> {
    const name = `device-${this.witnesses.length}`;
    const witness = await Witness.start(name, this.kubernetes.addresses.hub);
    this.witnesses.push(witness);
    return witness;
  }

  /** Starts devices, each with a Target that the default Pipeline selects. */
  async addDevices(count: number): Promise<void> {
    for (let added = 0; added < count; added++) {
      await this.apply(target((await this.startDevice()).device));
    }
  }

  /** How many streams each device has open now. */
  streams(): number[] {
    return this.witnesses.map(({ open }) => open.length);
  }

  get pods(): Pod[] {
    return this.history.pods.current;
  }

  pod(ordinal: number): Pod {
    const pod = this.pods.find(({ metadata }) => metadata.name === `gnmic-main-${ordinal}`);
    if (!pod) throw new Error(`There is no pod ${ordinal}`);
    return pod;
  }

  /** How many devices see a stream from this pod. */
  load({ status }: Pod): number {
    return this.witnesses.filter(({ open }) => open.some(({ from }) => from === status?.podIP))
      .length;
  }

  /** Asks for a pod's eviction, as a drain does. */
  async evict({ metadata: { name } }: Pod): Promise<void> {
    const path = `/api/v1/namespaces/${this.namespace}/pods/${name}/eviction`;
    const eviction = { apiVersion: "policy/v1", kind: "Eviction", metadata: { name } };
    const words = ["create", `--raw=${path}`, "--filename=-"];
    await this.kubernetes.plane.kubectl(words, JSON.stringify(eviction));
  }

  async close(): Promise<void> {
    this.#watching.abort();
    const { client } = this.kubernetes;
    await client.delete(Cluster, { namespace: this.namespace, name: "main" });
    await client.delete(Namespace, { name: this.namespace });
    await Promise.all(this.witnesses.map((witness) => witness.stop()));
  }
}

function kindOf({ apiVersion, kind }: Manifest): Kind {
  const plural = `${kind.toLowerCase().replace(/y$/, "ie")}s`;
  return defineKind({ apiVersion, kind, plural, namespaced: true });
}
