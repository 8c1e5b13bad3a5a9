import { defineKind, type KubeObject, Lease, Pod } from "@gnmic-ts/controller-runtime";
import { vi } from "vitest";
import { CHART, valuesFlag } from "../../e2e/support/chart.ts";
import { runHelm } from "../../sandbox/helm/helm.ts";
import type { Kubernetes } from "../cluster/kubernetes.ts";
import { REGISTRY } from "../cluster/registry.ts";
import { RELEASED_CHART } from "../scratch.ts";
import { isServing } from "./pods.ts";

const NAMESPACE = "gnmic-system";
const PATIENCE = { timeout: 180_000, interval: 200 };

const Deployment = defineKind<KubeObject & { spec: { replicas: number } }>({
  apiVersion: "apps/v1",
  kind: "Deployment",
  plural: "deployments",
  namespaced: true,
});

/** `operator` is this checkout's, and `released` the one that upgrades start from. */
export type Version = "operator" | "released";

/** The operator, as Helm installs it. */
export class Release {
  readonly #kubernetes: Kubernetes;

  constructor(kubernetes: Kubernetes) {
    this.#kubernetes = kubernetes;
  }

  /** Installs or upgrades, with the chart's defaults but for the image and `values`. */
  async install(version: Version, values: object = {}): Promise<void> {
    const { plane } = this.#kubernetes;
    const image = { repository: `${REGISTRY}/${version}` };
    await runHelm(plane, [
      "upgrade",
      "--install",
      "gnmic-operator",
      version === "released" ? RELEASED_CHART : CHART,
      `--namespace=${NAMESPACE}`,
      "--create-namespace",
      "--wait",
      "--timeout=4m",
      await valuesFlag(plane.folder, { image, ...values }),
    ]).catch(async (cause: Error) => {
      const state = await this.#kubectl("describe", "pods");
      throw new Error(`${cause.message}\n${state}\n${await this.log()}`);
    });
  }

  async pods(): Promise<Pod[]> {
    return (await this.#kubernetes.client.list(Pod, { namespace: NAMESPACE })).items;
  }

  /** The pod that holds the Lease. */
  async leader(): Promise<Pod | undefined> {
    const { items } = await this.#kubernetes.client.list(Lease, { namespace: NAMESPACE });
    const holder = items[0]?.spec?.holderIdentity;
    return (await this.pods()).find(({ metadata }) => holder?.startsWith(metadata.name));
  }

  /** Replaces every operator at once, so that no standby is left with what it has seen. */
  async restart(): Promise<void> {
    await this.#kubectl("delete", "pods", "--all");
    await this.#settled();
  }

  /** Leaves the operators on different nodes, and the one on this node leading. */
  async leadFrom(node: string): Promise<void> {
    if (!(await this.#apart())) {
      // As docs/install.md advises.
      await this.#kubectl("rollout", "restart", "deployment");
      await this.#kubectl("rollout", "status", "deployment", "--timeout=4m");
    }
    await this.#settled();
    if (!(await this.#apart())) throw new Error("The operators share a node");
    const leader = await this.leader();
    if (!leader || leader.spec?.nodeName === node) return;
    // It gives up the Lease, and starts again where it is.
    await this.#kubernetes.signal(leader, "SIGTERM");
    await vi.waitUntil(async () => (await this.leader())?.spec?.nodeName === node, PATIENCE);
    await this.#settled();
  }

  async #apart(): Promise<boolean> {
    const nodes = (await this.pods()).map(({ spec }) => spec?.nodeName);
    return new Set(nodes).size === nodes.length;
  }

  async #settled(): Promise<void> {
    const { items } = await this.#kubernetes.client.list(Deployment, { namespace: NAMESPACE });
    await vi.waitUntil(async () => {
      const pods = await this.pods();
      return pods.length === items[0]?.spec.replicas && pods.every(isServing) && this.leader();
    }, PATIENCE);
  }

  /** What the operators that can be reached have logged. */
  async log(): Promise<string> {
    const logs = (await this.pods()).map(({ metadata }) =>
      this.#kubectl("logs", "--request-timeout=10s", metadata.name).catch(() => ""),
    );
    return (await Promise.all(logs)).join("");
  }

  #kubectl(...args: string[]): Promise<string> {
    return this.#kubernetes.plane.kubectl([`--namespace=${NAMESPACE}`, ...args]);
  }
}
