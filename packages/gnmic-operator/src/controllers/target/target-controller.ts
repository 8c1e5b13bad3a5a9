import {
  Clock,
  Controller,
  keyOf,
  type Context,
  type ObjectKey,
} from "@gnmic-ts/controller-runtime";
import { conditionOf } from "@gnmic-ts/controller-runtime/internal";
import { Cluster, REQUESTED_AT_ANNOTATION, Target } from "@gnmic-ts/gnmic-api";
import { reportExcluded, reportTarget, type Fleet, type TargetReport } from "@gnmic-ts/gnmic-fleet";
import { targetKey, plannedFor } from "@gnmic-ts/gnmic-plan/internal";
import { CLUSTERS_THAT_EXIST, Fleets } from "../fleets.ts";
import { Patience } from "../patience.ts";
import { judgeSilences, judgeTarget, placementStatus, type Reports } from "./status.ts";

/** How long a passing state stays out of status. A false "Streaming" may not stand for long. */
const PATIENCE_MS = { unselected: 2_000, wasStreaming: 5_000, starting: 20_000 };
/** About what it takes to write a status and take it back. A quicker refill is better left to end. */
const PATIENCE_MS_PER_QUEUED = 6;
/** A device that flaps is reported as failing at most this often. */
const FLAP_INTERVAL_MS = 10_000;

/** Tells each Target whether it streams, and if not, why. */
@Controller(Target, {
  reads: [CLUSTERS_THAT_EXIST],
  concurrency: 16,
  // The plan says what is wrong with an invalid one.
  validate: false,
})
export class TargetController {
  readonly #patience: Patience;

  constructor(
    private readonly fleets: Fleets,
    private readonly clock: Clock,
  ) {
    this.#patience = new Patience(clock);
  }

  async reconcile(target: Target, ctx: Context<Target>): Promise<void> {
    await this.fleets.pacer.headStart();
    const reports = this.#reports(target, await ctx.list(Cluster), ctx);
    if (!reports) return ctx.skipStatus();
    if (this.#isPassing(target, reports, ctx) || this.#isFlapping(target, reports, ctx)) return;

    const stored = target.status?.clusterStates;
    Object.assign(ctx.status, placementStatus(reports, stored, this.clock.now()));
    ctx.conditions.set("Ready", ...judgeTarget(reports));
    const silences = judgeSilences(reports);
    if (silences) ctx.conditions.set("HasSilentSubscriptions", ...silences);
    else ctx.conditions.remove("HasSilentSubscriptions");
  }

  forget(target: ObjectKey): void {
    this.#patience.end(target);
  }

  /** Undefined until every Cluster has planned this version of the Target and read its pods. */
  #reports(
    target: Target,
    clusters: readonly Cluster[],
    ctx: Context<Target>,
  ): Reports | undefined {
    const fleets = this.fleets.allInformedOf(clusters, Target, target);
    if (!fleets) return undefined;
    const reports = new Map<string, TargetReport>();
    for (const [cluster, fleet] of fleets) {
      this.#releaseOnRequest(target, fleet, ctx);
      const report = plannedFor(fleet.plan.targets, target)
        ? reportTarget(fleet, cluster, targetKey(target), this.clock.now())
        : reportExcluded(fleet, keyOf(target.metadata));
      if (report) reports.set(cluster, report);
    }
    return reports;
  }

  #releaseOnRequest(target: Target, fleet: Fleet, ctx: Context<Target>): void {
    const requestedAt = Date.parse(target.metadata.annotations?.[REQUESTED_AT_ANNOTATION] ?? "");
    if (Number.isNaN(requestedAt)) return;
    const now = this.clock.now();
    // A time in the future would release every hold until then.
    if (requestedAt > now) ctx.requeueAfter(requestedAt - now);
    else fleet.release(targetKey(target), requestedAt);
  }

  #isPassing(target: Target, reports: Reports, ctx: Context<Target>): boolean {
    const outcomes = new Set(reports.values().map(({ outcome }) => outcome));
    if (outcomes.has("pending") && !outcomes.has("failing") && !outcomes.has("unassigned")) {
      return this.#patience.waits(target, ctx, patienceWithPending(target, reports));
    }
    // Its Pipeline may be a moment behind it.
    if (reports.size === 0 && !conditionOf(target, "Ready")) {
      return this.#patience.waits(target, ctx, PATIENCE_MS.unselected);
    }
    this.#patience.end(target.metadata);
    return false;
  }

  #isFlapping(target: Target, reports: Reports, ctx: Context<Target>): boolean {
    if (target.status?.observedGeneration !== target.metadata.generation) return false;
    const waits = [...reports].map(([cluster, { outcome, pod }]) => {
      const stored = target.status?.clusterStates?.[cluster];
      if (outcome !== "failing" || stored?.pod !== pod) return 0;
      return Date.parse(stored?.lastUpdated ?? "") + FLAP_INTERVAL_MS - this.clock.now() || 0;
    });
    const waitMs = Math.max(0, ...waits);
    // Longer, and the stored time is from a clock that runs ahead.
    if (waitMs === 0 || waitMs > FLAP_INTERVAL_MS) return false;
    ctx.skipStatus();
    ctx.requeueAfter(waitMs);
    return true;
  }
}

function patienceWithPending(target: Target, reports: Reports): number {
  const { wasStreaming, starting } = PATIENCE_MS;
  if (conditionOf(target, "Ready")?.status !== "True") return starting;
  const pending = reports.values().filter(({ outcome }) => outcome === "pending");
  const queued = Math.min(...pending.map((it) => it.queued ?? 0));
  return Math.min(wasStreaming + queued * PATIENCE_MS_PER_QUEUED, starting);
}
