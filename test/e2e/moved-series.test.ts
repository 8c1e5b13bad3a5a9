import { expect, onTestFinished } from "vitest";
import { A_DEVICE, CURE, METRIC, STEADY_COUNTERS } from "./moved-series.fixture.ts";
import { output, pipeline, sandboxTest, stack, subscription } from "./support/index.ts";
import { HAS_PROMETHEUS, Prometheus } from "./support/prometheus.ts";

const test = sandboxTest();
// The simulator exports no timestamps.
const real = Boolean(process.env.GNMIC_BIN);

const outputs = (expiration: string) => [
  output({ config: { listen: ":9804", expiration } }),
  output(
    {
      config: { listen: ":9805", expiration, "export-timestamps": true, "metric-prefix": "timed" },
    },
    "timed",
  ),
];

test("a plain sum counts a moved device twice, and the documented query once", async ({
  lab,
  until,
  skip,
}) => {
  skip(!HAS_PROMETHEUS, "it needs prometheus on the PATH, or PROMETHEUS_BIN");
  await lab.addDevices(4);
  await lab.apply(...stack().filter(({ kind }) => /Secret|Profile|Cluster/.test(kind)));
  await lab.apply(
    STEADY_COUNTERS,
    subscription({ paths: ["/system"], sampleInterval: "5m" }, "slow"),
    // Long, so that no wait below races with it.
    ...outputs("10m"),
  );
  await lab.apply(
    pipeline({
      subscriptionRefs: ["counters", "slow"],
      outputs: { outputRefs: ["prometheus", "timed"] },
    }),
  );
  await until.targetsReady(4);
  for (const port of [9804, 9805]) {
    const page = async () => (await fetch(`http://${lab.pod(0).ip}:${port}/metrics`)).text();
    await expect.poll(async () => (await page()).split(`${METRIC}{`).length - 1).toBe(4 * A_DEVICE);
  }

  await lab.kubectl("scale", "cluster/main", "--replicas=2");
  await until.loads(2, 2);
  const prometheus = await Prometheus.scraping(
    lab
      .pods()
      .flatMap(({ ip, name }) =>
        [9804, 9805].map((port) => ({ targets: [`${ip}:${port}`], labels: { pod: name } })),
      ),
  );
  onTestFinished(() => prometheus.stop());
  const value = async (query: string) => (await prometheus.query(query))[0]?.value;
  await expect.poll(() => value(`sum(${METRIC})`)).toBe(6 * A_DEVICE);
  await expect.poll(() => value(`sum(timed_${METRIC})`)).toBe(6 * A_DEVICE);
  expect(await value(CURE)).toBe(4 * A_DEVICE);

  // Expiry ends it, but takes the slow series of the devices that stayed, too.
  const slow = () => value(`count(system_in_octets{pod="${lab.pod(0).name}"})`);
  expect(await slow()).toBeGreaterThan(0);
  await lab.apply(...outputs("4s"));
  await expect.poll(() => value(`sum(${METRIC})`)).toBe(4 * A_DEVICE);
  await expect.poll(() => value(CURE)).toBe(4 * A_DEVICE);
  await expect.poll(slow).toBeUndefined();
  if (!real) return;

  // Prometheus marks no series stale that brings its own timestamps, so that sum stays wrong.
  const scraped = `scrape_samples_scraped{instance="${lab.pod(0).ip}:9805"}`;
  await expect.poll(() => value(scraped)).toBe(2 * A_DEVICE * 2);
  expect(await value(`sum(timed_${METRIC})`)).toBe(6 * A_DEVICE);
});
