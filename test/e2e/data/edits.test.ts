import { Pipeline } from "@gnmic-ts/gnmic-api";
import { pipeline, resource, sandboxTest, subscription } from "../support/index.ts";
import { startTcpSink } from "../support/sinks/index.ts";
import { arrives, deploy, page, sourceOf } from "./data.fixture.ts";

const test = sandboxTest();
const PAGE = { page: { type: "prometheus", config: { listen: ":9804" } } };

test("an edit to a Processor that an event-combine names reaches the data", async ({
  lab,
  expect,
}) => {
  const stamp = (seen: string) =>
    resource("Processor", "stamp", { type: "event-add-tag", config: { add: { seen } } });
  const chain = resource("Processor", "chain", {
    type: "event-combine",
    config: { processors: [{ name: "stamp" }] },
  });
  await lab.addDevices(1);
  await deploy(
    lab,
    PAGE,
    stamp("yes"),
    chain,
    pipeline({ outputs: { outputRefs: ["page"], processorRefs: ["chain"] } }),
  );
  await expect.poll(() => page(lab)).toContain('seen="yes"');
  await lab.apply(stamp("changed"));
  await expect.poll(() => page(lab)).toContain('seen="changed"');
  expect(await page(lab)).not.toContain('seen="yes"');
});

test("a prometheus Output that is made anew gets its ON_CHANGE values back", async ({
  lab,
  until,
  expect,
}) => {
  const [device] = await lab.addDevices(1);
  device!.setValue("/state", 42);
  const flow = (labels?: object) =>
    pipeline({
      subscriptionRefs: ["counters", "state"],
      outputs: { outputRefs: ["page"] },
      labels,
    });
  await deploy(
    lab,
    PAGE,
    subscription(
      { paths: ["/state"], mode: "STREAM/ON_CHANGE", sampleInterval: undefined },
      "state",
    ),
    flow(),
  );
  await expect.poll(() => page(lab)).toMatch(/\} 42$/m);
  await until.streams(2);
  device!.resetCounts();
  await lab.apply(flow({ site: "ams" }));
  await expect.poll(() => page(lab)).toMatch(/site="ams".*\} 42$/m);
  expect(device!.opened).toBe(1);
});

test("an edited Subscription opens each stream once, with none left for a repair", async ({
  lab,
  until,
  expect,
}) => {
  const sink = await startTcpSink();
  const devices = await lab.addDevices(90);
  await deploy(lab, { sink: sink.output });
  await until.streams(1);
  await until.reason(Pipeline, "main", "PipelineReady");
  for (const seconds of [2, 3, 1]) {
    for (const device of devices) device.resetCounts();
    const darkSince = new Map<object, number>();
    let longest = 0;
    const watch = setInterval(() => {
      for (const device of devices) {
        if (device.streams.length > 0) darkSince.delete(device);
        else if (!darkSince.has(device)) darkSince.set(device, performance.now());
        else longest = Math.max(longest, performance.now() - darkSince.get(device)!);
      }
    }, 5);
    await lab.apply(subscription({ sampleInterval: `${seconds}s` }));
    await expect.poll(() => until.opened()).toBeGreaterThanOrEqual(90);
    await until.streams(1);
    clearInterval(watch);
    console.info(`Timed: the longest gap in an edit: ${longest.toFixed(0)} ms`);
    await arrives(
      expect,
      sink,
      devices.map((it) => sourceOf(lab, it)),
    );
    // A repair would have changed the time-out, to make gNMIc reconnect.
    const timeouts = new Set((await lab.pod(0).targets()).map(({ config }: any) => config.timeout));
    expect([until.opened(), until.doubled(), timeouts.size]).toEqual([90, [], 1]);
  }
});
