import type { ComponentFailure } from "@gnmic-ts/gnmic-fleet";

/** The value of a condition. */
export type Verdict = [status: boolean, reason: string, message: string];

const MAX_LISTED = 5;

/** Joins messages, and counts those past the first few. */
export function summarise(messages: readonly string[]): string {
  const rest = messages.length - MAX_LISTED;
  return [...messages.slice(0, MAX_LISTED), ...(rest > 0 ? [`and ${rest} more`] : [])].join("; ");
}

export function describeFailure({ kind, key, reason }: ComponentFailure): string {
  return `${kind === "outputs" ? "Output" : "Input"} ${key} failed: ${reason}`;
}
