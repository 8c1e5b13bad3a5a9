import type { Clock } from "../time/clock.ts";

/** So many rounds in a row, each this soon after the last, are no user's doing. */
const LOOP = { rounds: 5, withinMs: 10_000 };
export const LOOP_PAUSE_MS = 60_000;

interface Churn {
  child: string;
  generation: number | undefined;
  rounds: number;
  prunedAt: number;
}

/** Notices an owner that creates a child in one turn and prunes it in the next, again and again. */
export class Loops {
  /** By owner: what its last turn created. */
  readonly #created = new Map<string, ReadonlySet<string>>();
  readonly #churn = new Map<string, Churn>();

  constructor(private readonly clock: Clock) {}

  endTurn(owner: string, created: ReadonlySet<string>): void {
    if (created.size > 0) this.#created.set(owner, created);
    else this.#created.delete(owner);
  }

  forget(owner: string): void {
    this.#created.delete(owner);
    this.#churn.delete(owner);
  }

  /** The one of these children whose pruning must wait. If there is none, they count as pruned. */
  objectsTo(owner: string, generation: number | undefined, stale: string[]): string | undefined {
    const now = this.clock.now();
    const known = this.#churn.get(owner);
    const churn =
      known?.generation === generation && stale.includes(known?.child ?? "") ? known : undefined;
    if (churn && churn.rounds >= LOOP.rounds) {
      if (now < churn.prunedAt + LOOP_PAUSE_MS) return churn.child;
      // After a long rest, it has a clean record.
      if (now < churn.prunedAt + 2 * LOOP_PAUSE_MS) return void (churn.prunedAt = now);
    }
    const child = stale.find((it) => this.#created.get(owner)?.has(it));
    if (child === undefined) return undefined;
    const goesOn = churn?.child === child && now < churn.prunedAt + LOOP.withinMs;
    this.#churn.set(owner, {
      child,
      generation,
      rounds: goesOn ? churn.rounds + 1 : 1,
      prunedAt: now,
    });
    return undefined;
  }
}
