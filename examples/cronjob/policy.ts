import { Denied, Mutating, Validating } from "@gnmic-ts/controller-runtime";
import { parseSchedule } from "./schedule.js";
import { CronJob } from "./v1.js";

/** A Job's name has 63 characters at most, and ends in the minute of its run. */
const LONGEST_NAME = 52;

/** The API server converts a v2 object for these, so they are written once. */
export class CronJobPolicy {
  @Mutating(CronJob)
  fill({ spec }: Partial<CronJob>): void {
    const pod = spec?.jobTemplate?.spec?.template?.spec;
    if (pod) pod.restartPolicy ??= "OnFailure";
  }

  @Validating(CronJob)
  check({ metadata, spec }: CronJob): void {
    if (metadata.name.length > LONGEST_NAME)
      throw new Denied(`A name has ${LONGEST_NAME} characters at most`);
    try {
      parseSchedule(spec.schedule);
    } catch (error) {
      throw new Denied(`"${spec.schedule}" is no schedule: ${(error as Error).message}`);
    }
  }
}
