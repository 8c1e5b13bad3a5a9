import { isServing } from "./support/pods.ts";
import { nodesTest } from "./support/suite.ts";
import { harm, NO_HARM } from "./support/verdicts.ts";

const scenario = nodesTest({ version: "released" });

scenario("helm upgrade rolls a streaming install once", async ({ lab, until, release, expect }) => {
  await until.running({ replicas: 3 });

  await release.install("operator");

  await until.rolledOut();
  expect((await release.pods()).every(isServing)).toBe(true);
  expect(harm(lab)).toEqual(NO_HARM);
  const everyPod = new Map(
    lab.history.pods.since(0).map(({ object: { metadata } }) => [metadata.uid, metadata.name]),
  );
  const ordinals = [...everyPod.values()].map((name) => Number(name.at(-1)));
  expect(ordinals.sort((a, b) => a - b)).toEqual([0, 0, 1, 1, 2, 2, 3]);
});
