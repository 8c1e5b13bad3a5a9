import { Event } from "@gnmic-ts/controller-runtime";
import { Cluster, Pipeline, Target } from "@gnmic-ts/gnmic-api";
import { findCollector } from "../../sandbox/kubelet/collector-choice.ts";
import {
  CREDENTIALS,
  output,
  pipeline,
  profile,
  resource,
  sandboxTest,
  secret,
  SELECTED,
  subscription,
  target,
  type Lab,
} from "../support/index.ts";

const test = sandboxTest({ operator: { args: ["--wedge-timeout=30s"] } }).concurrent;

/** The `source` and `subscription_name` of what a Prometheus output of the first pod serves. */
async function scrape(lab: Lab, key: string) {
  const outputs = await lab.pod(0).read<Record<string, { listen: string }>>("/config/outputs");
  const text = await (
    await fetch(`http://${lab.pod(0).ip}${outputs[`${lab.namespace}/${key}`]!.listen}/metrics`)
  ).text();
  const pairs = [...text.matchAll(/source="[^/]*\/([^"]*)".*subscription_name="[^/]*\/([^"]*)"/g)];
  return [...new Set(pairs.map(([, source, name]) => `${source} ${name}`))].sort();
}

test("a Target that lacks its profile, then its Secret, is left out alone", async ({
  lab,
  until,
  expect,
}) => {
  const others = await until.running(2);
  const odd = await lab.startDevice();
  await lab.apply(target(odd, { profile: "odd" }));
  await until.reason(Target, odd.name, "TargetProfileNotFound", /odd/);
  await lab.apply(profile({ credentialsRef: "odd-secret" }, "odd"));
  await until.reason(Target, odd.name, "SecretNotFound", /odd-secret/);
  await until.clusterStatus({ streamingTargets: 2, failingTargets: 1 });
  await until.reason(Cluster, "main", "ClusterReady");
  await until.reason(Pipeline, "main", "PipelineReady");

  await lab.apply(secret(CREDENTIALS, "odd-secret"));
  await until.reason(Target, odd.name, "Streaming");
  expect([lab.streams(), until.opened(others)]).toEqual([[1, 1, 1], 0]);
});

test("an invalid selector selects nothing, and the rest of its Pipeline runs", async ({
  lab,
  until,
  expect,
}) => {
  await until.running(2);
  const broken = { matchExpressions: [{ key: "role", operator: "Like", values: ["a"] }] };
  await lab.apply(pipeline({ targetSelectors: [{ matchLabels: SELECTED }, broken] }));
  await until.reason(Pipeline, "main", "InvalidSelector", /Like/);
  await expect
    .poll(() => lab.list(Event))
    .toContainEqual(expect.objectContaining({ reason: "InvalidSelector" }));
  await lab.apply(pipeline());
  await until.reason(Pipeline, "main", "PipelineReady");
  expect([lab.streams(), until.opened()]).toEqual([[1, 1], 0]);
});

test("a missing Processor takes out its Pipeline, and no other", async ({ lab, until, expect }) => {
  await until.running(1);
  const filtered = await lab.startDevice();
  const outputs = { outputRefs: ["prometheus"], processorRefs: ["filter"] };
  await lab.apply(
    target(filtered, {}, {}),
    pipeline({ targetSelectors: [], targetRefs: [filtered.name], outputs }, "second"),
  );
  await until.reason(Pipeline, "second", "ProcessorNotFound", /filter/);
  await until.reason(Target, filtered.name, "ProcessorNotFound", /filter/);
  expect(lab.streams()).toEqual([1, 0]);

  await lab.apply(
    resource("Processor", "filter", { type: "event-add-tag", config: { add: { a: "b" } } }),
  );
  await until.reason(Pipeline, "second", "PipelineReady");
  await until.streams(1);
  expect(lab.devices[0]!.opened).toBe(0);
});

