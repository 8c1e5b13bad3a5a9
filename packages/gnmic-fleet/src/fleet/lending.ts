import type { Lending, Loans } from "./loans.ts";
import type { Member } from "./member.ts";
import type { RolloutStep } from "./rollout-step.ts";

/** What lending is decided from. */
export interface LendingFacts {
  /** The Cluster's own pods that are not benched. */
  active: readonly Member[];
  spare: Member | undefined;
  step: RolloutStep;
  loans: Loans;
  /** The ordinals of pods that take no changes, and so can give nothing up. */
  wedged: ReadonlyMap<number, unknown>;
}

/** A pod lends from when it is to go until its successor is up. */
export function lendingFor({ active, spare, step, loans, wedged }: LendingFacts): Lending {
  const emptied = step.emptying ? step.next : undefined;
  const lenders = active.filter((member) => {
    if (loans.byLender.has(member.ordinal) && !member.up) return true;
    if (wedged.has(member.ordinal)) return false;
    return member.departing || (member.ordinal === emptied && !member.isCutOff);
  });
  const others = active.filter((member) => !lenders.includes(member));
  const fit = ({ up, pod }: Member): boolean => up && !pod?.lacksTlsFiles;
  // It goes on taking the newcomers of a pod that it stands in for.
  const served = lenders.find(({ ordinal }) => loans.lends(ordinal, spare))?.ordinal ?? emptied;
  const keeps = (member: Member): boolean =>
    member.standing !== "benched" && !member.departing && (member.up || !member.drained);
  return {
    lenders: ordinals(lenders),
    standIn:
      spare && fit(spare) && served !== undefined
        ? { ordinal: spare.ordinal, for: served }
        : undefined,
    peers: ordinals(others.filter(fit)),
    keepers: ordinals([...others, ...(spare ? [spare] : [])].filter(keeps)),
  };
}

function ordinals(members: readonly Member[]): number[] {
  return members.map(({ ordinal }) => ordinal);
}
