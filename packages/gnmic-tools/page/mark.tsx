import type { VNode } from "preact";
import type { State } from "../src/ui/facts.ts";
import { STATE_NAMES } from "./words.ts";

/** Each state has a shape of its own, as well as a colour. */
export function Mark({ state }: { state: State }): VNode {
  return <span class={`mark ${state}`} role="img" aria-label={STATE_NAMES[state]} />;
}
