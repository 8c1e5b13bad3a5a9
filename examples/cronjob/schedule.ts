import { Cron } from "croner";

/** Throws if the text is not five fields of cron, with one space between them. */
export function parseSchedule(text: string): Cron {
  if (!/^\S+( \S+){4}$/.test(text)) throw new Error("it needs five fields");
  return new Cron(text, { timezone: "UTC" });
}

/** The latest run that fell due after `since`. Those before it are never made up for. */
export function lastDue(schedule: Cron, since: number, now: number): Date | undefined {
  // Only whole seconds before the given time count.
  const [last] = schedule.previousRuns(1, new Date(now + 1000));
  return last && last.getTime() > since ? last : undefined;
}