test("no data crosses between Pipelines that share parts, or lack them", async ({
  lab,
  until,
  expect,
}) => {
  const [shared] = await until.running(2);
  const [own, idle] = [await lab.startDevice(), await lab.startDevice()];
  const only = (...devices: { name: string }[]) => ({
    targetSelectors: [],
    targetRefs: devices.map(({ name }) => name),
  });
  const none = [{ matchLabels: { matches: "nothing" } }];
  await lab.apply(
    subscription({ sampleInterval: "1s" }),
    target(own, {}, {}),
    target(idle, {}, {}),
    pipeline(only(shared!, own), "second"),
    pipeline({ ...only(idle, shared!), outputs: { outputSelectors: none } }, "no-outputs"),
    pipeline(
      { ...only(idle, shared!), subscriptionRefs: [], subscriptionSelectors: none },
      "no-subscriptions",
    ),
  );
  await until.reason(Pipeline, "no-outputs", "PipelineIncomplete");
  await until.reason(Pipeline, "no-subscriptions", "PipelineIncomplete");
  await expect
    .poll(() => scrape(lab, "second/prometheus"))
    .toEqual(["device-0 second/counters", "device-2 second/counters"]);
  await expect
    .poll(() => scrape(lab, "main/prometheus"))
    .toEqual(["device-0 main/counters", "device-1 main/counters"]);
  await expect.poll(() => lab.streams()).toEqual([2, 1, 1, 0]);
});

test("an Output that gNMIc fails shows its reason, and heals by an edit or a new type", async ({
  lab,
  until,
  expect,
}) => {
  await until.running(1);
  const broken = output({
    type: "prometheus_write",
    config: { headers: { Authorization: "t0ken" } },
  });
  await lab.apply(subscription({ sampleInterval: "1s" }), broken);
  await until.reason(Pipeline, "main", "OutputFailed", /missing url field/);
  await until.reason(Cluster, "main", "ClusterNotReady", /missing url field/);

  await lab.apply(
    output({ type: "prometheus_write", config: { url: "http://127.0.0.1:1/write" } }),
  );
  await until.reason(Pipeline, "main", "PipelineReady");

  // gNMIc would reject this as an edit, keep the old config, and say nothing.
  await lab.apply(broken);
  await until.reason(Pipeline, "main", "OutputFailed", /missing url field/);

  await lab.apply(output());
  await until.reason(Pipeline, "main", "PipelineReady");
  await expect.poll(() => scrape(lab, "main/prometheus")).toEqual(["device-0 main/counters"]);
});

test("an Output that gNMIc never finishes starting says so, and the others run", async ({
  lab,
  until,
  expect,
}) => {
  await until.running(1);
  const file = (config: object) => output({ type: "file", config }, "file");
  const outputs = { outputRefs: ["file", "prometheus"] };
  await lab.apply(
    subscription({ sampleInterval: "1s" }),
    file({ filename: "/dev/null/out" }),
    pipeline({ outputs }),
  );
  await until.reason(Pipeline, "main", "OutputFailed", /file failed: gNMIc has not started it/);
  await expect.poll(() => scrape(lab, "main/prometheus")).toEqual(["device-0 main/counters"]);
  await lab.apply(file({ filename: "/dev/null" }));
  await until.reason(Pipeline, "main", "PipelineReady");
});

test("an Input that gNMIc fails shows its reason, and heals", async ({ lab, until }) => {
  await until.running(1);
  const input = (config: object) =>
    resource("Input", "relay", { type: "kafka", config: { address: "127.0.0.1:1", ...config } });
  await lab.apply(input({ format: "morse" }), pipeline({ inputs: { inputRefs: ["relay"] } }));
  await until.reason(Pipeline, "main", "InputFailed", /unsupported input format/);
  await lab.apply(input({}));
  await until.reason(Pipeline, "main", "PipelineReady");
});

test.runIf("gnmic" in findCollector())(
  "a pod that cannot stop an Input, as its NATS server is gone, is replaced",
  async ({ lab, until, expect }) => {
    await until.running(1);
    const input = (address: string) =>
      resource("Input", "relay", { type: "nats", config: { address } });
    await lab.apply(input("127.0.0.1:1"), pipeline({ inputs: { inputRefs: ["relay"] } }));
    await expect.poll(() => lab.pod(0).log).toContain("attempting to connect");
    await lab.apply(input("127.0.0.1:2"));
    await until.reason(Pipeline, "main", "InputFailed", /has not started it/);
    await expect
      .poll(() => lab.list(Event))
      .toContainEqual(expect.objectContaining({ reason: "PodWedged" }));
    await expect.poll(() => lab.pod(0).log).toMatch(/attempting to connect.*127\.0\.0\.1:2/);
    await until.reason(Pipeline, "main", "PipelineReady");
    await until.streams(1);
  },
);
