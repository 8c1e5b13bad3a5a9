import { silentLogger, type Logger } from "@gnmic-ts/controller-runtime";
import { FakeClock } from "@gnmic-ts/controller-runtime/testing";
import { podOrdinal, RendezvousPlacement, type ClusterPlan } from "@gnmic-ts/gnmic-plan";
import type { OutputReport } from "../../packages/gnmic-fleet/src/fleet/deliveries.ts";
import { reportOutputs, reportPods } from "../../packages/gnmic-fleet/src/fleet/fleet-report.ts";
import type { Incident } from "../../packages/gnmic-fleet/src/fleet/fleet-services.ts";
import { Fleet } from "../../packages/gnmic-fleet/src/fleet/fleet.ts";
import type { TargetRecord } from "../../packages/gnmic-fleet/src/fleet/recovery.ts";
import {
  reportTarget,
  type TargetReport,
} from "../../packages/gnmic-fleet/src/fleet/target-report.ts";
import { tombstone } from "../../packages/gnmic-fleet/src/link/target-marks.ts";
import type { Connection } from "../sandbox/simulator/core/dialer.ts";
import {
  VirtualNetwork,
  type CollectorOptions,
  type Dialer,
  type VirtualDevice,
  type VirtualServer,
} from "../sandbox/simulator/core/index.ts";
import { addressOf, keyOfDevice, planOf, type Intent } from "./intent.ts";
import { VirtualApi } from "./virtual-api.ts";
import { VirtualPod } from "./virtual-pod.ts";
import { VirtualSet } from "./virtual-set.ts";

const RECONCILE_DELAY_MS = 250;

/** The luck of the collectors, and how slow the devices are. */
export interface WorldOptions extends Omit<CollectorOptions, "clock" | "dialer"> {
  latencyMs?: number;
  /** How long a pod runs on once it is told to go. */
  lingerMs?: number;
}

/**
 * A real fleet over simulated collectors and devices, on a fake clock. The world plays Kubernetes
 * and the controllers: it runs the pods that the fleet asks for, and keeps the statuses.
 */
