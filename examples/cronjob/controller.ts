import { Clock, Controller, type Context } from "@gnmic-ts/controller-runtime";
import { Job } from "@gnmic-ts/controller-runtime/kubernetes";
import { lastDue, parseSchedule } from "./schedule.js";
import { CronJob } from "./v1.js";

const OWNER = "batch.example.com/owner";

const isIn =
  (state: string) =>
  (job: Job): boolean =>
    job.status?.conditions?.some(({ type, status }) => type === state && status === "True") ??
    false;

@Controller(CronJob, { owns: [Job] })
export class CronJobController {
  constructor(private readonly clock: Clock) {}

  async reconcile(cronJob: CronJob, ctx: Context<CronJob>): Promise<void> {
    const { metadata, spec } = cronJob;
    const labels = { matchLabels: { [OWNER]: metadata.uid ?? "" } };
    // Their names end in the minute of their run.
    const newestFirst = (await ctx.list(Job, { labels })).toSorted((a, b) =>
      b.metadata.name.localeCompare(a.metadata.name),
    );
    const succeeded = newestFirst.filter(isIn("Complete"));
    const failed = newestFirst.filter(isIn("Failed"));
    let active = newestFirst.filter((job) => !succeeded.includes(job) && !failed.includes(job));

    const due = this.#due(cronJob, ctx);
    if (due && (spec.concurrencyPolicy !== "Forbid" || active.length === 0)) {
      const job = await ctx.apply(jobFor(cronJob, due), { once: true });
      const others = active.filter((it) => it.metadata.name !== job.metadata.name);
      active = spec.concurrencyPolicy === "Replace" ? [job] : [job, ...others];
      ctx.status.lastScheduleTime = due.toISOString();
    }

    // Every Job that is not kept is pruned.
    const history = [
      ...succeeded.slice(0, spec.successfulJobsHistoryLimit),
      ...failed.slice(0, spec.failedJobsHistoryLimit),
    ];
    for (const job of [...active, ...history]) ctx.keep(Job, job.metadata.name);
    ctx.status.active = active.map((job) => job.metadata.name);
  }

  /** The run to start now, if there is one. It also has us woken for the next. */
  #due({ metadata, spec, status }: CronJob, ctx: Context<CronJob>): Date | undefined {
    if (spec.suspend) return undefined;
    const now = this.clock.now();
    const schedule = parseSchedule(spec.schedule);
    const next = schedule.nextRun(new Date(now));
    if (next) ctx.requeueAfter(next.getTime() - now);
    const last = Date.parse(status?.lastScheduleTime ?? metadata.creationTimestamp ?? "");
    const deadline = now - (spec.startingDeadlineSeconds ?? Infinity) * 1000;
    return lastDue(schedule, Math.max(last, deadline), now);
  }
}

/** The name is the same for every attempt at a run, so that none runs twice. */
function jobFor({ metadata, spec: { jobTemplate } }: CronJob, due: Date): Job {
  return {
    apiVersion: "batch/v1",
    kind: "Job",
    metadata: {
      name: `${metadata.name}-${due.getTime() / 60_000}`,
      labels: { ...jobTemplate.metadata?.labels, [OWNER]: metadata.uid ?? "" },
      annotations: jobTemplate.metadata?.annotations,
    },
    spec: jobTemplate.spec,
  };
}
