import { expect, test } from "vitest";
import { poll } from "./client.fixture.ts";
import type { Launch } from "./launch.fixture.ts";
import { device, pathsAt, recorder, subscription, subscriptions, target } from "./world.fixture.ts";

const FAILED = "gnmic_subscribe_number_of_failed_subscribe_request_messages_total";
const ON_CHANGE = { "stream-mode": "on-change" };

export function responseContract(launch: Launch) {
  test("/metrics is sorted, escaped and zipped, with 44 series of the runtime", async () => {
    const [collector, leaf, name] = [await launch(), await device(), 'lab/"a\\b"'];
    await collector.start({
      subscriptions: { s: subscription("s", ON_CHANGE) },
      targets: { z: target(leaf), [name]: target(leaf) },
    });
    const page = async () => (await collector.metrics()).text.replaceAll(/^.*"marker-.*\n/gm, "");
    await poll(page).toContain(
      [
        "# HELP gnmic_targets_subscribe_response_received_count Number of subscribe responses received",
        "# TYPE gnmic_targets_subscribe_response_received_count counter",
        'gnmic_targets_subscribe_response_received_count{subscription="s",target="lab/\\"a\\\\b\\""} 2',
        'gnmic_targets_subscribe_response_received_count{subscription="s",target="z"} 2',
        "# HELP go_gc_duration_seconds ",
      ].join("\n"),
    );
    const metrics = await collector.metrics();
    expect(metrics.sum("gnmic_target_up", { name })).toBe(1);
    expect(metrics.sum("gnmic_target_connection_state", { name })).toBe(3);
    expect(metrics.select(/^(go|process)_/)).toHaveLength(44);
    expect(metrics.text).toMatch(/^process_start_time_seconds 1\.\d+e\+09$/m);
    const response = await fetch(`http://${collector.address}/metrics`);
    expect(response.headers.get("content-encoding")).toBe("gzip");
  });

  test("each stream counts its sync, and what its mode makes the device send", async () => {
    const [collector, leaf] = [await launch(), await device()];
    const heartbeat = { "heartbeat-interval": "100ms" };
    const quiet = {
      change: subscription("change", ON_CHANGE),
      same: subscription("same", { "suppress-redundant": true }),
      once: subscription("once", { mode: "once" }),
      later: subscription("later", { ...ON_CHANGE, "updates-only": true }),
      ...subscriptions("missing", "unanswered"),
    };
    leaf.setPath("/missing", "empty");
    leaf.setPath("/unanswered", "unanswered");
    await collector.start({
      subscriptions: { ...quiet, beat: subscription("beat", { ...ON_CHANGE, ...heartbeat }) },
      targets: { t: target(leaf, { subscriptions: [] }) },
    });
    await collector.receives(4, "t", "beat");
    const counts = async () => {
      const series = (await collector.metrics()).select(/response_received/, { target: "t" });
      return Object.fromEntries(series.map(({ labels, value }) => [labels.subscription, value]));
    };
    const beat = expect.any(Number);
    await poll(counts).toEqual({ beat, change: 2, same: 2, once: 2, later: 1, missing: 1 });
    expect((await collector.state("t")).subscriptions).toMatchObject({ missing: "running" });

    leaf.setPath("/", "data");
    leaf.setValue("/change", 7);
    await collector.receives(2, "t", "missing");
    await collector.receives(2, "t", "unanswered");
    await poll(counts).toMatchObject({ change: 3, same: 2 });
  });

  test("counts outlive their target, which goes on from them if it returns", async () => {
    const [collector, leaf, file] = [await launch(), await device(), recorder()];
    const rest = {
      subscriptions: { s: subscription("s", ON_CHANGE) },
      outputs: { o: file.config },
    };
    await collector.start({ ...rest, targets: { t: target(leaf) } });
    await poll(() => collector.received("t")).toBe(2);
    await collector.apply(rest);
    await collector.settle();
    const metrics = await collector.metrics();
    expect(metrics.received("t", "s")).toBe(2);
    expect(metrics.select(/^gnmic_target_/, { name: "t" })).toMatchObject([
      { value: 0 },
      { value: 0 },
    ]);
    await collector.apply({ ...rest, targets: { t: target(leaf) } });
    await poll(async () => (await collector.metrics()).handedOver("o")).toBe(4);
    expect(await collector.received("t")).toBe(4);
  });

  test("an invalid subscription counts as failed once, and a refused one at each try", async () => {
    const [collector, leaf] = [await launch(), await device()];
    await collector.start({
      subscriptions: { s: subscription("s"), bad: subscription("bad", { mode: "x" }) },
      targets: { t: target(leaf, { subscriptions: [] }) },
    });
    await leaf.setBehaviour("down");
    const failed = async (subscription: string, error_type: string) =>
      (await collector.metrics()).sum(FAILED, { target: "t", subscription, error_type });
    await poll(() => failed("s", "GRPC_ERROR")).toBeGreaterThan(2);
    expect(await failed("bad", "CONFIG_ERROR")).toBe(1);
  });

  test("a connection that has gone black reads as healthy, and only a reconnect mends it", async () => {
    const [collector, leaf, other] = [await launch(), await device({ tls: "on" }), await device()];
    const t = target(leaf, { insecure: false, "skip-verify": true });
    await collector.start({
      subscriptions: subscriptions("s", "new"),
      targets: { t, clock: target(other) },
    });
    await collector.receives(2);
    leaf.blackHoleConnections();
    const both = { ...t, subscriptions: ["s", "new"] };
    await collector.post("targets", "t", both);
    await poll(() => leaf.deadStreams).toBe(2);
    await collector.receives(2, "clock");
    const before = await collector.received("t");
    await collector.receives(3, "clock");
    expect([await collector.received("t"), await collector.received("t", "new")]).toEqual([
      before,
      0,
    ]);
    expect(await collector.state("t")).toMatchObject({
      "connection-state": "READY",
      subscriptions: { s: "running" },
    });

    await collector.post("targets", "t", { ...both, timeout: "60001ms" });
    await collector.receives(2, "t", "new");
    await poll(() => [leaf.deadStreams, ...pathsAt(leaf)]).toEqual([0, "/new", "/s"]);
    expect(leaf.peakStreams).toBe(2);
  });
}
