import { Lease, Pod } from "@gnmic-ts/controller-runtime";
import { CHART, valuesFlag } from "../../e2e/support/chart.ts";
import { runHelm } from "../../sandbox/helm/helm.ts";
import type { Kubernetes } from "../cluster/kubernetes.ts";
import { REGISTRY } from "../cluster/registry.ts";
import { RELEASED_CHART } from "../scratch.ts";

const NAMESPACE = "gnmic-system";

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
