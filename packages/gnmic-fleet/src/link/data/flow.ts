import { streamId } from "../../api/counters.ts";
import type { Silences } from "../device-book.ts";
import type { Traffic } from "../rates.ts";
import { periodOf } from "../rhythm.ts";
import type { RunningTarget } from "../target-health.ts";
import type { TargetTrack } from "../target-track.ts";
import { Stream, type Count } from "./stream.ts";

/** What one count shows of a device. */
export interface FlowVerdict {
  silences: Silences | undefined;
  /** When the next of its streams will have been quiet for too long. */
  overdueAt: number;
}

/** Follows the data of one device on one pod. */
export class Flow {
  #streams: Stream[] = [];
  #seen: RunningTarget | undefined;
  /** Whether a stream with no period has had data since the others last did. */
  #answers = false;
  #allSilent = false;

  constructor(readonly track: TargetTrack) {}

  /** Whether its streams are open, and no change is on its way to them. */
  get steady(): boolean {
    return this.track.health === "streaming" && this.track.sentIn === undefined;
  }

  /** Notes which streams have been opened since its track was last read. */
  noteRead(now: number): void {
    const { key, running } = this.track;
    const before = running?.timeout === this.#seen?.timeout ? this.#seen?.streams : undefined;
    this.#seen = running;
    for (const name of running?.subscriptions ?? []) {
      let stream = this.#streams.find((it) => it.name === name);
      // A push would leave room for 16 more.
      if (!stream)
        this.#streams = this.#streams.concat((stream = new Stream(name, streamId(key, name))));
      if (running?.streams?.[name] !== "running" || before?.[name] === "running") continue;
      stream.noteOpened(now);
    }
  }

  /** It is being dialled again in a way that no read will show. */
  noteRedial(): void {
    this.#seen = undefined;
  }

  fallsSilent(count: Count): boolean {
    return this.#current().some((stream) => {
      const subscription = count.subscriptions[stream.name];
      return stream.fallsSilent(count, subscription && periodOf(subscription));
    });
  }

  /** `known` is the last verdict, which may be another pod's or an earlier operator's. */
  judge(count: Count, known: Silences | undefined): FlowVerdict {
    const periodic: Stream[] = [];
    let other = false;
    for (const stream of this.#current()) {
      const subscription = count.subscriptions[stream.name];
      if (subscription?.mode !== "stream") continue;
      const period = periodOf(subscription);
      stream.review(count, period, known?.streams[stream.name]);
      if (period === undefined) other ||= stream.fresh;
      else periodic.push(stream);
    }
    const beat = periodic.some(({ fresh }) => fresh);
    if (count.first && known) this.#answers = other && !known.total;
    else if (beat || other) this.#answers = !beat;

    const silent = periodic.flatMap(({ name, silence }) =>
      silence ? [[name, silence] as const] : [],
    );
    this.#allSilent = silent.length === periodic.length && !this.#answers;
    return {
      silences: silent[0] && { streams: Object.fromEntries(silent), total: this.#allSilent },
      overdueAt: Math.min(...periodic.map(({ overdueAt }) => overdueAt)),
    };
  }

  /** What the count that was just judged shows. */
  traffic({ subscriptions }: Count): Traffic {
    const streams = this.#current();
    const periods = streams.flatMap(
      ({ name }) => (subscriptions[name] && periodOf(subscriptions[name])) ?? [],
    );
    return {
      responses: streams.reduce((sum, { responses }) => sum + responses, 0),
      openedAt: Math.max(0, ...streams.map(({ openedAt }) => openedAt)),
      longestPeriodMs: Math.max(0, ...periods),
    };
  }

  /** The streams that had data, have stopped, and are to be opened again now. */
  stopped(now: number): string[] {
    if (!this.steady) return [];
    return this.#current()
      .filter((it) => it.reopenDue(now, this.#allSilent))
      .map(({ name }) => name);
  }

  /** Whether one of these has been opened again before, to no effect. */
  wasReopened(names: readonly string[]): boolean {
    return this.#streams.some(({ name, reopened }) => reopened && names.includes(name));
  }

  noteReopening(names: readonly string[], now: number): void {
    for (const stream of this.#streams) if (names.includes(stream.name)) stream.noteReopening(now);
  }

  /** Whether all of these have been opened after that time. */
  openedAfter(names: readonly string[], at: number): boolean {
    return this.#streams.every(({ name, since }) => since > at || !names.includes(name));
  }

  #current(): Stream[] {
    const names = this.track.running?.subscriptions ?? [];
    const streams = this.#streams;
    return streams.length === names.length
      ? streams
      : streams.filter(({ name }) => names.includes(name));
  }
}
