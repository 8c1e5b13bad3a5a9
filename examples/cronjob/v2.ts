import { CustomResource, Field, Optional, Resource, Versions } from "@gnmic-ts/controller-runtime";
import { CommonSpec, CronJob, CronJobStatus } from "./v1.js";

const FIELDS = ["minute", "hour", "dayOfMonth", "month", "dayOfWeek"] as const;

class Schedule {
  @Field() minute: string = "*";
  @Field() hour: string = "*";
  @Field() dayOfMonth: string = "*";
  @Field() month: string = "*";
  @Field() dayOfWeek: string = "*";
}

class CronJobSpec extends CommonSpec {
  @Field("When to run, in UTC.") schedule!: Schedule;
}

@Resource({ group: "batch.example.com", version: "v2", kind: "CronJob" })
export class CronJobV2 extends CustomResource {
  @Field() spec!: CronJobSpec;
  @Optional() status?: CronJobStatus;
}

export const CRON_JOBS: Versions<CronJob> = new Versions(CronJob).add(CronJobV2, {
  stored: true,
  toHub: ({ spec: { schedule: parts, ...spec } }) => {
    const schedule = FIELDS.map((field) => parts[field]).join(" ");
    return { spec: { ...spec, schedule } };
  },
  fromHub: ({ spec: { schedule: text, ...spec } }) => {
    const words = text.split(" ");
    const schedule = new Schedule();
    for (const [at, field] of FIELDS.entries()) schedule[field] = words[at] ?? "*";
    return { spec: { ...spec, schedule } };
  },
});
