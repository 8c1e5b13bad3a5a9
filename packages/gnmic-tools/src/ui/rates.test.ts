import { expect, test } from "vitest";
import { Rates } from "./rates.ts";

const HERE = { namespace: "lab", cluster: "main" };

/** Scrapes every 4 s the totals of two pods, which the operator reads every 17 s. */
function rateAfter(seconds: number, totalAt: (second: number) => number, labels = {}) {
  const rates = new Rates();
  for (let second = 0; second <= seconds; second += 4) {
    const line = (pod: string) =>
      `gnmic_operator_cluster_received_messages_total{namespace="lab",cluster="main",pod="${pod}"} ${totalAt(second - (second % 17))}`;
    rates.record(`${line("a")}\n${line("b")}\n`, second * 1000);
  }
  return rates.of("received_messages_total", { ...HERE, ...labels });
}

test("a total that moves in steps gives a steady rate", () => {
  for (let seconds = 120; seconds < 300; seconds += 4) {
    expect(Math.abs(rateAfter(seconds, (at) => 100 * at, { pod: "a" })! - 100)).toBeLessThan(5);
  }
  expect(rateAfter(200, (at) => 100 * at)! / 200).toBeCloseTo(1, 1);
});

test("there is none too early, or just after a restart, or for another Cluster", () => {
  expect(rateAfter(20, (at) => 100 * at)).toBeUndefined();
  expect(rateAfter(120, (at) => 100 * (at % 100))).toBeUndefined();
  expect(rateAfter(200, (at) => 100 * at, { cluster: "other" })).toBeUndefined();
});

test("a total that has stopped gives zero", () => {
  expect(rateAfter(200, (at) => Math.min(at, 100))).toBe(0);
});
