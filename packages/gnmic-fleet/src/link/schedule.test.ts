import { expect, test } from "vitest";
import type { Activity } from "./pace.ts";
import { Schedule, type Look } from "./schedule.ts";

function surveyed(size: number, activity: Activity = "calm") {
  const workload = { size, activity };
  const schedule = new Schedule(workload);
  schedule.noteStarted("survey");
  schedule.noteDone("survey", 0);
  return { schedule, workload };
}

/** Takes each look as it falls due. */
function looksUntil(schedule: Schedule, end: number) {
  const looks: [number, Look][] = [];
  for (let now = schedule.nextAt; now <= end; now = schedule.nextAt) {
    const look = schedule.due(now)!;
    schedule.noteStarted(look);
    schedule.noteDone(look, now);
    looks.push([now, look]);
  }
  return looks;
}

test("a new link starts with a survey", () => {
  expect(new Schedule({ size: 0, activity: "calm" }).due(0)).toBe("survey");
});

test("a small calm pod is read every 5 s, which leaves nothing for a ping to do", () => {
  expect(looksUntil(surveyed(10).schedule, 25_000)).toEqual([
    [5_000, "read"],
    [10_000, "read"],
    [15_000, "read"],
    [20_000, "read"],
    [25_000, "survey"],
  ]);
});

test("a large calm pod is pinged between reads, and surveyed rarely", () => {
  const looks = looksUntil(surveyed(1_000).schedule, 250_000);
  expect(looks.slice(3, 6)).toEqual([
    [20_000, "ping"],
    [25_000, "read"],
    [30_000, "ping"],
  ]);
  expect(looks.filter(([, look]) => look === "survey")).toEqual([[250_000, "survey"]]);
});

test("a change is read back at once, and then ever less often", () => {
  const { schedule, workload } = surveyed(0);
  workload.activity = "changing";
  schedule.noteSent(100);
  const times = looksUntil(schedule, 3_200).map(([at]) => at - 100);
  expect(times).toEqual([2, 4, 8, 16, 32, 64, 128, 256, 512, 1_024, 2_024, 3_024]);
});

test("a full line is left until about three quarters of it have gone, and for a second at most", () => {
  const { schedule, workload } = surveyed(1_000);
  workload.activity = "changing";
  let now = 0;
  const waitAfter = (share: number) => {
    schedule.noteFilled(share, now);
    schedule.noteSent(now);
    const wait = schedule.nextAt - now;
    schedule.noteDone("read", (now += wait));
    return Math.round(wait);
  };
  expect([1, 0.75, 0.1, 0.75, 0.9].map(waitAfter)).toEqual([12, 90, 108, 108, 90]);
  expect(Array.from({ length: 20 }, () => waitAfter(0.01)).at(-1)).toBe(1_000);
  expect([1, 0.75].map(waitAfter)).toEqual([12, 90]);
});

test("a calm pod is watched for 5 s after an edit to its subscriptions", () => {
  const { schedule } = surveyed(10);
  schedule.noteSubscriptionsEdited(0);
  schedule.noteSent(0);
  const times = looksUntil(schedule, 10_000).map(([at]) => at);
  expect(times).toEqual([1_000, 2_000, 3_000, 4_000, 5_000, 10_000]);
});

test("a survey that is asked for during one follows it", () => {
  const { schedule } = surveyed(10);
  schedule.noteStarted("survey");
  schedule.surveyBy();
  schedule.noteDone("survey", 10);
  expect(schedule.due(10)).toBe("survey");
});

test("an event stream that ends brings a survey soon, but not at once", () => {
  const { schedule } = surveyed(10);
  schedule.noteFeedEnded(100);
  expect([schedule.due(100), schedule.due(150)]).toEqual([undefined, "survey"]);
});

test.for([
  ["unreachable", 50, 1_000],
  ["refused", 100, 30_000],
] as const)("a pod that is %s is surveyed again, with backoff", ([kind, first, longest]) => {
  const { schedule } = surveyed(10);
  const pauses = Array.from({ length: 12 }, () => schedule.noteFailure(kind));
  expect([pauses[0], pauses[1], pauses.at(-1)]).toEqual([first, 2 * first, longest]);
  expect(schedule.due(1)).toBe("survey");
  schedule.noteIdle();
  expect(schedule.noteFailure(kind)).toBe(first);
});