export class World {
  readonly clock = new FakeClock();
  readonly set: VirtualSet;
  /** What the fleets have counted. */
  readonly metered: string[] = [];
  readonly incidents: Incident[] = [];
  readonly intent: Intent = {
    devices: new Map(),
    password: "one",
    intervals: {},
    output: { type: "file" },
    replicas: 1,
  };
  /** Each time that a device got a second stream, though no pod involved was ever unreachable. */
  readonly doubled: string[] = [];
  /** The targets that status has ever called silent, wholly or in part. */
  readonly everSilent = new Set<string>();
  /** The targets that have had a stream opened again for being silent. */
  readonly reopened = new Set<string>();
  /** How many of the next changes to targets the collectors drop, as when their backlog is full. */
  changesToLose = 0;
  /** The addresses of the devices whose TLS files the pods lack. */
  readonly missingFiles = new Set<string>();
  /** The addresses of the devices that crash a pod soon after it dials them. */
  readonly poisonous = new Set<string>();
  /** The ordinal of each pod that one has crashed. */
  readonly poisoned: number[] = [];
  fleet: Fleet | undefined;
  /** While set, no status is written, as the real operator gathers its writes for a moment. */
  statusLags = false;
  readonly #dialledFrom = new WeakMap<object, VirtualPod>();
  readonly #network: VirtualNetwork;
  readonly #statuses = new Map<string, TargetRecord>();
  #outputs: readonly OutputReport[] = [];
  #balancedOver: readonly number[] | undefined;
  #plan: ClusterPlan = planOf(this.intent);
  #podsMade = 0;
  #reconcileDue = false;
  readonly #log: Logger = Object.assign(Object.create(silentLogger) as Logger, {
    child: () => this.#log,
    info: (message: string, { target }: { target: string }) => {
      if (message === "Opening silent streams again") this.reopened.add(target);
    },
  });

  constructor(private readonly options: WorldOptions = {}) {
    const { latencyMs } = options;
    this.#network = new VirtualNetwork({ clock: this.clock, latencyMs });
    this.set = new VirtualSet(
      this.clock,
      options.lingerMs ?? 0,
      (ordinal) => this.#makePod(ordinal),
      () => this.#reconcileSoon(),
    );
    this.#network.device(tombstone("", 0).address).setBehaviour("down");
  }

  get pods(): ReadonlyMap<number, VirtualPod> {
    return this.set.pods;
  }

  device(device: number): VirtualDevice {
    return this.#network.device(addressOf(device));
  }

  server(address: string): VirtualServer {
    return this.#network.server(address);
  }

  /** What status last said of an output. */
  delivery(output: string): OutputReport | undefined {
    return this.#outputs.find(({ key }) => key === `lab/p/${output}`);
  }

  report(device: number): TargetReport | undefined {
    return this.fleet && reportTarget(this.fleet, "c", keyOfDevice(device), this.clock.now());
  }

  /** How many targets each pod has been given. */
  get loads(): number[] {
    return this.fleet ? reportPods(this.fleet, this.clock.now()).map(({ targets }) => targets) : [];
  }

  get writes(): number {
    return this.pods.values().reduce((sum, pod) => sum + (pod.collector?.counts.writes ?? 0), 0);
  }

  edit(change: (intent: Intent) => unknown): void {
    change(this.intent);
    this.run(planOf(this.intent));
  }

  /** Runs a plan that does not come from the intent. */
  run(plan: ClusterPlan): void {
    this.#plan = plan;
    this.#reconcile();
  }

  startOperator({ checksData = true } = {}): void {
    const { clock, pods } = this;
    const record = {
      targets: [...this.#statuses.values()],
      balancedOver: this.#balancedOver,
      outputs: this.#outputs,
    };
    this.fleet ??= new Fleet(this.#plan, record, {
      clock,
      log: this.#log,
      strategy: new RendezvousPlacement(),
      wedgedAfterMs: 120_000,
      checksData,
      meter: {
        moved: () => this.metered.push("move"),
        failedOver: () => this.metered.push("failover"),
        repaired: (what) => this.metered.push(`repair ${what}`),
        started: () => this.metered.push("start"),
      },
      dialer: {
        dial: ({ ip }) =>
          new VirtualApi(
            pods.values().find(({ uid }) => uid === ip)!,
            clock,
          ),
      },
      happened: (incident) => this.incidents.push(incident),
      changed: () => this.#reconcileSoon(),
    });
    this.#reconcile();
  }

  killOperator(): void {
    this.fleet?.close();
    this.fleet = undefined;
  }

  /** Deletes a pod. The StatefulSet makes another, which starts after this long. */
  replacePod(ordinal: number, startMs = 1_000): void {
    this.set.replace(ordinal, startMs);
  }

  #makePod(ordinal: number): VirtualPod {
    const options = {
      ...this.options,
      clock: this.clock,
      servers: this.#network.servers,
      dialer: this.#watchedDialer(() => pod),
      losesTargetChange: (): boolean => this.changesToLose > 0 && this.changesToLose-- > 0,
    };
    const pod: VirtualPod = new VirtualPod(ordinal, `pod-${++this.#podsMade}`, options, () =>
      this.#reconcileSoon(),
    );
    return pod;
  }

  /** Checks for a double at the one moment when there can be a new one: as a stream opens. */
  #watchedDialer(pod: () => VirtualPod): Dialer {
    return (target) => {
      if (this.missingFiles.has(target.address ?? "")) throw new Error("open ca.crt: no such file");
      this.#dialledFrom.set(target, pod());
      if (this.poisonous.has(target.address ?? "")) this.#poison(pod());
      return (peer) => this.#watch(target.address ?? "", this.#network.dialer(target)(peer));
    };
  }

  #poison(pod: VirtualPod): void {
    const { collector } = pod;
    this.clock.after(500, () => {
      if (pod.collector !== collector) return;
      this.poisoned.push(pod.ordinal);
      pod.crash();
    });
  }

  #watch(address: string, connection: Connection): Connection {
    return {
      close: () => connection.close(),
      call: (request, listener) => {
        const cancel = connection.call(request, listener);
        this.#noteDoubles(this.#network.device(address));
        return cancel;
      },
    };
  }

  #noteDoubles({ streams, address }: VirtualDevice): void {
    const pods = streams.map(({ target }) => this.#dialledFrom.get(target));
    if (pods.some((pod) => pod?.wasUnreachable)) return;
    const paths = new Set(
      streams.map(({ request }) => JSON.stringify(request.subscription?.[0]?.path)),
    );
    if (paths.size < streams.length || new Set(pods).size > 1) {
      this.doubled.push(`${address} at ${new Date(this.clock.now()).toISOString()}`);
    }
  }

  #reconcileSoon(): void {
    if (this.#reconcileDue) return;
    this.#reconcileDue = true;
    this.clock.after(RECONCILE_DELAY_MS, () => {
      this.#reconcileDue = false;
      this.#reconcile();
    });
  }

  #reconcile(): void {
    const { fleet, pods, set } = this;
    set.sync();
    if (!fleet) return;
    const { template = "first", noRoom = false } = this.intent;
    fleet.update(this.#plan, set.podFacts, set.facts(noRoom));
    for (const [ordinal, uid] of fleet.wedged) {
      if (pods.get(ordinal)?.uid === uid) this.replacePod(ordinal);
    }
    for (const { ordinal, pod } of fleet.stranded) set.force(ordinal, pod?.uid);
    const { replicas, spare, rollout } = fleet;
    const partition =
      template === set.spec.template ? Math.min(rollout.step.partition, replicas) : replicas;
    if (!this.#plan.invalid) set.apply({ template, replicas, partition, spare: spare?.ordinal });
    if (fleet.recovered) this.#writeStatuses(fleet);
  }

  #writeStatuses(fleet: Fleet): void {
    if (this.statusLags) return;
    const now = this.clock.now();
    for (const key of new Set([...this.#statuses.keys(), ...this.#plan.targets.keys()])) {
      const report = reportTarget(fleet, "c", key, now);
      const ordinal = podOrdinal(report?.pod ?? "");
      if (!report || ordinal === undefined) this.#statuses.delete(key);
      else if (report.outcome !== "pending") {
        const fault = fleet.devices.fault(key, this.#plan.targets.get(key)?.revision ?? "");
        const { outcome, heldSince } = report;
        if (report.silent) this.everSilent.add(key);
        this.#statuses.set(key, {
          key,
          ordinal,
          streaming: outcome === "streaming" || report.reason === "NoData",
          fault,
          heldSince,
          silences: report.silent && { streams: report.silent, total: report.reason === "NoData" },
        });
      }
    }
    this.#outputs = reportOutputs(fleet, "c", now);
    this.#balancedOver = fleet.assignment.settledOver(this.#balancedOver, reportPods(fleet, now));
  }
}
