import type { SharedConfig } from "@gnmic-ts/gnmic-plan";
import type { TargetTrack } from "./target-track.ts";

const LOOK_EVERY_MS = 40;
/** A target's state can go on showing a stream that has ended. */
const LONGEST_WAIT_MS = 300;

type Subscriptions = SharedConfig["subscriptions"];

/**
 * The wait between deleting a subscription and creating it again. A stream that is still ending would
 * take its successor with it.
 */
export class Withdrawal {
  #names: string[] = [];
  #at = 0;

  noteSent(before: Subscriptions, after: Subscriptions, wanted: Subscriptions, now: number): void {
    const names = Object.keys(before).filter((name) => !(name in after) && name in wanted);
    if (names.length === 0) return;
    this.#names = names;
    this.#at = now;
  }

  /** When to look at the streams again, or undefined once they have ended. */
  lookAt(tracks: readonly ReadonlyMap<string, TargetTrack>[], now: number): number | undefined {
    if (this.#names.length === 0) return undefined;
    const isOpen = ({ running }: TargetTrack): boolean =>
      this.#names.some((name) => running?.streams?.[name] === "running");
    if (now - this.#at < LONGEST_WAIT_MS && tracks.some((it) => it.values().some(isOpen)))
      return now + LOOK_EVERY_MS;
    this.#names = [];
    return undefined;
  }
}
