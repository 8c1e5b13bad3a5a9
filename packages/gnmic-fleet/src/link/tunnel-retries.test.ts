import { expect, test } from "vitest";
import { TunnelRetries } from "./tunnel-retries.ts";

const device = (name: string, state: string, connection = "READY", type = "GNMI_GNOI") => ({
  name,
  digest: undefined,
  report: {
    name,
    config: { "tunnel-target-type": type },
    state: { state, "connection-state": connection },
  },
});

test("only failed tunnel devices that answer are restarted, ever more slowly", () => {
  const retries = new TunnelRetries();
  const reported = [
    device("a", "failed"),
    device("b", "running"),
    device("c", "failed", "CONNECTING"),
    device("d", "failed", "READY", ""),
  ];
  const times = [0, 1_999, 2_000, 5_999, 6_000];
  expect(times.map((now) => retries.take(reported, now))).toEqual([["a"], [], ["a"], [], ["a"]]);
});
