import { isServing } from "./support/pods.ts";
import { nodesTest } from "./support/suite.ts";

const test = nodesTest({ nodes: 1 });

test("one node runs all of the chart's defaults", async ({ lab, until, release, expect }) => {
  await until.running({ replicas: 3 });

  expect(lab.streams()).toEqual(Array(9).fill(1));
  expect((await release.pods()).every(isServing)).toBe(true);
});
