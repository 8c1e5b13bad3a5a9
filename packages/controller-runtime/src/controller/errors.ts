import { millisecondsOf, type Duration } from "../time/duration.ts";

/** Ends a reconcile that cannot succeed until the object, or something that it read, changes. */
export class Stalled extends Error {
  override readonly name = "Stalled";

  constructor(
    /** One CamelCase word, for the Ready condition. */
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }
}

/** Ends a reconcile that may succeed later: after `afterMs`, or else after the object's backoff. */
export class Retry extends Error {
  override readonly name = "Retry";
  readonly afterMs: number | undefined;

  constructor(
    /** One CamelCase word, for the Ready condition. */
    readonly reason: string,
    message: string,
    options: { afterMs?: Duration | undefined; cause?: unknown } = {},
  ) {
    super(message, options);
    const { afterMs } = options;
    this.afterMs = typeof afterMs === "string" ? millisecondsOf(afterMs, "afterMs") : afterMs;
  }
}

export type Failure = Stalled | Retry;

/** The reason of an error that is neither {@link Stalled} nor {@link Retry}. */
export const UNEXPECTED = "ReconcileError";

/** `unprovided` names the classes that were injected with no provider, and may be abstract. */
export function asFailure(error: unknown, unprovided: readonly string[] = []): Failure {
  if (error instanceof Stalled || error instanceof Retry) return error;
  const message = error instanceof Error ? error.message : String(error);
  const hint = error instanceof TypeError ? hintFor(message, unprovided) : "";
  return new Retry(UNEXPECTED, message + hint, { cause: error });
}

function hintFor(message: string, unprovided: readonly string[]): string {
  if (/read only property|object is not extensible|^Cannot delete property/.test(message)) {
    return ". Objects from the cache are shared, and frozen in tests: change a structuredClone, or ctx.status";
  }
  if (!/is not a function|of undefined/.test(message) || unprovided.length === 0) return "";
  return `. No provider stands for ${unprovided.join(", ")}: if that is abstract, add it to "providers"`;
}
