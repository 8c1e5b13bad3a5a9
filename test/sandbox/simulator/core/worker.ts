import type { Process } from "./process.ts";
import type { Change, Table } from "./store.ts";

/** How many changes of one kind can wait. Any more are dropped without a trace. */
export const BACKLOG = 128;

type Job = () => void | Promise<void>;

/** Handles the changes of some tables, strictly one at a time. A job that hangs stalls them all. */
export class Worker {
  readonly #process: Process;
  readonly #backlogs: Job[][] = [];
  #busy = false;

  constructor(process: Process) {
    this.#process = process;
  }

  /** Tables that were followed first are served first, barring bad luck. Returns how to stop. */
  follow<T>(
    table: Table<T>,
    handle: (change: Change<T>) => void | Promise<void>,
    only?: Change<T>["type"],
  ): () => void {
    const backlog: Job[] = [];
    this.#backlogs.push(backlog);
    return table.watch((change) => {
      if (only && change.type !== only) return;
      const job: Job = () => handle(change);
      if (!this.#busy) this.#start(job);
      else if (this.#process.lossless || backlog.length < BACKLOG) backlog.push(job);
    });
  }

  #start(job: Job): void {
    this.#busy = true;
    this.#process.soon(() => void this.#finish(job));
  }

  async #finish(job: Job): Promise<void> {
    try {
      await job();
    } catch (error) {
      this.#process.crash(error);
    }
    const waiting = this.#backlogs.filter((backlog) => backlog.length > 0);
    const next = waiting.at(waiting.length > 1 && this.#process.unlucky("order") ? -1 : 0)?.shift();
    if (next) this.#start(next);
    else this.#busy = false;
  }
}
