import { Stalled, type Clock, type Context } from "@gnmic-ts/controller-runtime";
import { Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import {
  discreet,
  InventoryReader,
  Schedule,
  UNGUARDED,
  type DiscoveryBackend,
  type NormalisedSource,
  type Places,
  type Progress,
  type Reading,
  type ReadOutcome,
  type Surroundings,
} from "@gnmic-ts/gnmic-discovery";
import { Sync } from "./sync.ts";
import type { TargetStore } from "./target-store.ts";

/** Where a source stands after a turn. */
export interface Standing {
  reading: Reading;
  /** Undefined until the inventory has answered once. */
  progress: Progress | undefined;
  schedule: Pick<Schedule, "dueAt" | "failures">;
  pruned: number;
}

/** The running of one generation of a source. It keeps the last inventory, to repair from. */
export class Session {
  readonly type: string;
  readonly #clock: Clock;
  readonly #places: Places;
  readonly #reader: InventoryReader;
  readonly #schedule: Schedule;
  readonly #sync: Sync;
  #reading: Reading | undefined;

  constructor(
    readonly generation: number | undefined,
    spec: NormalisedSource,
    backend: DiscoveryBackend,
    { store, ...surroundings }: Surroundings & { store: TargetStore },
  ) {
    const { type, settings } = spec;
    this.type = type;
    this.#clock = surroundings.clock;
    this.#places = surroundings.places;
    this.#reader = new InventoryReader(backend, spec, surroundings);
    this.#schedule = new Schedule(settings.intervalMs);
    this.#sync = new Sync(
      store,
      backend.authoritative ? { ...settings, prune: UNGUARDED } : settings,
    );
  }

  async turn(source: TargetSource, ctx: Context<TargetSource>): Promise<Standing> {
    const [schedule, sync] = [this.#schedule, this.#sync];
    const reading = await this.#reader.read(source, ctx, this.#clock.now() >= schedule.dueAt);
    const isNew = reading !== this.#reading;
    if (isNew) sync.pruned = 0;
    const inventory = reading.answer?.inventory;
    const progress =
      inventory && (await this.#places.hold(() => sync.advance(source, inventory, ctx.signal)));
    if (!progress?.changes.length) await sync.scrub(source, ctx);
    // To read them is to be woken when they make way.
    const others = progress ? [...progress.conflicts, ...progress.orphans] : [];
    for (const name of others) await ctx.get(Target, name);

    const now = this.#clock.now();
    if (isNew) schedule.record(outcomeOf(reading, progress), now);
    this.#reading = reading;
    ctx.requeueAfter(Math.min(schedule.dueAt - now, sync.againInMs ?? Infinity));
    const shown = progress && reading.answer && discreet(progress, reading.answer.secrets);
    return { reading, progress: shown, schedule, pruned: sync.pruned };
  }

  end(): void {
    this.#reader.stopFollowing();
  }
}

function outcomeOf({ failure }: Reading, progress: Progress | undefined): ReadOutcome {
  if (failure instanceof Stalled) return "stalled";
  const doubt = failure ?? progress?.inventory.incomplete ?? progress?.hold?.doubtful;
  return doubt ? "doubtful" : "sound";
}
