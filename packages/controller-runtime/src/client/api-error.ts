import type { KindInfo } from "../resource/kind.ts";

/** A refusal by the API server. */
export class ApiError extends Error {
  override readonly name = "ApiError";

  constructor(
    /** The HTTP status. */
    readonly code: number,
    /** The server's one-word reason, such as `Conflict`. */
    readonly reason: string,
    message: string,
  ) {
    super(message);
  }
}

/** Whether this is a refusal with one of these HTTP statuses. */
export function isApiError(error: unknown, ...codes: number[]): error is ApiError {
  return error instanceof ApiError && codes.includes(error.code);
}

/** The server's own refusal says only that something was not found. */
export function noStatus({ kind }: KindInfo): ApiError {
  return new ApiError(
    404,
    "NoStatus",
    `The kind ${kind} has no status: use an Event or an annotation`,
  );
}
