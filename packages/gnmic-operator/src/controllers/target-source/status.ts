import { isDeepStrictEqual } from "node:util";
import type { Context } from "@gnmic-ts/controller-runtime";
import { compare, conditionOf, timestamp } from "@gnmic-ts/controller-runtime/internal";
import type { TargetSource } from "@gnmic-ts/gnmic-api";
import {
  MOST_NAMED,
  verdictOn,
  type Objection,
  type Progress,
  type SourceVerdict,
} from "@gnmic-ts/gnmic-discovery";
import type { Standing } from "./session.ts";

type Ctx = Context<TargetSource>;

const LONGEST_ERROR = 1024;
const MOST_IGNORED_FIELDS = 32;

/** Reports a source that is being run. */
export function reportStanding(standing: Standing, source: TargetSource, ctx: Ctx): void {
  const { reading, progress, schedule, pruned } = standing;
  const { status } = ctx;
  const verdict = verdictOn(reading, progress);
  reportVerdict(verdict, source, ctx);
  status.lastSyncTime = timestamp(reading.at);
  status.nextSyncTime = timestamp(schedule.dueAt);
  status.consecutiveFailures = verdict.status === "Synced" ? 0 : schedule.failures;
  if (verdict.status === "Synced")
    status.lastSync = status.lastSuccessfulSyncTime = status.lastSyncTime;
  // What an older release said of a Secret has its names.
  if (!progress && status.type === "secret")
    status.failedDevices = status.ignoredFields = undefined;
  // With no answer since the start or the last edit, what status says of the one before stands.
  if (!progress) return;
  Object.assign(status, progress.counts, { pruned, sourceDigest: reading.answer?.digest });
  if (!progress.refusal) status.heldDeletions = progress.hold?.deletions;
  reportDevices(progress, source, ctx);
}

/** Sets the conditions, and tells in an Event when their reason changes. */
export function reportVerdict(verdict: SourceVerdict, source: TargetSource, ctx: Ctx): void {
  const { status, reason, message, reconciling } = verdict;
  ctx.status.status = status;
  ctx.status.lastError =
    status === "Error" ? message.slice(0, LONGEST_ERROR).toWellFormed() : undefined;
  ctx.status.nextSyncTime = undefined;
  ctx.conditions.set("Ready", status === "Synced", reason, message);
  ctx.conditions.remove(reconciling ? "Stalled" : "Reconciling");
  if (reconciling) ctx.conditions.set("Reconciling", reconciling.active, reconciling.reason);
  else ctx.conditions.set("Stalled", true, reason, message);

  if (conditionOf(source, "Ready")?.reason === reason) return;
  ctx.event(status === "Error" ? "Warning" : "Normal", reason, message);
  ctx.log[status === "Error" ? "warn" : "info"](message, { reason });
}

export function reportWarnings(
  warnings: readonly Objection[],
  source: TargetSource,
  ctx: Ctx,
): void {
  if (!warnings[0]) return ctx.conditions.remove("HasWarnings");
  ctx.conditions.set(
    "HasWarnings",
    true,
    warnings[0].reason,
    warnings.map((it) => it.message).join(". "),
  );
  const told = conditionOf(source, "HasWarnings")?.message;
  for (const { reason, message } of warnings)
    if (!told?.includes(message)) ctx.event("Warning", reason, message);
}

function reportDevices(progress: Progress, source: TargetSource, ctx: Ctx): void {
  const { failures, conflicts, refused, counts } = progress;
  const named = conflicts.slice(0, MOST_NAMED);
  const failed = [
    ...failures,
    ...named.map((name) => ({ name, reason: "NameConflict" })),
    ...refused
      .map(({ name, reason }) => ({ name, reason }))
      .sort((a, b) => compare(a.name, b.name)),
  ].slice(0, MOST_NAMED);
  const ignored = progress.ignoredFields.slice(0, MOST_IGNORED_FIELDS);
  ctx.status.failedDevices = failed.length > 0 ? failed : undefined;
  ctx.status.ignoredFields = ignored.length > 0 ? ignored : undefined;

  if (counts.invalid > (source.status?.invalid ?? 0)) {
    const list = failures
      .map(({ name, reason, message }) => `${name} (${reason}${message ? `: ${message}` : ""})`)
      .join(", ");
    ctx.event("Warning", "InvalidDevices", `${counts.invalid} entries cannot be used: ${list}`);
  }
  if (ignored.length > 0 && !isDeepStrictEqual(ignored, source.status?.ignoredFields)) {
    ctx.event("Warning", "FieldsIgnored", `Not copied from the inventory: ${ignored.join(", ")}`);
  }
  if (conflicts.length === 0) return ctx.conditions.remove("Conflicted");
  const message = `${conflicts.length} names are taken by Targets that this source does not own: ${named.join(", ")}`;
  ctx.conditions.set("Conflicted", true, "NameConflict", message);
  if (conditionOf(source, "Conflicted")?.message !== message)
    ctx.event("Warning", "NameConflict", message);
}
