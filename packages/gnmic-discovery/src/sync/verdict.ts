import { Stalled } from "@gnmic-ts/controller-runtime";
import type { Progress } from "./discreet.ts";
import type { Reading } from "./inventory-reader.ts";

/** What a source's conditions say. */
export interface SourceVerdict {
  status: "Synced" | "Pending" | "Error";
  /** Of the Ready condition. */
  reason: string;
  message: string;
  /** The Reconciling condition. With none, the source is Stalled. */
  reconciling?: { active: boolean; reason: string };
}

const inMotion =
  (active: boolean) =>
  (
    status: SourceVerdict["status"],
    reason: string,
    message: string,
    why = reason,
  ): SourceVerdict => ({
    status,
    reason,
    message,
    reconciling: { active, reason: why },
  });
const atRest = inMotion(false);
const underWay = inMotion(true);

export const SUSPENDED = atRest(
  "Pending",
  "Suspended",
  "Syncing is suspended, and the Targets are kept",
);

export function stalled({ reason, message }: Stalled): SourceVerdict {
  return { status: "Error", reason, message };
}

export function verdictOn({ failure }: Reading, progress: Progress | undefined): SourceVerdict {
  if (failure instanceof Stalled) return stalled(failure);
  if (failure) return underWay("Error", failure.reason, failure.message, "RetryScheduled");
  if (!progress) throw new TypeError("A read that did not fail has an inventory");

  const objection =
    progress.refusal ?? progress.useless ?? progress.hold ?? progress.inventory.incomplete;
  if (objection) return atRest("Error", objection.reason, objection.message);
  const { refused, changes } = progress;
  const [first] = refused;
  if (first) {
    const message = `${refused.length} of the changes to Targets failed. The first: ${first.message}`;
    return progress.counts.discovered > refused.length
      ? underWay("Error", "PartialFailure", message)
      : underWay("Error", "ApplyFailed", message, "RetryScheduled");
  }
  if (changes.length > 0) {
    return underWay("Pending", "Syncing", `${changes.length} changes to Targets are still to make`);
  }
  return atRest("Synced", "Succeeded", summary(progress), "Converged");
}

function summary({ counts, ignoredFields }: Progress): string {
  const { discovered, invalid, conflicted } = counts;
  const unusable = invalid + conflicted;
  return [
    `${discovered - unusable} of ${discovered} devices are in sync`,
    unusable > 0 && "see status.failedDevices for the others",
    ignoredFields.length > 0 && "see status.ignoredFields for what was not copied",
  ]
    .filter(Boolean)
    .join("; ");
}
