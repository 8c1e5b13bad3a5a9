import type { ComponentFailure, OutputReport } from "@gnmic-ts/gnmic-fleet";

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

/** The first fault among some outputs and inputs: one that does not start, or whose writes fail. */
export function judgeComponents(
  failures: readonly ComponentFailure[],
  outputs: readonly OutputReport[],
): Verdict | undefined {
  if (failures[0]) {
    const reason = failures[0].kind === "outputs" ? "OutputFailed" : "InputFailed";
    return [false, reason, summarise(failures.map(describeFailure))];
  }
  const failing = outputs.filter(({ delivery }) => delivery === "Failing");
  const messages = failing.map(({ key, message }) => `Output ${key}: ${message}`);
  return failing[0] && [false, "DeliveryFailing", summarise(messages)];
}
