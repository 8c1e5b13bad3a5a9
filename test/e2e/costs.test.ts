import { expect, test } from "vitest";
import { fleetStory } from "../bench/fleet-story.ts";
import { neighboursStory } from "../bench/side-stories.ts";
import { coldStory, largeStory, statusesStory } from "../bench/size-stories.ts";
import { Stage } from "../bench/stage.ts";
import { OURS, UNLIMITED } from "../bench/subject.ts";

const story = { targets: 300, pods: 3, pipelines: 2, clusters: 4, adds: 3, restSeconds: 2 };

test("the benchmark's story, at a small size, costs no more writes, bytes or moves than it must", async () => {
  const measures = await Stage.use(OURS, (stage) => fleetStory(stage, story));

  expect(measures).toMatchObject({
    "API writes at rest, in 2 s": 0,
    "Targets moved by scaling 3 → 4": Math.floor(333 / 4),
    "Targets moved by a restart": 0,
    "Statuses rewritten by a restart": 0,
  });
  expect(measures["Status writes per target"]).toBeGreaterThanOrEqual(1);
  expect(measures["Status writes per target"]).toBeLessThanOrEqual(1.1);
  expect(measures["Request bytes to pods per add"]).toBeLessThan(500);
});

test("a cold start sends a pod its 300 targets in a few writes", async () => {
  const measures = await Stage.use(OURS, (stage) => coldStory(stage, { ...story, pods: 1 }));
  expect(measures["Writes to each pod in the last start"]).toBeGreaterThanOrEqual(3);
  expect(measures["Writes to each pod in the last start"]).toBeLessThanOrEqual(20);
});

test("with no rate limit, a new Target costs about one status write", async () => {
  const measures = await Stage.use(UNLIMITED, (stage) => statusesStory(stage, story));
  expect(measures["Status writes per target"]).toBeGreaterThanOrEqual(0.9);
  expect(measures["Status writes per target"]).toBeLessThanOrEqual(1.1);
});

test("an elected operator keeps its Lease through a start, and an add is one write to one pod", async () => {
  expect(await Stage.use(OURS, (stage) => largeStory(stage, story))).toMatchObject({
    "Times that the Lease was lost": 0,
    "Writes to pods per add": 1,
  });
});

test("an add, and a rest before it, send nothing to the pods of other Clusters", async () => {
  expect(await Stage.use(OURS, (stage) => neighboursStory(stage, story))).toMatchObject({
    "Alone: Writes to pods per add": 1,
    "4 Clusters: Writes to pods per add": 1,
  });
});
