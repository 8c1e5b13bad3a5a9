import type { State } from "../src/ui/facts.ts";

const COLLATOR = new Intl.Collator("en", { numeric: true });
const WHOLE = new Intl.NumberFormat("en");
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 2 });

export const STATE_NAMES: Record<State, string> = {
  fault: "Failing",
  warning: "At risk",
  unknown: "Unknown",
  waiting: "Starting",
  ok: "Well",
  idle: "Not selected",
};

/** leaf2 comes before leaf10. */
export function naturally(a: string, b: string): number {
  return COLLATOR.compare(a, b);
}

export function number(value: number): string {
  return WHOLE.format(value);
}

export function counted(count: number, one: string): string {
  return `${number(count)} ${one}${count === 1 ? "" : "s"}`;
}

export function rate(perSecond: number | undefined): string {
  return perSecond === undefined ? "" : `${SHORT.format(perSecond)} msg/s`;
}
