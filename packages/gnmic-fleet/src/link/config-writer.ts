import type { CollectorApi } from "../api/collector-api.ts";
import type { Schedule } from "./schedule.ts";
import type { SharedLine } from "./shared-line.ts";
import type { Batch, TargetLine } from "./target-line.ts";

/** Up to this many targets are sent one by one, which spares the pod a whole config. */
const FEW_TARGETS = 4;
/**
 * So are those of a fill, once an apply would have to repeat this many for each that it adds. Reading
 * the repeats holds up the starts that still wait.
 */
const MOST_REPEATS = { idle: 10, busy: 5 };

/** Writes to one pod in the cheaper of gNMIc's two ways: target by target, or its whole config. */
export class ConfigWriter {
  /** Whether the last batch filled the line, so that more may have been left waiting. */
  #filled = false;

  constructor(
    private readonly api: CollectorApi,
    private readonly targets: TargetLine,
    private readonly shared: SharedLine,
    private readonly schedule: Schedule,
  ) {}

  async send(batch: Batch, now: number): Promise<void> {
    const { targets } = this;
    const configs = [...batch.values()].filter((config) => config !== undefined);
    const defined = configs.every(({ subscriptions }) =>
      subscriptions.every((name) => name in this.shared.stored.subscriptions),
    );
    const mostRepeats = MOST_REPEATS[targets.waiting ? "busy" : "idle"];
    // Noted first: a write whose reply is lost may still have arrived.
    targets.noteSent(batch, now);
    const fills = this.#filled || targets.room === 0;
    this.#filled = targets.room === 0;
    if (this.#filled) this.schedule.noteFilled(batch.size / targets.capacity, now);
    const few = batch.size <= FEW_TARGETS || (fills && targets.size > mostRepeats * batch.size);
    if (few && defined && configs.length === batch.size) {
      for (const config of configs) await this.api.putTarget(config);
    } else {
      await this.apply();
    }
  }

  /** Sends all that the pod is to have stored. */
  async apply(): Promise<void> {
    const targets = this.targets.storedTargets();
    await this.api.apply({ ...this.shared.body(Object.keys(targets).length > 0), targets });
  }
}
