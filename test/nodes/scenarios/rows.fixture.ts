// The events whose gaps docs/reliability.md gives. The tests run them small, and the bench large.
import { image } from "../cluster/registry.ts";
import { isServing, restarts, uids } from "../support/pods.ts";
import type { Scenario } from "../support/suite.ts";
import { harm, NO_HARM, reopenedOver } from "../support/verdicts.ts";

export interface Size {
  replicas: number;
  devices?: number;
}

export const NEW_IMAGE = { image: image("collector", "0.47.1") };
export const NEW_TEMPLATE = { env: [{ name: "EDITED", value: "yes" }] };
export const MISTYPED = { image: image("collector").replace("collector", "colector") };
export const API_TLS = { tls: { issuerRef: "ca" } };

export const rollout =
  (size: Size, edit: object): Scenario =>
  async ({ lab, until, expect }) => {
    await until.running(size);

    await lab.edit(edit);

    await until.rolledOut();
    expect(harm(lab)).toEqual(NO_HARM);
  };

export const slowPull =
  (size: Size): Scenario =>
  async ({ lab, until, expect }) => {
    await until.running(size);
    const slow = image("collector", `0.47.1-${lab.namespace}`);
    const pulls = lab.kubernetes.registry.withhold(slow);

    await lab.edit({ image: slow, podTemplate: { imagePullPolicy: "Always" } });

    await expect.poll(() => pulls.waiting).toBe(1);
    await until.condition("RolledOut", { status: "False", reason: "Rolling" });
    expect(reopenedOver(0, lab)).toEqual([]);
    // The extra pod's pull, and then that of each pod that it stands in for.
    for (let pull = 0; pull <= size.replicas; pull++) {
      await expect.poll(() => pulls.waiting).toBe(1);
      await until.streaming();
      pulls.admit();
    }
    await until.rolledOut();
    expect(harm(lab)).toEqual(NO_HARM);
  };

export const renewedCertificate =
  (size: Size): Scenario =>
  async ({ lab, until, certManager, expect }) => {
    await certManager.addIssuer("ca", lab.namespace);
    await until.running({ ...size, spec: { api: API_TLS } });

    await certManager.renew(lab.namespace, "gnmic-main-api-tls");

    await until.rolledOut();
    expect(harm(lab)).toEqual(NO_HARM);
  };

export const deletedPod =
  (size: Size): Scenario =>
  async ({ lab, until, expect }) => {
    await until.running(size);

    await lab.kubectl("delete", "pod", "gnmic-main-0", "--wait=false");

    await until.replaced([lab.first[0]!]);
    await until.even();
    expect(harm(lab)).toEqual(NO_HARM);
  };

/** The kubelet starts a container again at once, but after a second crash it backs off. */
export const backOff =
  (size: Size): Scenario =>
  async ({ lab, until, expect }) => {
    await until.running({ ...size, spec: { targetDistribution: undefined } });
    await lab.kubernetes.signal(lab.pod(0), "SIGKILL");
    await expect.poll(() => restarts(lab.pod(0)) === 1 && isServing(lab.pod(0))).toBe(true);
    await until.even();
    lab.setUp = Infinity;
    lab.begin();

    await lab.kubernetes.signal(lab.pod(0), "SIGKILL");

    await expect
      .poll(() => ({ load: lab.load(lab.pod(0)), streams: lab.streams() }))
      .toEqual({ load: 0, streams: lab.witnesses.map(() => 1) });
    expect(reopenedOver(1, lab)).toEqual([]);
  };

export const drain =
  (size: Size): Scenario =>
  async ({ lab, until, release, expect, onTestFinished }) => {
    await until.running(size);
    // The worst case: the node has the most collectors, and the leader goes with them.
    const { node, pods } = await until.leaderOnBusiestNode(release);
    onTestFinished(async () => {
      await lab.kubectl("uncordon", node);
    });

    await lab.kubectl("drain", node, "--delete-emptydir-data", "--timeout=6m");

    await until.replaced(pods);
    await until.even();
    expect(lab.pods.map(({ spec }) => spec?.nodeName)).not.toContain(node);
    // A device can be lent to the pod that is evicted next.
    expect(harm(lab, 2 * pods.length)).toEqual(NO_HARM);
  };

export const mistypedImage =
  (size: Size): Scenario =>
  async ({ lab, until, expect }) => {
    await until.running(size);

    await lab.edit(MISTYPED);

    const waits = () =>
      lab.pods.map(({ status }) => status?.containerStatuses?.[0]?.state?.waiting);
    await expect
      .poll(waits)
      .toContainEqual(expect.objectContaining({ reason: "ImagePullBackOff" }));
    expect(lab.streams()).toEqual(lab.witnesses.map(() => 1));
    expect(reopenedOver(0, lab)).toEqual([]);
    expect(uids(lab.pods.filter(isServing))).toEqual(uids(lab.first));
    await until.condition("RolledOut", {
      status: "False",
      reason: "ImagePullFailed",
      message: expect.stringContaining("colector"),
    });
    await until.condition("Ready", { status: "True" });

    await lab.edit(NEW_IMAGE);

    await until.rolledOut();
    expect(harm(lab)).toEqual(NO_HARM);
  };

/** The node does not come back, so this goes last in its file. */
export const lostNode =
  (size: Size): Scenario =>
  async ({ lab, until, release, expect }) => {
    await until.running({ ...size, spec: { targetDistribution: undefined } });
    const { node, pods } = await until.leaderOnBusiestNode(release);
    expect(pods).toHaveLength(2);
    const addresses = pods.map(({ status }) => status!.podIP!);

    const death = performance.now();
    await lab.kubernetes.node(node).die();
    for (const witness of lab.witnesses) witness.writeOff(addresses, death);

    await until.streaming();
    // Kubernetes gives a lost node's pods five minutes, and the devices have not waited for that.
    expect(uids(lab.pods)).toEqual(uids(lab.first));
    expect(lab.pods.filter(({ metadata }) => metadata.deletionTimestamp)).toEqual([]);
    expect(reopenedOver(1, lab)).toEqual([]);
    await until.status({ readyReplicas: 1, streamingTargets: lab.witnesses.length });
  };
