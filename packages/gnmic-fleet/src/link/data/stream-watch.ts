import { isDeepStrictEqual } from "node:util";
import type { DeviceBook } from "../device-book.ts";
import { LONGEST_START_MS, type TargetTrack } from "../target-track.ts";
import { Flow } from "./flow.ts";
import type { Count } from "./stream.ts";

/** Streams of one device to open again. */
export interface Reopening {
  track: TargetTrack;
  subscriptions: readonly string[];
  /** Whether its connection is in doubt too. If not, its other streams are left open. */
  redial: boolean;
}

/** Finds the silent streams among one pod's devices, and says which to open again. */
export class StreamWatch {
  readonly #flows = new Map<string, Flow>();
  readonly #stopped = new Set<Flow>();
  #round: { at: number; reopened: Map<Flow, readonly string[]> } | undefined;
  #roundSize = 1;

  constructor(
    private readonly tracks: ReadonlyMap<string, TargetTrack>,
    private readonly book: DeviceBook,
  ) {}

  /** A read has brought news of these devices. */
  noteRead(keys: Iterable<string>, now: number): void {
    for (const key of keys) {
      const track = this.tracks.get(key);
      let flow = this.#flows.get(key);
      if (flow && (flow.track !== track || !track.running)) {
        this.#flows.delete(key);
        this.#stopped.delete(flow);
        flow = undefined;
      }
      if (!track?.running) continue;
      if (!flow) this.#flows.set(key, (flow = new Flow(track)));
      flow.noteRead(now);
    }
  }

  noteRedial(key: string): void {
    this.#flows.get(key)?.noteRedial();
  }

  /** Whether judging this count would find a stream newly silent. */
  suspects(count: Count): boolean {
    return this.#flows.values().some((flow) => flow.steady && flow.fallsSilent(count));
  }

  /** Returns the devices whose silences have changed, and when the next stream will be overdue. */
  judge(count: Count): { changed: string[]; overdueAt: number } {
    const { silences } = this.book;
    const changed: string[] = [];
    let overdueAt = Infinity;
    for (const [key, flow] of this.#flows) {
      if (!flow.steady) continue;
      const known = silences.get(key);
      const verdict = flow.judge(count, known);
      this.book.rates?.note(key, flow.traffic(count), count.now);
      overdueAt = Math.min(overdueAt, verdict.overdueAt);
      if (verdict.silences && flow.stopped(count.now).length > 0) this.#stopped.add(flow);
      if (verdict.silences === known || isDeepStrictEqual(verdict.silences, known)) continue;
      if (verdict.silences) silences.set(key, verdict.silences);
      else silences.delete(key);
      changed.push(key);
    }
    return { changed, overdueAt };
  }

  /**
   * What to open again now. A device that has really gone holds up its pod for 20 s when it is
   * dialled, so a round starts with one, and doubles only while they all come back.
   */
  takeReopenings(room: number, now: number): Reopening[] {
    if (this.#stopped.size === 0 || !this.#endRound(now)) return [];
    const reopened = new Map<Flow, readonly string[]>();
    const reopenings: Reopening[] = [];
    for (const flow of this.#stopped) {
      if (reopenings.length >= Math.min(room, this.#roundSize)) break;
      this.#stopped.delete(flow);
      const { track } = flow;
      const subscriptions = flow.stopped(now);
      if (subscriptions.length === 0) continue;
      const redial =
        subscriptions.length === track.running?.subscriptions.length ||
        (flow.wasReopened(subscriptions) && this.book.silences.get(track.key)?.total === true);
      flow.noteReopening(subscriptions, now);
      reopened.set(flow, subscriptions);
      reopenings.push({ track, subscriptions, redial });
    }
    if (reopened.size > 0) this.#round = { at: now, reopened };
    return reopenings;
  }

  #endRound(now: number): boolean {
    if (!this.#round) return true;
    const { at, reopened } = this.#round;
    const back = reopened.entries().every(([flow, names]) => flow.openedAfter(names, at));
    const late = now - at >= LONGEST_START_MS;
    if (!back && !late) return false;
    this.#roundSize = late ? 1 : 2 * reopened.size;
    this.#round = undefined;
    return true;
  }
}
