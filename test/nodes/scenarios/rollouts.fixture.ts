import { image } from "../cluster/registry.ts";
import { uids } from "../support/pods.ts";
import type { Scenario } from "../support/suite.ts";
import { harm, NO_HARM, reopenedOver } from "../support/verdicts.ts";
import { NEW_TEMPLATE } from "./rows.fixture.ts";

export const kubectlFollows: Scenario = async ({ lab, until, expect }) => {
  await until.running({ replicas: 2 });
  const status = () => lab.kubectl("rollout", "status", "statefulset/gnmic-main", "--timeout=7m");
  await status();

  await lab.edit(NEW_TEMPLATE);
  // At once, as a script would: the condition of the last rollout must not count.
  const waited = lab
    .kubectl("wait", "--for=condition=RolledOut", "gcl/main", "--timeout=7m")
    .then(() => {
      // The extra pod is empty by then, and may not yet have been told to go.
      const pods = [lab.pod(0), lab.pod(1)];
      return { pods, loads: pods.map((pod) => lab.load(pod)), streams: lab.streams() };
    });
  await until.condition("RolledOut", { reason: "Rolling" });
  const [{ pods, loads, streams }] = await Promise.all([waited, status()]);

  expect({ loads, streams }).toEqual({ loads: [3, 3], streams: Array(6).fill(1) });
  await until.rolledOut();
  expect(uids(pods)).toEqual(uids(lab.pods));
  expect(harm(lab)).toEqual(NO_HARM);
  await status();
};

export const rolloutRestart: Scenario = async ({ lab, until, expect }) => {
  await until.running({ replicas: 2 });

  await lab.kubectl("rollout", "restart", "statefulset/gnmic-main");

  await until.rolledOut();
  expect(harm(lab)).toEqual(NO_HARM);
};

export const extraPodIsUnseen: Scenario = async ({ lab, until, expect }) => {
  const targetDistribution = { perPodCapacity: 3, failoverAfter: "1h" };
  await until.running({ replicas: 2, spec: { targetDistribution } });
  await lab.addDevices(2);
  await until.status({ unassignedTargets: 2 });
  lab.begin();

  await lab.edit(NEW_TEMPLATE);

  await until.replaced();
  await until.condition("RolledOut", { status: "True" });
  await expect.poll(() => lab.streams()).toEqual([1, 1, 1, 1, 1, 1, 0, 0]);
  expect(lab.witnesses.slice(6).flatMap(({ spans }) => spans)).toEqual([]);
  expect(harm(lab)).toEqual(NO_HARM);
  const sizes = lab.history.statefulSets
    .since(lab.began)
    .map(({ object }) => object.spec?.replicas);
  expect(sizes).toContain(3);
  for (const { object } of lab.history.clusters.since(lab.began)) {
    expect(object.spec.replicas).toBe(2);
    expect(object.status?.replicas).toBeLessThanOrEqual(2);
    expect(object.status?.readyReplicas).toBeLessThanOrEqual(2);
    expect(object.status?.unassignedTargets).toBe(2);
  }
};

export const operatorRestart: Scenario = async ({ lab, until, release, expect }) => {
  await until.running({ replicas: 2 });
  const slow = image("collector", `0.47.1-${lab.namespace}`);
  const pulls = lab.kubernetes.registry.withhold(slow);
  await lab.edit({ image: slow, podTemplate: { imagePullPolicy: "Always" } });
  await expect.poll(() => pulls.waiting).toBe(1);
  pulls.admit();
  // One pod's devices are on the extra pod, and its successor waits for the image.
  await expect.poll(() => pulls.waiting).toBe(1);
  await until.streaming();
  expect(lab.load(lab.pod(2))).toBe(3);

  await release.restart();
  await until.streaming();
  pulls.admit();
  await expect.poll(() => pulls.waiting).toBe(1);
  pulls.admit();

  await until.rolledOut();
  expect(harm(lab)).toEqual(NO_HARM);
};

/** No pod can take its devices, so its successor does not wait for the end of its sleep. */
export const lonePodDeleted: Scenario = async ({ lab, until, expect }) => {
  await until.running({ replicas: 1 });

  await lab.kubectl("delete", "pod", "gnmic-main-0", "--wait=false");

  await until.replaced();
  await until.streaming();
  expect(reopenedOver(1, lab)).toEqual([]);
  const { object } = lab.history.pods.since(lab.began).find(({ deleted }) => deleted)!;
  expect(object.status?.containerStatuses?.[0]?.state).toHaveProperty("running");
};
