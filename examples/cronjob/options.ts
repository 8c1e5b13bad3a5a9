import type { OperatorOptions } from "@gnmic-ts/controller-runtime";
import { CronJobController } from "./controller.js";
import { CronJobPolicy } from "./policy.js";
import { CRON_JOBS } from "./v2.js";

export const OPTIONS: OperatorOptions = {
  name: "cronjob-operator",
  controllers: [CronJobController],
  webhooks: [CronJobPolicy],
  versions: [CRON_JOBS],
};
