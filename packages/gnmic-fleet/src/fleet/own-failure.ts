import { awaitsServer } from "../link/blocking-outputs.ts";
import type { Member } from "./member.ts";

/** An output or input that fails on this pod alone, which points at the pod's template. */
export function ownFailure(member: Member, all: Iterable<Member>): string | undefined {
  const line = member.link?.shared;
  const others = [...all].flatMap(({ link }) =>
    link?.reachable && link !== member.link ? link.shared : [],
  );
  for (const kind of ["outputs", "inputs"] as const) {
    for (const key of Object.keys(line?.stored[kind] ?? {})) {
      const reason = line?.states[kind].failure(key);
      // A server that is down keeps an output from starting on any new pod.
      const config = line?.stored[kind][key];
      if (!reason || (config && awaitsServer(config))) continue;
      if (others.some(({ states }) => states[kind].runOf(key)))
        return `${key} does not start: ${reason}`;
    }
  }
  return undefined;
}
