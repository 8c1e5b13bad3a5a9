import { parseDuration } from "../resource/duration.ts";

/** Milliseconds, or text such as `"1m30s"`. */
export type Duration = number | string;

/** `what` names the option, for the error. */
export function millisecondsOf(duration: Duration, what: string): number {
  const ms = typeof duration === "string" ? (parseDuration(duration) ?? NaN) / 1e6 : duration;
  if (typeof ms === "number" && !Number.isNaN(ms)) return ms;
  throw new TypeError(`${what} needs a number of milliseconds, or a duration such as "1m"`);
}
