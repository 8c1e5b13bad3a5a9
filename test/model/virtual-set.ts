import type { Clock } from "@gnmic-ts/controller-runtime";
import type { PodFacts, SetFacts } from "@gnmic-ts/gnmic-fleet";
import type { VirtualPod } from "./virtual-pod.ts";

/** Pods of a template whose name starts with this never start. */
export const BROKEN = "broken";

/** What the operator writes into a StatefulSet. */
export interface SetSpec {
  template: string;
  replicas: number;
  partition: number;
  spare: number | undefined;
}

/** A StatefulSet with the Parallel policy, its controller, and the ending of its pods. */
export class VirtualSet {
  readonly pods = new Map<number, VirtualPod>();
  spec: SetSpec = { template: "first", replicas: 0, partition: 0, spare: undefined };
  /** How long a kubelet takes to act on a deletion, and whether it then says so. */
  kubelet = { busyMs: 0, tells: true };
  #current = "first";
  readonly #sleeping = new WeakSet<VirtualPod>();

  constructor(
    private readonly clock: Clock,
    private readonly lingerMs: number,
    private readonly makePod: (ordinal: number) => VirtualPod,
    private readonly changed: () => void,
  ) {}

  get podFacts(): PodFacts[] {
    return [...this.pods.values()].map((pod) => ({
      ...pod.facts,
      outdated: pod.revision !== this.spec.template,
    }));
  }

  facts(inPlace: boolean): SetFacts {
    const { template, partition, spare } = this.spec;
    return {
      observed: true,
      partition,
      revisionsDiffer: this.#current !== template,
      spare,
      inPlace,
      ordered: false,
    };
  }

  apply(spec: SetSpec): void {
    if (JSON.stringify(spec) !== JSON.stringify(this.spec)) this.changed();
    this.spec = spec;
    this.sync();
  }

  /** One turn of the controller. */
  sync(): void {
    const { template, replicas, partition } = this.spec;
    for (let ordinal = 0; ordinal < replicas; ordinal++) {
      if (!this.pods.has(ordinal)) this.replace(ordinal, 1_000 + 700 * ordinal);
    }
    for (const ordinal of this.pods.keys()) if (ordinal >= replicas) this.evict(ordinal);
    const healthy = (pod: VirtualPod | undefined): boolean =>
      pod?.revision === template && pod.facts.ready && !pod.terminating;
    for (let ordinal = replicas - 1; ordinal >= partition; ordinal--) {
      const pod = this.pods.get(ordinal);
      if (pod?.revision !== template) this.evict(ordinal);
      if (!healthy(pod)) break;
    }
    if (
      this.#current !== template &&
      this.pods.size === replicas &&
      this.pods.values().every(healthy)
    ) {
      this.#current = template;
      this.changed();
    }
  }

  /** Ends a pod at once. Its successor starts after this long, if its template lets it. */
  replace(ordinal: number, startMs: number): void {
    this.pods.get(ordinal)?.stop();
    const pod = this.makePod(ordinal);
    pod.revision = ordinal < this.spec.partition ? this.#current : this.spec.template;
    pod.lingers = this.lingerMs > 0;
    this.pods.set(ordinal, pod);
    pod.restart(pod.revision.startsWith(BROKEN) ? Infinity : startMs);
  }

  /** Frees the name of a pod that is being deleted. Its process runs on if its sleep has begun. */
  force(ordinal: number, uid: string | undefined): void {
    const pod = this.pods.get(ordinal);
    if (!pod || pod.uid !== uid) return;
    if (!this.#sleeping.has(pod)) pod.stop();
    this.pods.delete(ordinal);
    this.changed();
  }

  /** Deletes a pod gracefully. */
  evict(ordinal: number): void {
    const pod = this.pods.get(ordinal);
    if (!pod || pod.terminating) return;
    const { busyMs, tells } = this.kubelet;
    pod.terminating = true;
    pod.observed = tells ? false : undefined;
    if (busyMs === 0) return this.#terminate(pod);
    this.clock.after(busyMs, () => this.#terminate(pod));
    this.changed();
  }

  #terminate(pod: VirtualPod): void {
    const { ordinal } = pod;
    if (this.kubelet.tells) pod.observed = true;
    this.#sleeping.add(pod);
    const end = (): void => {
      pod.stop();
      if (this.pods.get(ordinal) === pod) this.pods.delete(ordinal);
      this.changed();
    };
    if (pod.collector && pod.lingers) this.clock.after(this.lingerMs, end);
    else end();
    this.changed();
  }
}
