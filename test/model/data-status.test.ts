import { Cluster, Output, Pipeline, Target } from "@gnmic-ts/gnmic-api";
import { expect, test } from "vitest";
import { readWhy } from "../../packages/gnmic-tools/src/why/report.ts";
import { whyText } from "../../packages/gnmic-tools/src/why/text.ts";
import { Reader } from "../../packages/gnmic-tools/src/live/reader.ts";
import { output, pipeline, resource, subscription } from "../e2e/support/manifests.ts";
import { conditionOf } from "../sandbox/conditions.ts";
import { device, key, running } from "./operator.fixture.ts";

const SERVER = "http://127.0.0.1:9090";
const remote = output({ type: "prometheus_write", config: { url: SERVER } }, "prometheus");
const why = async ({ client }: Awaited<ReturnType<typeof running>>, name = "d0") =>
  whyText(await readWhy(new Reader(client, "lab"), name), (_, text) => text);

test("a silent device says NoData, through a restart that costs no write, until it sends again", async () => {
  const lab = await running();
  const { client, network, pass, ready, operator, start } = lab;
  await pass(30_000);
  network.device(device(0).address).setPath("/", "empty");
  await pass(60_000);
  expect(await ready(Target, "d0")).toMatchObject({ status: "False", reason: "NoData" });
  expect(await ready(Target, "d1")).toMatchObject({ status: "True" });
  expect((await client.get(Cluster, key("main")))?.status).toMatchObject({
    streamingTargets: 1,
    failingTargets: 1,
  });
  expect(await ready(Cluster, "main")).toMatchObject({ status: "True" });
  expect(await why(lab)).toMatch(/is not streaming: NoData\n.*lab\/main\/counters \(stopped\)/);

  client.requests.length = 0;
  await operator.stop();
  await start();
  await pass(90_000);
  expect(client.writes).toEqual([]);

  network.device(device(0).address).setPath("/", "data");
  await pass(35_000);
  expect(await ready(Target, "d0")).toMatchObject({ reason: "Streaming" });
  expect(
    conditionOf(await client.get(Target, key("d0")), "HasSilentSubscriptions"),
  ).toBeUndefined();
});

test("a device with one silent subscription stays Ready, and names it", async () => {
  const lab = await running([subscription({ paths: ["/bgp"] }, "bgp")]);
  const { client, network, pass, ready } = lab;
  network.device(device(0).address).setPath("/bgp", "empty");
  await client.patch(Pipeline, key("main"), { spec: { subscriptionRefs: ["counters", "bgp"] } });
  await pass(60_000);
  expect(await ready(Target, "d0")).toMatchObject({ status: "True" });
  expect(conditionOf(await client.get(Target, key("d0")), "HasSilentSubscriptions")).toMatchObject({
    reason: "NeverSent",
    message: "No data from lab/main/bgp (never sent)",
  });
  expect(await why(lab)).toMatch(
    /but not for every Subscription[^]*bgp \(running, never sent data\)/,
  );
});

test("a failing Output takes Ready from itself and its Pipeline, and not from the Cluster", async () => {
  const lab = await running([remote]);
  const { client, network, pass, ready, operator, start } = lab;
  await pass(45_000);
  expect(await why(lab)).toContain("Delivery to prometheus: yes");
  network.server(SERVER).setBehaviour("refusing");
  await pass(60_000);
  const failing = {
    status: "False",
    reason: "DeliveryFailing",
    message: expect.stringContaining("gnmic-main-0 (status_code=401)"),
  };
  expect(await ready(Output, "prometheus")).toMatchObject(failing);
  expect(await ready(Pipeline, "main")).toMatchObject(failing);
  expect(await ready(Cluster, "main")).toMatchObject({ status: "True" });

  client.requests.length = 0;
  await operator.stop();
  await start();
  await pass(60_000);
  expect(client.writes).toEqual([]);

  network.server(SERVER).setBehaviour("up");
  await pass(45_000);
  expect(await ready(Output, "prometheus")).toMatchObject({ status: "True" });
  expect(await ready(Pipeline, "main")).toMatchObject({ status: "True" });
});

test("data that flows costs no writes, nor does a restart", async () => {
  const { client, pass, operator, start, pod } = await running([remote]);
  await pass(45_000);
  client.requests.length = 0;
  const { writes } = pod.collector!.counts;
  await pass(60_000);
  await operator.stop();
  await start();
  await pass(60_000);
  expect([client.writes, pod.collector!.counts.writes]).toEqual([[], writes]);
});

test("why shows a Processor that drops everything, and an Output that cannot tell", async () => {
  const lab = await running([
    output({ type: "prometheus_write", config: { url: SERVER } }, "remote"),
    resource("Processor", "all", { type: "event-drop", config: { "value-names": [".*"] } }),
    pipeline({ outputs: { outputRefs: ["prometheus", "remote"], processorRefs: ["all"] } }),
  ]);
  await lab.pass(80_000);
  expect(lab.network.server(SERVER).received.messages).toBe(0);
  expect(await lab.ready(Pipeline, "main")).toMatchObject({ status: "True" });
  expect(await why(lab)).toMatch(/Delivery to remote: +none. Messages come in and none go out/);
  expect(await why(lab)).toMatch(/Delivery to prometheus: +unknown/);
});

test("with checkData off, only connections count, and outputs are sent as written", async () => {
  const { client, network, pass, pod } = await running([remote], {
    settings: { checkData: false },
  });
  await pass(30_000);
  network.device(device(0).address).setPath("/", "empty");
  network.server(SERVER).setBehaviour("down");
  await pass(90_000);
  expect([client.writes, network.device(device(0).address).opened]).toEqual([[], 1]);
  const { body } = await pod.collector!.request({ method: "GET", path: "/api/v1/config" });
  expect(JSON.parse(body).outputs["lab/main/prometheus"]).toEqual({
    type: "prometheus_write",
    url: SERVER,
  });
});
