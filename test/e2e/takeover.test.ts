import { Pod, Service, StatefulSet } from "@gnmic-ts/controller-runtime";
import { Cluster, Target } from "@gnmic-ts/gnmic-api";
import { Certificate } from "@gnmic-ts/gnmic-plan";
import { expect, onTestFinished } from "vitest";
import { CertManager } from "../sandbox/cert-manager/cert-manager.ts";
import { CREDENTIALS, proxied, sandboxTest, stack, type Lab } from "./support/index.ts";
import { leaveBehind, PODS, THEIRS } from "./takeover.fixture.ts";
import { rolls, template } from "./tls.fixture.ts";

const test = sandboxTest({ operator: false });

/** The Go operator's hash of `<namespace>/main/prometheus`. */
const PORTS: Record<string, number> = { "lab-1": 10090, "lab-2": 10021 };

/** Fills the pods as its tagged releases do, unevenly, and records that in the Targets' status. */
async function fillAsItDoes(lab: Lab) {
  const key = (name: string) => `${lab.namespace}/${name}`;
  const prometheus = { type: "prometheus", listen: `:${PORTS[lab.namespace]}`, path: "/metrics" };
  const counters = {
    name: key("counters"),
    paths: ["/interfaces"],
    mode: "STREAM",
    "stream-mode": "SAMPLE",
  };
  for (const [ordinal, devices] of [lab.devices.slice(0, 1), lab.devices.slice(1)].entries()) {
    const common = {
      ...CREDENTIALS,
      insecure: true,
      timeout: 10e9,
      "retry-timer": 2e9,
      subscriptions: [counters.name],
    };
    await lab.pod(ordinal).apply({
      subscriptions: { [counters.name]: { ...counters, outputs: [key("main/prometheus")] } },
      outputs: { [key("main/prometheus")]: prometheus },
      targets: Object.fromEntries(
        devices.map(({ name, address }) => [key(name), { name: key(name), address, ...common }]),
      ),
    });
    const entry = { pod: PODS[ordinal], state: "running", connectionState: "READY" };
    const status = { clusters: 1, connectionState: "READY", clusterStates: { main: entry } };
    for (const { name } of devices) {
      const where = { namespace: lab.namespace, name };
      await lab.sandbox.client.patch(
        Target,
        where,
        { status },
        { ...THEIRS, subresource: "status" },
      );
    }
  }
}

test.for(["without", "with"])(
  "a Cluster of the Go operator is taken over, %s TLS",
  async (tls, { lab, until }) => {
    let ca: string | undefined;
    if (tls === "with") {
      const certManager = await CertManager.install(lab.sandbox);
      onTestFinished(() => certManager.stop());
      ca = (await certManager.addIssuer("ca", lab.namespace)).cert;
    }
    await lab.apply(...stack().filter(({ kind }) => kind !== "Cluster"));
    await lab.addDevices(5);
    await leaveBehind(lab, PORTS[lab.namespace]!, ca);
    await expect.poll(() => lab.pods().filter(({ ready }) => ready).length).toBe(2);
    await fillAsItDoes(lab);
    await until.streams(1);
    await lab.kubectl("annotate", "statefulset/gnmic-main", "owner=noc");
    const placement = await lab.placement();
    const before = (await lab.get(StatefulSet, "gnmic-main"))!;
    const services = async () =>
      (await lab.list(Service)).map(({ metadata, spec }) => [
        metadata.uid,
        spec?.clusterIP,
        spec?.ports,
      ]);
    const oldServices = await services();

    const { start } = await proxied(lab);
    await rolls(lab, start);
    await lab.kubectl("wait", "cluster/main", "--for=condition=RolledOut", "--timeout=90s");
    await until.clusterStatus({ readyReplicas: 2, streamingTargets: 5 });
    await until.reason(Cluster, "main", "ClusterReady");
    await until.streams(1);

    // The extra pod takes a moment to go.
    await expect
      .poll(async () => [await lab.placement(), await services()])
      .toEqual([placement, oldServices]);
    expect(await lab.get(StatefulSet, "gnmic-main")).toMatchObject({
      metadata: { uid: before.metadata.uid, annotations: { owner: "noc" } },
      spec: { podManagementPolicy: "OrderedReady" },
    });
    expect(JSON.stringify(await template(lab))).not.toMatch(/STALE|POD_NAME|projected|optional/);
    // Its template and ours: the pods rolled once.
    expect(
      (await lab.kubectl("get", "controllerrevisions", "-o=name")).trim().split("\n"),
    ).toHaveLength(2);
    if (ca) {
      await expect
        .poll(async () => (await lab.list(Certificate)).map(({ metadata }) => metadata.name))
        .toEqual(["gnmic-main-api-tls", "gnmic-main-operator-tls"]);
    }

    await lab.kubectl("delete", "--timeout=90s", "cluster/main");
    await expect.poll(() => lab.list(Pod)).toEqual([]);
  },
);
