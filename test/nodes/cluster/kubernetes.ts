import { existsSync, mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { type Client, defineKind, HttpClient, type Pod } from "@gnmic-ts/controller-runtime";
import { conditionOf } from "../../sandbox/conditions.ts";
import { SCRATCH, SEALED } from "../scratch.ts";
import { Addresses } from "./addresses.ts";
import { Network } from "./network.ts";
import { Node } from "./node.ts";
import { Plane } from "./plane.ts";
import { Processes } from "./processes.ts";
import { Registry } from "./registry.ts";

const NODE = defineKind({ apiVersion: "v1", kind: "Node", plural: "nodes", namespaced: false });

/** A cluster with real nodes. */
export class Kubernetes {
  readonly addresses: Addresses;
  readonly plane: Plane;
  readonly registry: Registry = new Registry();
  readonly nodes: Node[] = [];
  readonly #network: Network;
  readonly #processes = new Processes();
  #client: Client | undefined;

  constructor(slot: number) {
    if (!existsSync(SEALED)) throw new Error("Run these tests by `npm run test:nodes`.");
    this.addresses = new Addresses(slot);
    this.plane = new Plane(mkdtempSync(join(SCRATCH, "cluster-")), this.addresses);
    this.#network = new Network(this.addresses);
  }

  /** The administrator's client. */
  get client(): Client {
    const { kubeconfigPath } = this.plane;
    return (this.#client ??= new HttpClient({ kubeconfigPath, qps: 1e4, burst: 1e4 }));
  }

  async start(nodeCount: number): Promise<void> {
    await this.#network.create();
    await this.registry.listen(this.addresses.hub);
    await this.plane.start(this.#processes);
    const numbers = Array.from({ length: nodeCount }, (_, index) => index + 1);
    await Promise.all(numbers.map((number) => this.#addNode(number, numbers)));
  }

  node(name: string | undefined): Node {
    const node = this.nodes.find((candidate) => candidate.name === name);
    if (!node) throw new Error(`There is no node ${name}`);
    return node;
  }

  /** Sends a signal to a pod's first container. */
  signal({ spec, status }: Pod, signal: NodeJS.Signals): Promise<void> {
    const id = status?.containerStatuses?.[0]?.containerID ?? "";
    return this.node(spec?.nodeName).signal(id, signal);
  }

  async stop(): Promise<void> {
    await this.#client?.close();
    await Promise.all([this.#processes.kill(), ...this.nodes.map((node) => node.stop())]);
    this.registry.close();
    await this.#network.remove();
    await rm(this.plane.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  #addNode(number: number, all: number[]): Promise<void> {
    const folder = join(this.plane.folder, `node-${number}`);
    const node = new Node({ folder, number, addresses: this.addresses }, this.#network);
    this.nodes.push(node);
    const isReady = async (): Promise<boolean> => {
      const object = await this.client.get(NODE, { name: node.name });
      const { spec } = (object ?? {}) as { spec?: { taints?: unknown[] } };
      return conditionOf(object, "Ready")?.status === "True" && !spec?.taints?.length;
    };
    const peers = all.filter((peer) => peer !== number);
    return node.start(this.plane.kubeconfigPath, peers, isReady);
  }
}
