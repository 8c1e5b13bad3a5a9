import { Event, Pod, Secret, type Kind, type KubeObject } from "@gnmic-ts/controller-runtime";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import {
  Cluster,
  Input,
  Output,
  Pipeline,
  Processor,
  Subscription,
  Target,
  TargetProfile,
  TargetSource,
  TunnelTargetPolicy,
} from "@gnmic-ts/gnmic-api";
import { expect, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { CertManager } from "../sandbox/cert-manager/cert-manager.ts";
import type { Call } from "../sandbox/devices/call.ts";
import { GRPC_CANCELLED, GRPC_UNIMPLEMENTED } from "../sandbox/devices/grpc.ts";
import { dialIn } from "../sandbox/devices/index.ts";
import { cli } from "./cli.fixture.ts";
import * as faults from "./secrecy-faults.fixture.ts";
import { REASONS } from "./secrecy-reasons.fixture.ts";
import { echoServer, leaksIn, marked, plantedSources } from "./secrecy.fixture.ts";
import { cluster, type Lab, output, pipeline, profile, sandboxTest } from "./support/index.ts";
import { secret, subscription, target } from "./support/index.ts";

const test = sandboxTest({ operator: false });

const KINDS: Kind<KubeObject & { status?: unknown }>[] = [
  Cluster,
  Pipeline,
  Target,
  TargetProfile,
  Subscription,
  Output,
  Input,
  Processor,
  TargetSource,
  TunnelTargetPolicy,
];
const LOGIN = { username: marked("user"), password: marked("password") };
const FLAGS = ["--dev-mode", "--enable-plan-route", "--wedge-timeout=30s", "--kube-api-qps=500"];

/** Every status and Event that there has been at a look, as some failures pass. */
function sightingsIn(lab: Lab, ...before: string[]) {
  const seen = new Set(before);
  const look = async () => {
    for (const { kind, metadata, status } of (
      await Promise.all(KINDS.map((it) => lab.list(it)))
    ).flat())
      seen.add(`${kind} ${metadata.name} ${JSON.stringify(status)}`);
    for (const event of await lab.list(Event)) seen.add(JSON.stringify(event));
    return [...seen].join("\n");
  };
  const missing = async (reasons: readonly string[]) => {
    const text = await look();
    return reasons.filter((reason) => !text.includes(`"${reason}"`));
  };
  const until = (...reasons: string[]) =>
    expect.poll(() => missing(reasons), { interval: 500 }).toEqual([]);
  return { look, missing, until };
}

/** Devices that fail in each way, some on Clusters of their own, as they stop a pod. */
async function failingDevices(lab: Lab, closed: string) {
  const start = (name: string, options = {}) => lab.startDevice({ name, ...LOGIN, ...options });
  const ending = (code: number) => (call: Call) =>
    setImmediate(() => call.end(code, LOGIN.password));
  let first: Call | undefined;
  const cancelSecondStream = (call: Call) => {
    if (first) ending(GRPC_CANCELLED)(call);
    else (first = call).onClose(() => (first = undefined));
  };
  const [healthy, empty, partly] = [
    await start("healthy"),
    await start("empty"),
    await start("partly"),
  ];
  empty.setPath("/", "empty");
  partly.setPath("/system", "empty");
  const apart = async (name: string, spec: object, ...devices: [string, object?][]) => [
    cluster({ ...spec }, name),
    output({}, "plain"),
    pipeline(
      {
        clusterRef: name,
        targetSelectors: [{ matchLabels: { on: name } }],
        outputs: { outputRefs: ["plain"] },
      },
      name,
    ),
    ...(await Promise.all(devices.map((it) => start(...it)))).map((it) =>
      target(it, {}, { on: name }),
    ),
  ];
  const crowded = { replicas: 2, targetDistribution: { perPodCapacity: 1, failoverAfter: "2s" } };
  const manifests = [
    secret({ ...LOGIN, token: marked("token") }),
    secret({ ...LOGIN, password: `${marked("unsendable")}\n` }, "unsendable"),
    profile(),
    profile({ credentialsRef: "unsendable" }, "unsendable"),
    profile({ tls: {} }, "tls"),
    subscription({ sampleInterval: "1s" }),
    subscription({ paths: ["/system"], sampleInterval: "1s" }, "system"),
    pipeline(
      {
        targetSelectors: [],
        targetRefs: ["partly", "cancelling"],
        subscriptionRefs: ["system"],
        outputs: { outputRefs: ["plain"] },
      },
      "system",
    ),
    ...[healthy, empty, partly].map((device) => target(device)),
    target(await lab.startDevice({ name: "locked", echoes: true })),
    target(await start("cancelling", { onSubscribe: cancelSecondStream })),
    target(await start("refusing", { onSubscribe: ending(GRPC_UNIMPLEMENTED) })),
    target({ name: "unreachable", address: closed }),
    target({ name: "left-out", address: closed }, {}, {}),
    target(await start("unsendable"), { profile: "unsendable" }),
    target(await start("plaintext"), { profile: "tls" }),
    ...(await apart("wedged", {}, ["mute", { behaviour: "mute" }])),
    ...(await apart("crowded", crowded, ["first"], ["second"], ["third"])),
    ...(await apart("crashing", { replicas: 2 }, ["moved"], ["staying"])),
    ...(await apart("late", {})),
    ...(await apart("stubborn", {})),
  ];
  return { healthy, start, manifests };
}

test("a marked secret, planted wherever one is taken, shows in no failure", async ({
  lab,
  until,
}) => {
  const { plane, account, client } = lab.sandbox;
  const [metrics, api] = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  await account.grant([
    { apiGroups: ["authentication.k8s.io"], resources: ["tokenreviews"], verbs: ["create"] },
    { apiGroups: ["authorization.k8s.io"], resources: ["subjectaccessreviews"], verbs: ["create"] },
  ]);
  await plane.kubectl(["create", "--filename=-"], JSON.stringify(faults.REFUSALS));
  const operator = await lab.sandbox.startOperator({
    args: [
      ...FLAGS,
      `--metrics-bind-address=${metrics}`,
      `--api-bind-address=${api}`,
      `--watch-namespaces=${lab.namespace}`,
      `--secret-selector=${faults.SECRET_SELECTOR}`,
    ],
  });
  const server = await echoServer(onTestFinished);
  const closed = `127.0.0.1:${await freePort()}`;
  const devices = await failingDevices(lab, closed);
  const settings = faults.plantedSettings(server.origin);
  const sources = plantedSources(server.origin, closed, metrics);
  const manifests = [
    settings,
    ...new Map(devices.manifests.map((it) => [it.kind + it.metadata.name, it])).values(),
    ...faults.failingOnPods(closed),
    ...faults.failingInPlan(closed),
    ...faults.failingClusters(),
    ...sources.manifests,
  ];
  const stdin = manifests.map((manifest) => stringify(manifest)).join("---\n");
  // A condition has one reason, and `plan` gives them all.
  const planned = await cli(["plan", "-f", "-", "-o", "json"], { stdin });
  const sightings = sightingsIn(lab, planned.out);
  await lab.apply(...manifests);

  await until.streams(1, [devices.healthy]);
  const dialler = await lab.startDevice({ name: "dialler", echoes: true });
  await expect
    .poll(async () => dialIn(dialler, `${lab.pod(0).ip}:${faults.TUNNEL_PORT}`))
    .toBeTypeOf("function");
  for (const [name, reason] of sources.reasons) await until.reason(TargetSource, name, reason);
  await sightings.until("CertManagerNotInstalled", "InsufficientCapacity", "NoAnswer");

  // Each of these is a fault only in what has been running.
  await lab.apply(...sources.spoilers, target(await devices.start("behind"), {}, { on: "wedged" }));
  await until.reason(Cluster, "late", "ClusterReady");
  await lab.apply(cluster({ clientTLS: { bundleRef: "absent" } }, "late"));
  await lab.apply(target(await devices.start("waiting"), {}, { on: "late" }));
  await until.reason(Cluster, "stubborn", "ClusterReady");
  lab.pod(0, "stubborn").refuseWrites();
  await lab.apply(target(await devices.start("unwanted"), {}, { on: "stubborn" }));
  await expect
    .poll(() => lab.get(Cluster, "crashing"))
    .toMatchObject({ status: { pods: [{ streaming: 1 }, { streaming: 1 }] } });
  await lab.pod(1, "crashing").stayDown();
  await expect.poll(() => lab.pod(0, "crashing").targets()).toHaveLength(2);
  await lab.pod(0, "crashing").crash();
  await lab.pod(1, "crowded").stayDown();
  await sightings.until("Failover");
  await lab.pod(0, "crowded").stayDown();
  const certManager = await CertManager.install(lab.sandbox);
  onTestFinished(() => certManager.stop());
  await certManager.addIssuer("ca", lab.namespace);
  const issued = "gnmic-bad-issuer-operator-tls";
  await expect.poll(() => lab.get(Secret, issued)).toBeDefined();
  await lab.patch(Secret, issued, { stringData: faults.KEYS });
  for (const [reason, status] of Object.entries(faults.POD_TROUBLES)) {
    const pod = { namespace: lab.namespace, name: "gnmic-troubled-0" };
    const conditions = [{ type: "Ready", status: "False" }];
    // Again and again, as the sandbox's kubelet has its own say.
    const afterWriting = async () => {
      await client.patch(
        Pod,
        pod,
        { status: { conditions, ...status } },
        { subresource: "status" },
      );
      return sightings.missing([reason]);
    };
    await expect.poll(afterWriting).toEqual([]);
  }
  await sightings.until(...REASONS);
  await expect
    .poll(async () => (await lab.get(TunnelTargetPolicy, "edge"))?.status?.devices)
    .toMatchObject([{ reason: "AuthenticationFailed" }]);

  const hook = `http://${api}/api/v1/namespaces/${lab.namespace}/targetsources/echo/refresh`;
  const guess = { authorization: `Bearer ${marked("guess")}` };
  const answer = await fetch(hook, { method: "POST", headers: guess });
  expect(answer.status).toBe(401);
  const plans: string[][] = [];
  for (const name of ["main", "wedged"]) {
    const headers = { authorization: `Bearer ${plane.token}` };
    const reply = await fetch(`http://${api}/clusters/${lab.namespace}/${name}/plan`, { headers });
    expect(reply.status).toBe(200);
    plans.push([`the plan route of ${name}`, await reply.text()]);
  }
  const whys =
    "locked unsendable healthy dialler empty mute cancelling refusing waiting paper first";
  const commands = ["plan -f -", "status", "status -o json"];
  const printed: string[][] = [];
  for (const line of [...commands, ...whys.split(" ").map((name) => `why ${name}`)]) {
    const words = [...line.split(" "), "-n", lab.namespace];
    const { out, err } = await cli(words, { kubeconfig: plane.kubeconfigPath, stdin });
    expect(out, `${line}: ${err}`).not.toBe("");
    printed.push([line, out + err]);
  }
  const places: Record<string, string> = Object.fromEntries([
    ...printed,
    ...plans,
    ["status and Events", await sightings.look()],
    ["Targets", JSON.stringify((await lab.list(Target)).map(({ metadata }) => metadata))],
    ["log", operator.output],
    ["metrics", await (await fetch(`http://${metrics}/metrics`)).text()],
    ["webhook", await answer.text()],
  ]);
  expect(leaksIn(places)).toEqual([]);

  // The search can fail: it finds the secrets where they belong, in clear and in base64.
  const holders = {
    pod: JSON.stringify(await lab.pod(0).read("/config")),
    server: JSON.stringify(server.requests.map((request) => request.headers)),
    Secret: JSON.stringify(settings),
  };
  for (const [name, text] of Object.entries(holders))
    expect(leaksIn({ [name]: text }), name).not.toEqual([]);
});
