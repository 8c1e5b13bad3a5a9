import { Metrics } from "@gnmic-ts/controller-runtime";
import { Target, TargetSource } from "@gnmic-ts/gnmic-api";
import { expect, test } from "vitest";
import { devices, World } from "./source.fixture.ts";
import { CHANGES_PER_TURN } from "./sync.ts";

/** The source's series, as `{ "sync_total held": 1 }`. */
async function scrape(world: World) {
  const text = await world.operator!.resolve(Metrics).registry.metrics();
  const lines = text.matchAll(/^gnmic_operator_targetsource_(\w+)\{(.*)\} (.*)$/gm);
  return Object.fromEntries(
    lines.map(([, name, labels, value]) => {
      const own = /(?:state|result)="(\w+)"/.exec(labels!)?.[1];
      return [own ? `${name} ${own}` : name, Number(value)];
    }),
  );
}

test("counts a sync of many turns once, and a repair from the last inventory not at all", async () => {
  const count = CHANGES_PER_TURN + 10;
  const world = await World.with([...devices(count), { name: "bad", address: "a b" }]);
  await world.remove(Target, "inv-d0");
  expect(await scrape(world)).toMatchObject({
    "sync_total success": 1,
    "sync_total failure": 0,
    sync_duration_seconds_count: 1,
    "targets managed": count,
    "targets invalid": 1,
    "targets conflicted": 0,
    failing: 0,
    last_success_timestamp_seconds: Math.floor(world.clock.now() / 1000),
  });
});

test("tells held deletions from a failure, and keeps the time of the last success", async () => {
  const world = await World.with(devices(20));
  const { last_success_timestamp_seconds } = await scrape(world);
  await world.pass(5_000);
  await world.serve(devices(1));
  world.answer = () => Promise.reject(new Error("down"));
  await world.request();
  expect(await scrape(world)).toMatchObject({
    "sync_total success": 1,
    "sync_total held": 1,
    "sync_total failure": 1,
    failing: 1,
    last_success_timestamp_seconds,
  });
});

test("counts on through an edit, and drops the series with the source", async () => {
  const world = await World.with(devices(2));
  await world.edit(TargetSource, "inv", { spec: { labels: { a: "b" } } });
  expect(await scrape(world)).toMatchObject({ "sync_total success": 2 });
  await world.remove(TargetSource, "inv");
  expect(await scrape(world)).toEqual({});
});
