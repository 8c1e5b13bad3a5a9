import { UiProcess } from "../sandbox/ui.ts";
import { isServing } from "./support/pods.ts";
import { nodesTest } from "./support/suite.ts";
import { reopenedOver } from "./support/verdicts.ts";

const scenario = nodesTest({ nodes: 1 });

scenario(
  "`ui` has each pod's node, and its rate from the operator's pods",
  async ({ lab, until, expect, onTestFinished }) => {
    await until.running({ replicas: 2 });
    const { kubeconfigPath } = lab.kubernetes.plane;
    const ui = await UiProcess.start([
      "--no-open",
      "-n",
      lab.namespace,
      `--kubeconfig=${kubeconfigPath}`,
    ]);
    onTestFinished(() => ui.kill().then(() => {}));
    const pod = {
      node: lab.kubernetes.nodes[0]!.name,
      outdated: false,
      rate: expect.toSatisfy((rate) => rate > 0),
    };
    await expect
      .poll(async () => (await ui.snapshot()).overview)
      .toMatchObject({ clusters: [{ pods: [pod, pod] }] });
  },
);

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
