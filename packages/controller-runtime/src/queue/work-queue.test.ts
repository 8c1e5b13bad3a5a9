import { expect, onTestFinished, test } from "vitest";
import { FakeClock } from "../testing/fake-clock.ts";
import { WorkQueue, type Outcome } from "./work-queue.ts";

function setUp(work: (key: string) => Outcome | Promise<Outcome> = () => ({}), concurrency = 1) {
  const clock = new FakeClock();
  const turns: string[] = [];
  const errors: unknown[] = [];
  const queue = new WorkQueue({
    clock,
    concurrency,
    work: async (key) => (turns.push(key), work(key)),
    onError: (_key, error) => errors.push(error),
  });
  onTestFinished(() => queue.stop());
  queue.start();
  const pass = async (ms = 0) => {
    await clock.advance(ms);
    for (let i = 0; i < 10; i++) await clock.advance(0);
    return turns.splice(0);
  };
  return { clock, queue, turns, errors, pass };
}

test("a key gets one turn at a time, and one more for all that was added meanwhile", async () => {
  const gate = Promise.withResolvers<Outcome>();
  const { queue, pass } = setUp(() => gate.promise, 2);
  for (const key of ["a", "a", "b", "c"]) queue.add(key);
  expect(await pass()).toEqual(["a", "b"]);
  queue.add("a");
  queue.add("a");
  expect(await pass()).toEqual([]);
  gate.resolve({});
  expect(await pass()).toEqual(["c", "a"]);
});

test("fresh changes pass the backlog", async () => {
  const { queue, pass } = setUp();
  for (const key of ["a", "b", "c"]) queue.addToBacklog(key);
  queue.add("new");
  queue.add("c");
  expect(await pass()).toEqual(["new", "c", "a", "b"]);
});

test("a key can join the backlog after a delay", async () => {
  const gate = Promise.withResolvers<Outcome>();
  const { queue, pass } = setUp(() => gate.promise);
  queue.addToBacklog("low", 10);
  queue.add("busy", 5);
  queue.add("fresh", 20);
  expect(await pass(20)).toEqual(["busy"]);
  gate.resolve({});
  expect(await pass()).toEqual(["fresh", "low"]);
});

test("endless fresh changes do not starve the backlog", async () => {
  const { queue, turns } = setUp((key) => {
    if (!turns.includes("old")) queue.add(key);
    return {};
  });
  queue.addToBacklog("old");
  queue.add("busy");
  await expect.poll(() => turns).toContain("old");
});

test("backoff grows for each key alone, and a success resets it", async () => {
  let failing = true;
  const { queue, pass, errors } = setUp(() => {
    if (failing) throw new Error("no");
    return {};
  });
  queue.add("a");
  await pass();
  expect([await pass(100), await pass(100), await pass(100)]).toEqual([["a"], [], ["a"]]);
  queue.add("b");
  expect([await pass(), await pass(100)]).toEqual([["b"], ["b"]]);
  expect(errors).toHaveLength(5);
  failing = false;
  await pass(1000);
  failing = true;
  queue.add("a");
  expect([await pass(), await pass(100)]).toEqual([["a"], ["a"]]);
});

test("a change voids the turn's own requeue, but not the earliest delay from outside", async () => {
  const outcomes = [{ againInMs: 1000 }];
  const { queue, pass, clock } = setUp(() => outcomes.pop() ?? {});
  for (const ms of [0, 9000, 5000, 7000]) queue.add("a", ms);
  await pass();
  queue.add("a");
  expect([await pass(), await pass(4999), await pass(1)]).toEqual([["a"], [], ["a"]]);
  expect(clock.pending).toBe(0);
});

test("a backlog of 50,000 lets the event loop turn, and a change from it through", async () => {
  const { queue, turns } = setUp(undefined, 4);
  for (let i = 0; i < 50_000; i++) queue.addToBacklog(`key-${i}`);
  setImmediate(() => queue.add("fresh"));
  await expect.poll(() => turns.length).toBe(50_001);
  expect(turns.indexOf("fresh")).toBeLessThan(49_000);
});

test("stopping waits for the turn under way, and leaves no timer", async () => {
  const gate = Promise.withResolvers<Outcome>();
  const { queue, pass, clock } = setUp(() => gate.promise);
  queue.add("a");
  queue.add("b");
  queue.add("c", 10);
  queue.addToBacklog("d", 10);
  await pass();
  let stopped = false;
  void queue.stop().then(() => (stopped = true));
  await pass();
  expect(stopped).toBe(false);
  gate.resolve({ backOff: true });
  expect([await pass(), stopped, clock.pending]).toEqual([[], true, 0]);
});
