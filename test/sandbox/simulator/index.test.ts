import { expect, onTestFinished, test } from "vitest";
import { startDevice } from "../devices/index.ts";
import { Scrape } from "./core/metrics/scrape.ts";
import { type SimulatorOptions, startSimulator } from "./index.ts";

async function simulator(options: Partial<SimulatorOptions> = {}) {
  const started = await startSimulator({ host: "127.0.0.1", port: 0, ...options });
  onTestFinished(() => started.stop());
  const url = `http://127.0.0.1:${started.port}/api/v1`;
  return {
    ...started,
    targets: async (): Promise<any[]> => (await fetch(`${url}/targets`)).json() as any,
    metrics: async () => new Scrape(await (await fetch(new URL("/metrics", url))).text()),
    apply: async (addresses: string[]) => {
      const targets = addresses.map((address) => [
        address,
        { address, insecure: true, timeout: "10s", "retry-timer": "1s", subscriptions: ["s"] },
      ]);
      const body = JSON.stringify({
        subscriptions: { s: { paths: ["/interfaces"], "sample-interval": "100ms" } },
        targets: Object.fromEntries(targets),
      });
      await fetch(`${url}/config/apply`, { method: "POST", body });
      return body;
    },
  };
}

test("streams stay open while it is frozen, and end when it is stopped", async () => {
  const device = await startDevice({ name: "leaf" });
  onTestFinished(() => device.stop());
  const collector = await simulator();
  await collector.apply([device.address]);
  await expect.poll(() => device.streams).toHaveLength(1);

  collector.freeze();
  const removal = collector.apply([]);
  await expect.poll(() => collector.counts.writes).toBe(2);
  expect(device.streams).toHaveLength(1);
  collector.thaw();
  await removal;
  await expect.poll(() => device.streams).toHaveLength(0);

  await collector.apply([device.address]);
  await expect.poll(() => device.streams).toHaveLength(1);
  await collector.stop();
  await expect.poll(() => device.connections).toBe(0);
  await expect(collector.targets()).rejects.toThrow("fetch failed");
});

test("lossless and without dialling, it runs any number of targets at once", async () => {
  const collector = await simulator({ lossless: true, dial: false });
  const body = await collector.apply(Array.from({ length: 1000 }, (_, i) => `127.0.0.1:${i + 1}`));
  expect(collector.counts).toEqual({ requests: 1, writes: 1, bytes: body.length });
  const streaming = async () =>
    (await collector.targets()).filter(({ state }) => state.subscriptions?.s === "running").length;
  await expect.poll(streaming).toBe(1000);
  const received = async () => (await collector.metrics()).received("127.0.0.1:1000", "s");
  await expect.poll(received).toBeGreaterThan((await received()) + 1);
});
