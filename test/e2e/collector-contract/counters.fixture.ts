import { expect, test } from "vitest";
import { startHttpSink } from "../support/sinks/index.ts";
import { poll } from "./client.fixture.ts";
import { closedPort, flowTo, metered } from "./flow.fixture.ts";
import type { Launch } from "./launch.fixture.ts";
import { recorder } from "./world.fixture.ts";

const ONE_READING = { "stream-mode": "on-change" };
const QUICK_NATS = { "connect-time-wait": "50ms", "write-timeout": "50ms" };

export function counterContract(launch: Launch) {
  test("outputs start with series at zero, and `nats` even without enable-metrics", async () => {
    const [collector, address] = [await launch(), await closedPort()];
    await collector.start({
      outputs: {
        f: metered("file", {}),
        i: metered("influxdb", { url: `http://${address}` }),
        j: metered("jetstream", { address, stream: "s" }),
        k: metered("kafka", { address, name: "named" }),
        n: { type: "nats", address },
        o: metered("otlp", { endpoint: address }),
        p: metered("prometheus_write", { url: `http://${address}` }),
        t: metered("tcp", { address, name: "ignored", "retry-interval": "50ms" }),
      },
    });
    // A tcp output dials, and counts, with nothing to send.
    const dials = async () => (await collector.metrics()).sum("gnmic_tcp_output_errors_total");
    await poll(dials).toBeGreaterThan(2);
    const lines = (await collector.metrics()).text.match(/^(# \w+ )?gnmic_[a-z_]+?_output_.*/gm)!;
    const page = lines.filter((line) => !line.includes("gnmic_outputs_")).join("\n");
    await expect(`${page.replace(/(?<="dial"\} )\d+/, "N")}\n`).toMatchFileSnapshot(
      "collector-contract/zero-series.txt",
    );
  });

  test.for([
    ["kafka", {}, { name: "o", producer_id: "o-0", reason: "send_error" }],
    ["nats", QUICK_NATS, { publisher_id: "o", reason: "timeout" }],
    ["jetstream", { ...QUICK_NATS, stream: "s" }, { publisher_id: "o", reason: "timeout" }],
    ["prometheus_write", { interval: "50ms" }, { name: "o", reason: "client_failure" }],
    ["otlp", { interval: "50ms", "max-retries": 1 }, { output_name: "o", reason: "send_failed" }],
  ] as const)(
    "%s runs with its server down, and counts failures",
    async ([type, fields, labels]) => {
      const address = await closedPort();
      const where = { address, endpoint: address, url: `http://${address}` };
      const { collector, states, sum } = await flowTo(launch, {
        o: metered(type, { ...where, ...fields }),
      });
      await poll(() => sum(/_output_.*fail/, labels)).toBeGreaterThan(1);
      expect(await sum(/sent_success|sent_events/)).toBe(0);
      expect((await collector.metrics()).handedOver("o")).toBeGreaterThan(1);
      expect(states.o.state).toBe("running");
    },
  );

  test("a file counts syncs as written in `json`, and as failures when it splits events", async () => {
    const file = (fields: object) => recorder({ "enable-metrics": true, ...fields }).config;
    const outputs = {
      json: file({ format: "json" }),
      event: file({}),
      split: file({ "split-events": true }),
      unasked: file({ "enable-metrics": false }),
    };
    const { sum } = await flowTo(launch, outputs, {}, ONE_READING);
    const counts = (metric: string) =>
      Promise.all(
        Object.keys(outputs).map((name) =>
          sum(`gnmic_file_output_number_messages_${metric}_total`, { name }),
        ),
      );
    await poll(() => counts("received")).toEqual([2, 2, 2, 2]);
    await poll(() => counts("writes")).toEqual([2, 1, 2, 1]);
    await poll(() => counts("writes_fail")).toEqual([0, 0, 1, 0]);
  });

  test("prometheus_write counts series as sent, and requests as failed", async () => {
    const server = await startHttpSink(204);
    const o = metered("prometheus_write", {
      url: server.url,
      interval: "50ms",
      "buffer-size": 100,
    });
    const { leaf, sum, apply } = await flowTo(launch, { o }, {}, ONE_READING);
    await poll(() => sum(/write_msgs_sent_success/, { name: "o" })).toBe(2);
    server.setAnswer(401);
    const before = server.requests;
    leaf.setValue("/", 2);
    const failures = (name: string) =>
      sum(/write_msgs_sent_fail/, { name, reason: "status_code=401" });
    await poll(() => failures("o")).toBeGreaterThan(0);
    await poll(async () => server.requests - before - (await failures("o"))).toBe(0);

    // An edit in place loses the label, unless the output has a `name` setting.
    await apply({ o: { ...o, "metric-prefix": "edited" } });
    leaf.setValue("/", 3);
    await poll(() => failures("")).toBeGreaterThan(0);
  });

  test("failed metadata counts as a failed write, and crashes if it takes two requests", async () => {
    const server = await startHttpSink(204);
    const metadata = { include: true, interval: "50ms" };
    const o = metered("prometheus_write", { url: server.url, interval: "1h", metadata });
    const { collector, leaf, sum, send } = await flowTo(launch, { o }, {}, ONE_READING);
    server.setAnswer(500);
    await poll(() => sum(/write_msgs_sent_fail/)).toBeGreaterThan(2);

    await send({ small: { ...o, metadata: { ...metadata, "max-entries-per-write": 1 } } });
    let value = 1;
    await poll(() => (leaf.setValue("/", ++value), collector.crash())).toContain(
      "inconsistent label cardinality",
    );
  });

  test("only one otlp output at a time can have metrics", async () => {
    const otlp = metered("otlp", { endpoint: await closedPort() });
    const collector = await launch();
    const { latest } = await collector.events("outputs");
    await collector.apply({ outputs: { first: otlp } });
    await collector.apply({
      outputs: { first: otlp, second: otlp, plain: { ...otlp, "enable-metrics": false } },
    });
    await poll(() => latest).toMatchObject({
      first: { state: "running" },
      second: {
        state: "failed",
        "failed-reason": "duplicate metrics collector registration attempted",
      },
      plain: { state: "running" },
    });
    await collector.apply({ outputs: { third: otlp } });
    await poll(() => latest.third).toMatchObject({ state: "running" });
  });
}
