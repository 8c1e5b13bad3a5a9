import type { ClusterPlan } from "@gnmic-ts/gnmic-plan";
import type { DeviceBook } from "../link/device-book.ts";
import type { Assignment, Constraints } from "./assignment.ts";
import type { FleetServices } from "./fleet-services.ts";
import type { Member } from "./member.ts";
import { Stopwatch } from "./stopwatch.ts";

/** The pods that a Cluster asks for, and those of them that may have targets. */
interface Table {
  wanted: readonly Member[];
  active: readonly Member[];
}

/** Places the targets again whenever that could turn out otherwise, and hands them to the members. */
export class Dealer {
  readonly stopwatch: Stopwatch;
  #last: { plan: ClusterPlan; standings: string; confined: Constraints["confined"] } | undefined;

  constructor(
    private readonly assignment: Assignment,
    private readonly members: ReadonlyMap<number, Member>,
    private readonly devices: DeviceBook,
    private readonly services: FleetServices,
  ) {
    this.stopwatch = new Stopwatch(devices, services.meter);
  }

  deal(plan: ClusterPlan, { wanted, active }: Table, constraints: Constraints): void {
    const { assignment } = this;
    const { mayRebalance, lending, confined } = constraints;
    const before = this.#last;
    const standings = `${mayRebalance} ${wanted.map(({ standing }) => standing).join()} ${JSON.stringify(lending)}`;
    const sameStandings = standings === before?.standings && confined === before.confined;
    if (sameStandings && plan === before.plan && !(mayRebalance && assignment.isUneven(active)))
      return;

    const hadNoRoom = new Set(assignment.unassigned);
    assignment.place(plan, active, constraints);
    this.#last = { plan, standings, confined };
    const haveNoRoom = new Set(assignment.unassigned);
    // Why a target has no room depends on the pods and the capacity.
    const sameRoom = sameStandings && plan.capacity === before.plan.capacity;
    const homeless = sameRoom
      ? hadNoRoom.symmetricDifference(haveNoRoom)
      : hadNoRoom.union(haveNoRoom);
    this.#announce(plan, [...this.#handOut(plan), ...homeless], !sameStandings);
    if (plan.shared !== before?.plan.shared)
      for (const { link } of this.members.values()) link?.wake();
  }

  #announce(plan: ClusterPlan, changed: string[], isNews: boolean): void {
    for (const key of changed) if (!plan.targets.has(key)) this.devices.forget(key);
    if (changed.length > 0 || isNews) this.services.changed(changed);
  }

  /** Brings each member's targets in line with the placement, and returns those that changed. */
  *#handOut(plan: ClusterPlan): Iterable<string> {
    const now = this.services.clock.now();
    for (const { key, from, to } of this.assignment.takeChanges(plan)) {
      const [left, member] = [this.members.get(from ?? -1), this.members.get(to ?? -1)];
      const planned = plan.targets.get(key);
      if (left !== member) left?.assign(key, undefined);
      if (left && member && left !== member) this.services.meter.moved();
      member?.assign(key, planned);
      if (member && planned) this.stopwatch.start(key, planned, member, now);
      else this.stopwatch.forget(key);
      yield key;
    }
  }
}
