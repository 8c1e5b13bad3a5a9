import {
  CustomResource,
  Field,
  IsDateTime,
  IsIn,
  ListOf,
  Min,
  Nested,
  Optional,
  Resource,
  ResourceStatus,
} from "@gnmic-ts/controller-runtime";
import { JobTemplateSpec } from "@gnmic-ts/controller-runtime/kubernetes";

/** What both versions have. */
export class CommonSpec {
  @Field("The Job to run.") @Nested(JobTemplateSpec) jobTemplate!: JobTemplateSpec;

  @Field("What to do when a run is due and the last has not ended.")
  @IsIn(["Allow", "Forbid", "Replace"])
  concurrencyPolicy: string = "Allow";

  @Optional("A run that is later than this is skipped.") @Min(0) startingDeadlineSeconds?: number;
  @Field("Starts no more runs.") suspend: boolean = false;
  @Field("How many Jobs that succeeded are kept.") @Min(0) successfulJobsHistoryLimit: number = 3;
  @Field("How many Jobs that failed are kept.") @Min(0) failedJobsHistoryLimit: number = 1;
}

class CronJobSpec extends CommonSpec {
  @Field("When to run: the five fields of cron, in UTC.") schedule!: string;
}

export class CronJobStatus extends ResourceStatus {
  @Optional("The Jobs that have not ended.") @ListOf(String) active?: string[];
  @Optional("When the last run was due.") @IsDateTime() lastScheduleTime?: string;
}

@Resource({ group: "batch.example.com", version: "v1", columns: { Schedule: ".spec.schedule" } })
export class CronJob extends CustomResource {
  @Field() spec!: CronJobSpec;
  @Optional() status?: CronJobStatus;
}
