import { isServing } from "./support/pods.ts";
import { nodesTest } from "./support/suite.ts";
import { reopenedOver } from "./support/verdicts.ts";

const scenario = nodesTest({ nodes: 1 });

scenario(
  "one node runs the chart's defaults, or no election",
  async ({ lab, until, release, expect }) => {
    await until.running({ replicas: 3 });
    expect((await release.pods()).map(isServing)).toEqual([true, true]);

    await release.install("operator", { leaderElection: { enabled: false } });

    await expect.poll(async () => (await release.pods()).map(isServing)).toEqual([true]);
    expect(reopenedOver(0, lab)).toEqual([]);
    await lab.addDevices(3);
    await until.even();
  },
);
