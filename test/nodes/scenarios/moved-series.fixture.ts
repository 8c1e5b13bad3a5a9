import { HAS_PROMETHEUS, Prometheus } from "../../e2e/support/prometheus.ts";
import { A_DEVICE, CURE, METRIC, STEADY_COUNTERS } from "../../e2e/moved-series.fixture.ts";
import { output } from "../../e2e/support/manifests.ts";
import type { Scenario } from "../support/suite.ts";

const PORT = 9804;

export const movedSeries: Scenario = async ({ lab, until, expect, onTestFinished, skip }) => {
  skip(!HAS_PROMETHEUS, "it needs prometheus on the PATH, or PROMETHEUS_BIN");
  // Long, so that no wait below races with it.
  const page = output({ config: { listen: `:${PORT}`, expiration: "1h" } });
  await until.running({ replicas: 1, devices: 4, manifests: [STEADY_COUNTERS, page] });
  const first = `http://${lab.pod(0).status?.podIP}:${PORT}/metrics`;
  const series = async () => (await (await fetch(first)).text()).split(`${METRIC}{`).length - 1;
  await expect.poll(series).toBe(4 * A_DEVICE);

  await lab.kubectl("scale", "cluster/main", "--replicas=2");

  await until.pods(2);
  await until.even();
  const prometheus = await Prometheus.scraping(
    lab.pods.map(({ metadata, status }) => ({
      targets: [`${status?.podIP}:${PORT}`],
      labels: { pod: metadata.name },
    })),
  );
  onTestFinished(() => prometheus.stop());
  const value = async (query: string) => (await prometheus.query(query))[0]?.value;
  await expect.poll(() => value(`sum(${METRIC})`)).toBe(6 * A_DEVICE);
  expect(await value(CURE)).toBe(4 * A_DEVICE);
};
