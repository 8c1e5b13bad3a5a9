import { expect, test } from "vitest";
import { startHttpSink, startTcpSink } from "../support/sinks/index.ts";
import { poll } from "./client.fixture.ts";
import { closedPort, flowTo, metered, outputTo } from "./flow.fixture.ts";
import type { Launch } from "./launch.fixture.ts";
import { recorder } from "./world.fixture.ts";

const FAST = { "sample-interval": "10ms" };

/** How one output's server holds up the other outputs. */
export function outageContract(launch: Launch) {
  test("a dead tcp output starves its neighbour, until its server returns", async () => {
    const [server, file] = [await startTcpSink(), recorder()];
    await server.stop();
    const dead = outputTo(server);
    const { collector, leaf, apply, sum } = await flowTo(launch, { dead }, {}, FAST);
    const before = await collector.received("t");
    await apply({ dead, good: file.config });
    await collector.receives(100);
    leaf.setPath("/", "empty");
    const written = () => file.events().length / 2;
    expect(written()).toBeLessThan(((await collector.received("t")) - before) / 2);
    expect(await sum("go_goroutines")).toBeGreaterThan(100);
    await server.start();
    await poll(written).toBeGreaterThanOrEqual(100);
  });

  test("a dead nats output delays its neighbour by its write timeout", async () => {
    const file = recorder();
    const timers = { "write-timeout": "1s", "connect-time-wait": "50ms" };
    const dead = metered("nats", { address: await closedPort(), ...timers });
    const { apply } = await flowTo(launch, { dead }, {}, FAST);
    await apply({ dead, good: file.config });
    // Now and then a message reaches the neighbour first, and so overtakes the earlier ones.
    const overtaken = () =>
      file.events().filter(({ timestamp }, at, all) => all[at - 1]?.timestamp - timestamp > 0.5e9);
    await poll(overtaken).not.toEqual([]);
  });

  test("closing a prometheus_write whose server hangs can stop every output for good", async () => {
    const [server, file] = [await startHttpSink("hang"), recorder()];
    const good = file.config;
    const hanging = metered("prometheus_write", {
      url: server.url,
      timeout: "1h",
      "buffer-size": 2,
      interval: "10ms",
    });
    const { collector, states, send, sum } = await flowTo(launch, { good }, {}, FAST);
    const handedOver = () => sum("gnmic_outputs_msg_sent_to_output_count");
    // It is a race, which about one close in three loses.
    for (let round = 0; ; round++) {
      const [name, requests] = [`o${round}`, server.requests];
      await send({ good, [name]: hanging });
      await poll(() => server.requests).toBeGreaterThan(requests);
      await collector.receives(10);
      await send({ good });
      await poll(() => states[name]?.state).not.toBe("running");
      await collector.receives(100);
      if (states[name]?.state === "stopping") break;
    }
    server.setAnswer(204);
    await send({ good, next: { type: "file" } });
    const before = [await handedOver(), file.events().length];
    await collector.receives(50);
    expect([await handedOver(), file.events().length]).toEqual(before);
    expect(states.next).toBeUndefined();
  });

  test("an influxdb output with a health check holds up later ones until its server is up", async () => {
    const [server, file] = [await startHttpSink(200), recorder()];
    await server.stop();
    const good = file.config;
    const { collector, states, send } = await flowTo(launch, { good });
    const checked = { type: "influxdb", url: server.url, "health-check-period": "30s" };
    await send({ good, checked });
    await send({ good, checked, next: { type: "file", filename: "/dev/null" } });
    const written = file.events().length;
    await collector.receives(5);
    expect(file.events().length).toBeGreaterThan(written);
    expect([states.checked, states.next]).toEqual([undefined, undefined]);
    await server.start();
    await poll(() => states).toMatchObject({
      checked: { state: "running" },
      next: { state: "running" },
    });
  });
}
