import type { Clock } from "@gnmic-ts/controller-runtime";
import type { PodFacts } from "../../packages/gnmic-fleet/src/fleet/member.ts";
import { Collector, type CollectorOptions } from "../sandbox/simulator/core/index.ts";

/** One pod, its kubelet and the wire to it, with no sockets. */
export class VirtualPod {
  collector: Collector | undefined;
  /** Whether the operator's packets are dropped. It collects all the same. */
  cutOff = false;
  /** Whether the operator has ever been unable to reach it while it collected. */
  wasUnreachable = false;
  /** The template that it was made from. */
  revision = "first";
  terminating = false;
  /** Whether its kubelet has acted on that. */
  observed: boolean | undefined = true;
  /** Whether it waits, when told to go. */
  lingers = false;
  #restarts = -1;
  #backsOff = false;
  #cancelStart = (): void => {};

  constructor(
    readonly ordinal: number,
    readonly uid: string,
    private readonly options: CollectorOptions & { clock: Clock },
    private readonly changed: () => void,
  ) {}

  get facts(): PodFacts {
    const running = this.collector !== undefined;
    return {
      ordinal: this.ordinal,
      uid: this.uid,
      endpoint: this.#restarts < 0 ? undefined : { ip: this.uid, port: 7890 },
      ready: running,
      terminating: this.terminating,
      observed: this.observed,
      lingers: this.lingers,
      exited: !running,
      backingOff: !running && this.#backsOff,
      restarts: Math.max(this.#restarts, 0),
      outdated: false,
    };
  }

  /** Kills the collector, and starts another after this long. */
  restart(afterMs: number, { backsOff = false } = {}): void {
    this.#backsOff = backsOff;
    this.stop();
    if (afterMs === Infinity || this.terminating) return this.changed();
    this.#cancelStart = this.options.clock.after(afterMs, () => {
      this.#restarts += 1;
      this.collector = new Collector({ ...this.options, onExit: () => this.restart(1_000) });
      this.changed();
    });
    this.changed();
  }

  /** Crashes, and is started again as a kubelet would: at once, and then after ever longer. */
  crash(): void {
    const restarts = Math.max(this.#restarts, 0);
    this.restart(restarts === 0 ? 1_000 : Math.min(5_000 * 2 ** restarts, 300_000), {
      backsOff: restarts > 0,
    });
  }

  hang(): void {
    this.wasUnreachable = true;
    this.collector?.freeze();
  }

  cut(): void {
    this.wasUnreachable = true;
    this.cutOff = true;
  }

  restore(): void {
    this.cutOff = false;
    this.collector?.thaw();
  }

  /** Empties its config behind the operator's back. */
  wipe(): void {
    const request = { method: "POST", path: "/api/v1/config/apply", body: "{}" };
    this.collector?.request(request).catch(() => {});
  }

  stop(): void {
    this.#cancelStart();
    this.collector?.kill();
    this.collector = undefined;
  }
}
