import { Cluster, Output, Pipeline } from "@gnmic-ts/gnmic-api";
import { cluster, output, pipeline, resource, sandboxTest, timed } from "../support/index.ts";
import {
  HAS_INFLUXDB,
  HAS_NATS,
  HAS_PROMETHEUS,
  startHttpSink,
  startInfluxDb,
  startNats,
  startRemoteWrite,
  startTcpSink,
} from "../support/sinks/index.ts";
import { podUids } from "../tls.fixture.ts";
import { arrives, deploy, sourceOf, why } from "./data.fixture.ts";

const test = sandboxTest({ operator: { args: ["--wedge-timeout=30s"] } }).concurrent;

test.for([
  ["nats", startNats, HAS_NATS],
  ["prometheus_write", startRemoteWrite, HAS_PROMETHEUS],
  ["tcp", startTcpSink, true],
] as const)(
  "an Output whose server stops is not Ready until it is back: %s",
  async ([type, start, available], { lab, until, expect, onTestFinished, skip }) => {
    skip(!available, "its server is not installed");
    const sink = await start(onTestFinished);
    const sources = (await lab.addDevices(2)).map((it) => sourceOf(lab, it));
    await deploy(lab, { sink: sink.output });
    await arrives(expect, sink, sources);
    const pods = await podUids(lab);

    await sink.stop();
    await timed(`until ${type} says that it fails`, () =>
      until.reason(Output, "sink", "DeliveryFailing", /gnmic-main-0/),
    );
    await until.reason(Pipeline, "main", "DeliveryFailing");
    await until.reason(Cluster, "main", "ClusterReady");
    expect(await why(lab, "device-0")).toMatch(/Delivery to sink: +failing/);

    await sink.start();
    await arrives(expect, sink, sources);
    await until.reason(Output, "sink", "Accepted");
    await until.reason(Pipeline, "main", "PipelineReady");
    expect([await podUids(lab), until.opened()]).toEqual([pods, 2]);
  },
);

test("so is one whose server refuses the writes", async ({
  lab,
  until,
  expect,
  onTestFinished,
}) => {
  const server = await startHttpSink(401, onTestFinished);
  await lab.addDevices(1);
  await deploy(lab, {
    sink: { type: "prometheus_write", config: { url: server.url, interval: "1s" } },
  });
  await until.reason(Output, "sink", "DeliveryFailing", /status_code=401/);
  expect(server.requests).toBeGreaterThan(1);
  server.setAnswer(204);
  await until.reason(Output, "sink", "Accepted");
});

test("why shows a Processor that drops everything, and claims nothing that gNMIc cannot tell", async ({
  lab,
  until,
  expect,
  onTestFinished,
  skip,
}) => {
  skip(!HAS_NATS, "its server is not installed");
  const sink = await startNats(onTestFinished);
  await lab.addDevices(1);
  await deploy(
    lab,
    { bus: sink.output, page: { type: "prometheus", config: {} } },
    resource("Processor", "all", { type: "event-drop", config: { "value-names": [".*"] } }),
    pipeline({ outputs: { outputRefs: ["bus", "page"], processorRefs: ["all"] } }),
  );
  await expect
    .poll(() => lab.get(Pipeline, "main"))
    .toMatchObject({ status: { outputs: [{ delivery: "NothingSent" }, { delivery: "Unknown" }] } });
  expect(await sink.counts()).toEqual({});
  await until.reason(Pipeline, "main", "PipelineReady");
  expect(await why(lab, "device-0")).toMatch(
    /Delivery to bus: +none\. .*\n +Delivery to page: +unknown/,
  );
});

test("a dead tcp Output is named, and does not starve its neighbour", async ({
  lab,
  until,
  expect,
  onTestFinished,
}) => {
  const [dead, healthy] = [await startTcpSink(onTestFinished), await startTcpSink(onTestFinished)];
  const sources = (await lab.addDevices(2)).map((it) => sourceOf(lab, it));
  await deploy(lab, { dead: dead.output, healthy: healthy.output });
  await arrives(expect, dead, sources);
  await dead.stop();
  await until.reason(Output, "dead", "DeliveryFailing", /would starve healthy/);
  const routes = async () =>
    Object.values(
      await lab.pod(0).read<Record<string, { outputs: string[] }>>("/config/subscriptions"),
    );
  await expect.poll(routes).toMatchObject([{ outputs: [`${lab.namespace}/main/healthy`] }]);
  await arrives(expect, healthy, sources, 10);
  await until.reason(Output, "healthy", "Accepted");

  await dead.start();
  await until.reason(Pipeline, "main", "PipelineReady");
  await expect.poll(routes).toMatchObject([{ outputs: { length: 2 } }]);
  await arrives(expect, dead, sources);
});

test("correcting the URL of a server that hangs brings the data, though the close may hang", async ({
  lab,
  until,
  expect,
  onTestFinished,
  skip,
}) => {
  skip(!HAS_PROMETHEUS, "its server is not installed");
  const [hanging, sink] = [
    await startHttpSink("hang", onTestFinished),
    await startRemoteWrite(onTestFinished),
  ];
  const sources = (await lab.addDevices(4)).map((it) => sourceOf(lab, it));
  const config = { ...sink.output.config, url: hanging.url, timeout: "3s", "buffer-size": 2 };
  await deploy(lab, { sink: { type: "prometheus_write", config } });
  await expect.poll(() => hanging.requests).toBeGreaterThan(1);
  await lab.apply(output(sink.output, "sink"));
  await timed("until a corrected Output delivers", () => arrives(expect, sink, sources));
  await until.reason(Pipeline, "main", "PipelineReady");
});

test("an InfluxDB outage through a pod's restart costs no pod, and no Output", async ({
  lab,
  until,
  expect,
  onTestFinished,
  skip,
}) => {
  skip(!HAS_INFLUXDB, "its server is not installed");
  const [influx, other] = [await startInfluxDb(onTestFinished), await startTcpSink(onTestFinished)];
  const sources = (await lab.addDevices(4)).map((it) => sourceOf(lab, it));
  const checked = {
    ...influx.output,
    config: { ...influx.output.config, "health-check-period": "2s" },
  };
  await deploy(lab, { influx: checked, other: other.output }, cluster({ replicas: 2 }));
  await until.loads(2, 2);
  await arrives(expect, influx, sources);
  expect(await why(lab, "device-0")).toMatch(/Delivery to influx: +unknown/);
  const pods = await podUids(lab);

  await influx.stop();
  await lab.pod(1).crash();
  await until.reason(Output, "influx", "DeliveryFailing", /health check.*gnmic-main-1$/);
  // More samples than the wedge time-out has seconds.
  for (let sample = 0; sample < 35; sample++) await arrives(expect, other, sources);
  await until.reason(Cluster, "main", "ClusterReady");

  await influx.start();
  await arrives(expect, influx, sources);
  await until.reason(Output, "influx", "Accepted");
  expect(await podUids(lab)).toEqual(pods);
});
