import { isApiError, type ApiError } from "../client/api-error.ts";
import { asFailure, Stalled, UNEXPECTED, type Failure } from "./errors.ts";
import type { Primary } from "./primary.ts";
import { findCondition, StatusDraft, statusOf } from "./status-draft.ts";
import { StatusWriter } from "./status-writer.ts";
import type { Turn } from "./turn.ts";

/** Tells how a reconcile went: in the status and, if it failed, in an Event and the log. */
export class Reporter {
  readonly #writer: StatusWriter;
  readonly #condition: string;

  constructor(primary: Primary, aspect = "") {
    this.#writer = new StatusWriter(primary);
    this.#condition = `${aspect}Ready`;
  }

  /** Returns the failure, if the API server refuses the status. */
  async success(turn: Turn, draft: StatusDraft): Promise<Failure | undefined> {
    if (this.#writer.ownsStatus) draft.succeed(this.#condition);
    try {
      await this.#writer.write(turn.object, draft.status);
      return undefined;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const failure =
        error.code === 404 ? new Stalled(error.reason, error.message) : asFailure(error);
      await this.failure(turn, failure);
      return failure;
    }
  }

  /** Keeps the fields that a reconcile had set when a stop broke it off. It has judged nothing. */
  async interruption({ object }: Turn, { status }: StatusDraft): Promise<void> {
    await this.#writer.write(
      object,
      { ...status, conditions: statusOf(object)?.conditions },
      false,
    );
  }

  /** With no draft, the failure is all that changes in the status. */
  async failure(turn: Turn, failure: Failure, draft?: StatusDraft): Promise<void> {
    const { reason, message, cause } = failure;
    const shown = findCondition(statusOf(turn.object), this.#condition);
    const isNews = shown?.status !== "False" || shown.reason !== reason;
    if (isNews) turn.host.services.events.record(turn.object, { type: "Warning", reason, message });

    if (reason === UNEXPECTED) {
      const stack = cause instanceof Error && cause.name !== "ApiError" ? cause.stack : undefined;
      const hinted = cause instanceof Error && cause.message !== message;
      turn.log.error("Reconcile failed", { error: hinted ? message : cause, stack });
    } else {
      const what = failure instanceof Stalled ? "Stalled" : "Will retry";
      turn.log[isNews ? "warn" : "debug"](what, { reason, error: message });
    }
    await this.#writeFailure(turn, failure, draft);
  }

  async #writeFailure(turn: Turn, failure: Failure, given?: StatusDraft): Promise<void> {
    const draft = given ?? new StatusDraft(turn.object, turn.host.services.clock);
    if (this.#writer.ownsStatus) draft.fail(this.#condition, failure);
    try {
      await this.#writer.write(turn.object, draft.status);
    } catch (error) {
      // A reconcile that broke off may have left its status half made.
      if (!given || !isRefusal(error)) throw error;
      await this.#writeFailure(turn, failure);
    }
  }
}

function isRefusal(error: unknown): error is ApiError {
  return isApiError(error, 422) || (isApiError(error, 404) && error.reason === "NoStatus");
}
