import { secret } from "../../e2e/support/manifests.ts";
import { conditionOf } from "../../sandbox/conditions.ts";
import { image } from "../cluster/registry.ts";
import type { Lab } from "../support/lab.ts";
import { isServing, restarts, uids } from "../support/pods.ts";
import { setWhen } from "../support/policies.ts";
import type { Context, Scenario } from "../support/suite.ts";
import { harm, NO_HARM, reopenedOver } from "../support/verdicts.ts";
import { API_TLS, MISTYPED, NEW_IMAGE } from "./rows.fixture.ts";

async function stalls({ lab, until, expect }: Context, edit: object, reason: string, why: RegExp) {
  await lab.edit(edit);

  const message = expect.stringMatching(why);
  await until.condition("RolledOut", { status: "False", reason, message });
  await until.condition("Ready", { status: "True" });
  expect(uids(lab.pods.filter(isServing))).toEqual(uids(lab.first));
  expect(lab.streams()).toEqual(lab.witnesses.map(() => 1));
  expect(reopenedOver(0, lab)).toEqual([]);
}

async function reverts({ lab, until, expect }: Context, edit: object) {
  await lab.edit(edit);

  await until.condition("RolledOut", { status: "True", reason: "RolloutComplete" });
  await expect.poll(() => uids(lab.pods)).toEqual(uids(lab.first));
  expect(lab.streams()).toEqual(lab.witnesses.map(() => 1));
  expect(reopenedOver(0, lab)).toEqual([]);
  const ready = lab.history.clusters
    .since(lab.began)
    .map(({ object }) => conditionOf(object, "Ready"));
  expect(ready.filter((condition) => condition?.status === "False")).toEqual([]);
}

export const unschedulable: Scenario = async (context) => {
  await context.until.running({ replicas: 2 });
  const podTemplate = { nodeSelector: { rack: "none" } };
  await stalls(context, { podTemplate }, "Unschedulable", /didn't match Pod's node affinity/);
  await reverts(context, { podTemplate: null });
};

export const refused: Scenario = async (context) => {
  await context.until.running({ replicas: 2 });
  const podTemplate = { containerSecurityContext: { allowPrivilegeEscalation: true } };
  await stalls(context, { podTemplate }, "PodRefused", /violates PodSecurity/);
  await reverts(context, { podTemplate: null });
};

export const crashLoop: Scenario = async (context) => {
  await context.until.running({ replicas: 1 });
  await stalls(context, { image: image("crashing") }, "CrashLoop", /code 1/);
  await context.expect.poll(() => restarts(context.lab.pod(1))).toBeGreaterThan(1);
  await reverts(context, { image: image("collector") });
};

/** No limit holds without cgroups, so each crash is written down as the kernel's doing. */
async function blameMemory(lab: Lab) {
  const scope = { resource: "pods/status", operations: ["UPDATE"] };
  const status = "object.status.containerStatuses[0]";
  const crashed = `has(object.status.containerStatuses) && has(${status}.lastState.terminated)`;
  const path = "/status/containerStatuses/0";
  await setWhen(lab, scope, `${crashed} && has(${status}.state.waiting)`, {
    [`${path}/lastState/terminated/reason`]: "OOMKilled",
    [`${path}/lastState/terminated/exitCode`]: 137,
  });
}

export const outOfMemory: Scenario = async (context) => {
  await blameMemory(context.lab);
  await context.until.running({ replicas: 1 });
  await stalls(context, { image: image("crashing") }, "OutOfMemory", /OOMKilled/);
  await reverts(context, { image: image("collector") });
};

export const slowStart: Scenario = async (context) => {
  const { lab, until, expect } = context;
  await until.running({ replicas: 1 });
  const env = [{ name: "LATE", valueFrom: { secretKeyRef: { name: "late", key: "value" } } }];
  await stalls(context, { env }, "PodNotStarting", /secret "late" not found/);

  await lab.apply(secret({ value: "here" }, "late"));

  await until.rolledOut();
  expect(harm(lab)).toEqual(NO_HARM);
};

/** An old pod must come back with the old config file, though the Cluster now asks for another. */
const oldPodsSurvive =
  (api: object): Scenario =>
  async (context) => {
    const { lab, until, certManager, expect } = context;
    await certManager.addIssuer("ca", lab.namespace);
    await until.running({ replicas: 2 });
    await stalls(context, { ...MISTYPED, api }, "ImagePullFailed", /colector/);

    await lab.kubernetes.signal(lab.pod(0), "SIGKILL");
    await expect.poll(() => restarts(lab.pod(0))).toBeGreaterThan(0);
    await expect.poll(() => isServing(lab.pod(0)) && lab.load(lab.pod(0))).toBe(3);
    await until.streaming();

    lab.begin();
    const evicted = lab.pod(1);
    // The budget may not yet have seen that the crashed pod is back.
    await expect.poll(() => lab.evict(evicted).catch(String)).toBeUndefined();
    await expect.poll(() => uids(lab.pods)).not.toContain(evicted.metadata.uid);
    await expect.poll(() => isServing(lab.pod(1)) && lab.load(lab.pod(1))).toBe(3);
    await until.streaming();
    expect(lab.pod(1).spec?.containers[0]?.image).toBe(image("collector"));
    expect(harm(lab)).toEqual(NO_HARM);

    const old = [lab.pod(0), lab.pod(1)];
    lab.begin();
    await lab.edit(NEW_IMAGE);
    await until.replaced(old);
    await until.even();
    expect(harm(lab)).toEqual(NO_HARM);
  };

export const stalledRestPort = oldPodsSurvive({ restPort: 7891 });
export const stalledApiTls = oldPodsSurvive(API_TLS);
