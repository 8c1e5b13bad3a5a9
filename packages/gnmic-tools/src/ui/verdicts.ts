import type { Health } from "../live/health.ts";
import { UNKNOWN } from "../why/phrases.ts";
import type { State, Verdict } from "./facts.ts";

const PASSING = new Set(["Pending", "Starting", "AwaitingTLSFiles", "Rolling", "RollingInPlace"]);
const UNASKED = new Set(["NotSelected", "Disabled"]);

export function verdictOf({ ready, reason, message }: Health): Verdict {
  return { state: ready ? "ok" : stateOf(reason), reason, message };
}

function stateOf(reason: string): State {
  if (UNKNOWN.has(reason)) return "unknown";
  if (UNASKED.has(reason)) return "idle";
  return PASSING.has(reason) ? "waiting" : "fault";
}
