import type { Pod } from "@gnmic-ts/controller-runtime";
import type { ExpectStatic } from "vitest";
import { type Manifest, stack } from "../../e2e/support/manifests.ts";
import { image } from "../cluster/registry.ts";
import type { Lab } from "./lab.ts";
import { isServing, uids } from "./pods.ts";
import type { Release } from "./release.ts";

const ROLLOUT = { timeout: 420_000 };

/** So that no device is rescued by a failover, which would hide that it had been left behind. */
const NO_FAILOVER = { failoverAfter: "1h" };

export interface Setup {
  replicas: number;
  /** Default: three for each pod. */
  devices?: number;
  /** More of the Cluster's spec. */
  spec?: object;
  /** Applied after the usual ones, which they replace by name. */
  manifests?: Manifest[];
}

/** What tests wait for. */
export class Steps {
  readonly #lab: Lab;
  readonly #expect: ExpectStatic;

  constructor(lab: Lab, expect: ExpectStatic) {
    this.#lab = lab;
    this.#expect = expect;
  }

  /** Sets up a Cluster whose pods share its devices evenly, and starts counting. */
  async running({ replicas, devices = 3 * replicas, spec, manifests = [] }: Setup): Promise<void> {
    const lab = this.#lab;
    const whole = { image: image("collector"), replicas, targetDistribution: NO_FAILOVER, ...spec };
    await lab.apply(...stack(whole), ...manifests);
    await this.pods(replicas);
    await this.condition("Ready", { status: "True" });
    await lab.addDevices(devices);
    await this.even();
    await this.status({ readyReplicas: replicas });
    if (devices > 0) await this.status({ streamingTargets: devices });
    lab.begin();
  }

  async status(expected: object): Promise<void> {
    await this.#expect
      .poll(() => this.#lab.history.clusters.current[0]?.status)
      .toMatchObject(expected);
  }

  /** Until there are just so many pods, and all are ready. */
  async pods(count: number): Promise<void> {
    await this.#expect.poll(() => this.#lab.pods.map(isServing)).toEqual(Array(count).fill(true));
  }

  /** Until every device has one stream. */
  async streaming(): Promise<void> {
    const lab = this.#lab;
    await this.#expect.poll(() => lab.streams()).toEqual(lab.witnesses.map(() => 1));
  }

  /** Until every device has one stream, and every pod its share. */
  async even(): Promise<void> {
    const lab = this.#lab;
    const state = (): object => {
      const loads = lab.pods.map((pod) => lab.load(pod));
      const spread = Math.max(...loads) - Math.min(...loads);
      return { streams: lab.streams(), loads, even: spread <= 1 };
    };
    await this.#expect
      .poll(state)
      .toMatchObject({ streams: lab.witnesses.map(() => 1), even: true });
  }

  async condition(type: string, expected: object): Promise<void> {
    await this.#expect.poll(() => this.#lab.condition(type)).toMatchObject(expected);
  }

  /** Until these pods are gone, and the Cluster has just its own, all ready. */
  async replaced(old: readonly Pod[] = this.#lab.first): Promise<void> {
    const lab = this.#lab;
    const fresh = (pod: Pod): string | false =>
      isServing(pod) && !uids(old).includes(pod.metadata.uid) && pod.metadata.name;
    const length = lab.history.clusters.current[0]?.spec.replicas ?? 1;
    const own = Array.from({ length }, (_, ordinal) => `gnmic-main-${ordinal}`);
    await this.#expect.poll(() => lab.pods.map(fresh), ROLLOUT).toEqual(own);
  }

  /** Has the lead pass to the operator on the node with the most collectors, and returns those. */
  async leaderOnBusiestNode(release: Release): Promise<{ node: string; pods: Pod[] }> {
    const byNode = Map.groupBy(this.#lab.pods, ({ spec }) => spec?.nodeName ?? "");
    const [node = "", pods = []] = [...byNode].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
    await release.leadFrom(node);
    // Its status shows that the new leader is at work.
    await this.#lab.edit({ disruptionBudget: true });
    await this.condition("Ready", { status: "True" });
    this.#lab.begin();
    return { node, pods };
  }

  /** Until a rollout has replaced every pod, the extra one has gone, and the devices are back. */
  async rolledOut(): Promise<void> {
    await this.replaced();
    await this.even();
    await this.condition("RolledOut", { status: "True", reason: "RolloutComplete" });
  }
}
