import { Rank, type DeviceBook } from "../link/device-book.ts";
import type { Member } from "./member.ts";

/** gNMIc drops a target much faster than it starts one, and each round rewrites a pod's config. */
const WINDOW = { least: 16, most: 100, perTarget: 0.05 };

/** Lets a moving target leave its old pod only when the new one can start it at once. */
export class Handover {
  /** By new pod: the targets that have been let go for it, and that it has yet to start. */
  readonly #inFlight = new Map<Member, Set<string>>();
  readonly #waiting = new Set<Member>();

  constructor(
    private readonly devices: DeviceBook,
    private readonly takesTargets: (member: Member) => boolean,
  ) {}

  /** A yes counts as the target's leaving. */
  mayLeave(key: string, from: Member, to: Member | undefined): boolean {
    if (!to || to === from || to.holds(key)) return true;
    // One that does not stream has nothing to lose.
    if (from.link?.targets.tracks.get(key)?.health !== "streaming") return true;
    const inFlight = this.#inFlight.get(to) ?? new Set();
    const window = Math.min(
      Math.max(to.assigned.size * WINDOW.perTarget, WINDOW.least),
      WINDOW.most,
    );
    if (inFlight.size >= window || !this.takesTargets(to)) {
      this.#waiting.add(from);
      return false;
    }
    if (this.devices.rank(key) === Rank.good) this.#inFlight.set(to, inFlight.add(key));
    return true;
  }

  /** Whether these targets have left the member, and stream elsewhere or are known to fail. */
  isComplete(
    { link, assigned }: Member,
    lent: Iterable<[string, Member | undefined]>,
    now: number,
  ): boolean {
    if (!link?.reachable) return true;
    if (link.targets.tracks.keys().some((key) => !assigned.has(key))) return false;
    return Iterator.from(lent).every(([key, borrower]) => {
      const planned = borrower?.assigned.get(key);
      if (!planned || borrower?.streams(key, planned)) return true;
      return Boolean(
        this.devices.fault(key, planned.revision) ?? this.devices.hold(key, planned.revision, now),
      );
    });
  }

  /** Something has changed, which may let more targets go. */
  review(): void {
    for (const [to, keys] of this.#inFlight) {
      for (const key of keys) {
        const started = to.link?.targets.tracks.get(key)?.answered;
        if (started || !to.up || !to.assigned.has(key) || this.devices.rank(key) !== Rank.good)
          keys.delete(key);
      }
      if (keys.size === 0) this.#inFlight.delete(to);
    }
    for (const { link } of this.#waiting) link?.wake();
    this.#waiting.clear();
  }
}
