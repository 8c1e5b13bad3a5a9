import { expect, test } from "vitest";
import {
  HAS_INFLUXDB,
  HAS_NATS,
  HAS_PROMETHEUS,
  type Sink,
  startInfluxDb,
  startNats,
  startRemoteWrite,
  startTcpSink,
} from "../support/sinks/index.ts";
import { poll } from "./client.fixture.ts";
import { closedPort, flowTo, outputTo } from "./flow.fixture.ts";
import type { Launch } from "./launch.fixture.ts";
import { freeAddress } from "./world.fixture.ts";

const ON_CHANGE = { "stream-mode": "on-change" };
const arrived = async (sink: Sink) => (await sink.counts()).t ?? 0;
const scrape = async (listen: string) => (await fetch(`http://${listen}/metrics`)).text();

export function sinkContract(launch: Launch) {
  test.for([
    { name: "tcp", start: startTcpSink, installed: true },
    { name: "NATS", start: startNats, installed: HAS_NATS },
    { name: "InfluxDB", start: startInfluxDb, installed: HAS_INFLUXDB },
    { name: "Prometheus", start: startRemoteWrite, installed: HAS_PROMETHEUS },
  ])("values arrive at $name once, and again after it restarts", async (server, { skip }) => {
    skip(!server.installed);
    const sink = await server.start();
    const { leaf } = await flowTo(launch, { o: outputTo(sink) }, {}, ON_CHANGE);
    await poll(() => sink.counts()).toEqual({ t: 2 });
    await sink.stop();
    await sink.start();
    let value = 1;
    await poll(() => (leaf.setValue("/", ++value), arrived(sink))).toBeGreaterThan(2);
  });

  test("a tcp output learns that its server has gone only by writing", async () => {
    const sink = await startTcpSink();
    const { collector, leaf, sum } = await flowTo(launch, { o: outputTo(sink) }, {}, ON_CHANGE);
    await poll(() => arrived(sink)).toBe(2);
    await sink.stop();
    await collector.settle();
    expect(await sum(/tcp_output/)).toBe(0);
    let value = 1;
    await poll(() => (leaf.setValue("/", ++value), sum(/tcp_output/, { reason: "write" }))).toBe(1);
    await poll(() => sum(/tcp_output/, { reason: "max_retries" })).toBe(1);
    expect(await sum(/tcp_output/, { reason: "dial" })).toBeGreaterThan(2);
  });

  test.skipIf(!HAS_NATS)(
    "nats counts as sent until it first redials, and then times out",
    async () => {
      const sink = await startNats();
      const timers = { "connect-time-wait": "2s", "write-timeout": "100ms" };
      const o = outputTo(sink, { ...timers, "subject-prefix": "telemetry" });
      const { collector, leaf, sum } = await flowTo(launch, { o });
      const sent = () =>
        sum(/nats_msgs_sent_success/, { publisher_id: "o-0", subject: "telemetry.t.s" });
      await poll(() => arrived(sink)).toBeGreaterThan(0);
      await sink.stop();
      const [got, atStop, timedOut] = [await arrived(sink), await sent(), await sum(/fail/)];
      await poll(() => sum(/fail/, { publisher_id: "o", reason: "timeout" })).toBeGreaterThan(
        timedOut + 2,
      );
      const buffered = await sent();
      expect(buffered).toBeGreaterThan(atStop);
      await collector.receives(3);
      expect(await sent()).toBe(buffered);

      leaf.setPath("/", "empty");
      await sink.start();
      await poll(() => arrived(sink)).toBeGreaterThanOrEqual(got + 2 * (buffered - atStop));
    },
  );

  test.skipIf(!HAS_NATS)(
    "a nats output whose address is edited in place never writes again",
    async () => {
      const sink = await startNats();
      const o = outputTo(sink, { name: "o", "connect-time-wait": "50ms", "write-timeout": "50ms" });
      const { apply, sum } = await flowTo(launch, { o: { ...o, address: await closedPort() } });
      await apply({ o });
      await poll(() => sum(/fail/)).toBeGreaterThan((await sum(/fail/)) + 5);
      expect(await sink.counts()).toEqual({});
    },
  );

  test.skipIf(!HAS_INFLUXDB)(
    "influxdb passes its health check, and flushes when it is deleted",
    async () => {
      const sink = await startInfluxDb();
      const o = outputTo(sink, { "flush-timer": "1h", "health-check-period": "30s" });
      const { collector, apply } = await flowTo(launch, { o });
      await collector.receives(3);
      expect(await sink.counts()).toEqual({});
      await apply({});
      await poll(() => arrived(sink)).toBeGreaterThan(2);
    },
  );

  test("a prometheus output forgets a value when it expires, or when it is recreated", async () => {
    const [brief, lasting] = [await freeAddress(), await freeAddress()];
    const kept = { type: "prometheus", listen: lasting, expiration: "-1s" };
    const expiring = { type: "prometheus", listen: brief, expiration: "300ms" };
    const { leaf, apply } = await flowTo(launch, { kept, expiring }, {}, ON_CHANGE);
    await poll(() => scrape(lasting)).toMatch(/^s_in_octets.* 1$/m);
    await poll(() => scrape(brief)).toBe("");
    await apply({ kept: { ...kept, "metric-prefix": "edited" } });
    expect(await scrape(lasting)).toMatch(/^s_in_octets.* 1$/m);

    await apply({ renamed: kept });
    expect(await scrape(lasting)).toBe("");
    leaf.setValue("/s", 2);
    await poll(() => scrape(lasting)).toMatch(/^s_in_octets.* 2$/m);
  });
}
