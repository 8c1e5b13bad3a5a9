// Data on the virtual network, by a fake clock. The contract suite shows that gNMIc does the same.
import { FakeClock } from "@gnmic-ts/controller-runtime/testing";
import { expect, test } from "vitest";
import { Collector, type CollectorOptions, VirtualNetwork } from "./index.ts";
import { Scrape } from "./metrics/scrape.ts";

const SAMPLE = { "stream-mode": "sample", "sample-interval": "1s" };
const SERVER = "127.0.0.1:1";
const metered = (type: string, fields: object = {}) => ({
  type,
  "enable-metrics": true,
  ...(type === "prometheus_write" || type === "influxdb"
    ? { url: `http://${SERVER}/write` }
    : { [type === "otlp" ? "endpoint" : "address"]: SERVER }),
  ...(type === "jetstream" && { stream: "s" }),
  ...fields,
});

function world(options: Partial<CollectorOptions> = {}) {
  const clock = new FakeClock();
  const network = new VirtualNetwork({ clock });
  const { dialer, servers } = network;
  const collector = new Collector({ clock, dialer, servers, ...options });
  const request = (method: string, path: string, body?: object) =>
    collector.request({ method, path, body: JSON.stringify(body) });
  const post = async (kind: string, name: string, item: object) => {
    await request("POST", `/api/v1/config/${kind}`, { ...item, name });
    await clock.advance(0);
  };
  const scrape = async () => new Scrape((await request("GET", "/metrics")).body);
  return {
    clock,
    collector,
    post,
    scrape,
    leaf: network.device("leaf"),
    server: network.server(SERVER),
    received: async () => (await scrape()).received("t", "s"),
    delivered: (output: string) => collector.delivered(output)?.messages,
    apply: async (outputs: object = {}, timing: object = SAMPLE, timeout = "10s") => {
      const rest = { outputs, subscriptions: { s: { paths: ["/a/b"], ...timing } } };
      const targets = { t: { address: "leaf", timeout, "retry-timer": "2s" } };
      if (collector.running.size === 0) await request("POST", "/api/v1/config/apply", rest);
      await clock.advance(0);
      await request("POST", "/api/v1/config/apply", { ...rest, targets });
      await clock.advance(0);
    },
  };
}

test.each([
  [SAMPLE, 62],
  [{ ...SAMPLE, "updates-only": true }, 61],
  [{ ...SAMPLE, "suppress-redundant": true }, 2],
  [{ ...SAMPLE, "suppress-redundant": true, "heartbeat-interval": "20s" }, 5],
  [{ "stream-mode": "on-change" }, 2],
  [{ "stream-mode": "on-change", "heartbeat-interval": "30s" }, 4],
  [{ "stream-mode": "target-defined" }, 8],
  [{ mode: "once" }, 2],
])("%j gets %i responses in a minute, with no timer", async (timing, responses) => {
  const { apply, clock, received, delivered } = world();
  await apply({ o: { type: "file" } }, timing);
  expect(clock.pending).toBe(0);
  await clock.advance(60_000);
  expect([delivered("o"), await received()]).toEqual([responses - 1, responses]);
});

test("samples that nobody has asked for are not lost when their stream ends", async () => {
  const { apply, clock, received, leaf, collector, server } = world();
  await apply({ o: metered("nats") });
  await clock.advance(10_000);
  await apply({ o: metered("nats") }, SAMPLE, "11s");
  await clock.advance(10_000);
  leaf.setBehaviour("down");
  leaf.setBehaviour("up");
  await clock.advance(12_000);
  expect(await received()).toBe(36);
  await clock.advance(10_000);
  collector.kill();
  await clock.advance(10_000);
  expect(server.received.from("t")).toBe(43);
});

test("a path can be empty or unanswered, on open streams and new ones", async () => {
  const { apply, clock, received, leaf } = world();
  const after = async (behaviour: "data" | "empty" | "unanswered") => {
    leaf.setPath("/a", behaviour);
    await clock.advance(10_000);
    return received();
  };
  leaf.setPath("/a/b", "unanswered");
  await apply();
  expect(await received()).toBe(0);
  expect([await after("empty"), await after("data"), await after("empty")]).toEqual([1, 11, 11]);
});

test("a connection that has gone black gives nothing, until a reconnect", async () => {
  const { apply, clock, received, leaf } = world();
  await apply();
  await clock.advance(5_000);
  leaf.blackHoleConnections();
  await apply({}, { ...SAMPLE, qos: 1 });
  await clock.advance(60_000);
  expect([await received(), leaf.streams.length, leaf.deadStreams]).toEqual([7, 0, 1]);
  await apply({}, { ...SAMPLE, qos: 1 }, "11s");
  expect([await received(), leaf.peakStreams, leaf.deadStreams]).toEqual([9, 1, 0]);
});

test("a recreated output has no on-change value until it changes", async () => {
  const { apply, collector, leaf } = world();
  const values = (name: string) => collector.delivered(name)?.events.map((it) => it.values);
  await apply({ o: { type: "prometheus" } }, { "stream-mode": "on-change" });
  expect(values("o")).toEqual([{ "/a/b/in-octets": 1 }]);
  await apply({ renamed: { type: "prometheus" } }, { "stream-mode": "on-change" });
  expect(values("renamed")).toEqual([]);
  leaf.setValue("/a", 2);
  expect(values("renamed")).toEqual([{ "/a/b/in-octets": 2 }]);
});

test.each([
  ["kafka", "down", "send_error"],
  ["nats", "down", "timeout"],
  ["nats", "hanging", "timeout"],
  ["jetstream", "refusing", "timeout"],
  ["prometheus_write", "down", "client_failure"],
  ["prometheus_write", "hanging", "client_failure"],
  ["prometheus_write", "refusing", "status_code=401"],
  ["otlp", "down", "send_failed"],
  ["tcp", "down", "dial"],
] as const)("%s, with its server %s, counts %s and recovers", async (type, behaviour, reason) => {
  const { apply, clock, scrape, server, delivered } = world();
  const failures = async () => (await scrape()).sum(/fail|errors/, { reason });
  await apply({ o: metered(type) });
  await clock.advance(30_000);
  expect([delivered("o"), server.received.messages, await failures()]).toEqual([31, 31, 0]);
  server.setBehaviour(behaviour);
  await clock.advance(30_000);
  expect(server.received.messages).toBe(31);
  expect(await failures()).toBeGreaterThan(0);
  server.setBehaviour("up");
  await clock.advance(15_000);
  const [failed, arrived] = [await failures(), server.received.messages];
  await clock.advance(30_000);
  expect([await failures(), server.received.messages]).toEqual([failed, arrived + 30]);
});

test("a dead tcp output starves a neighbour, and deleting it frees nothing", async () => {
  const { apply, clock, server, delivered, post, scrape } = world();
  server.setBehaviour("down");
  await apply({ dead: metered("tcp") });
  await post("outputs", "good", { type: "file" });
  await clock.advance(800_000);
  expect(delivered("good")).toBeLessThan(200);
  await apply({ good: { type: "file", name: "good" } });
  expect((await scrape()).sum("go_goroutines")).toBeGreaterThan(800);
});

test("a dead nats output delays a neighbour by its write timeout", async () => {
  const { apply, clock, server, delivered, leaf, post } = world();
  server.setBehaviour("down");
  await apply({ dead: metered("nats") });
  await post("outputs", "good", { type: "file" });
  await clock.advance(60_000);
  leaf.setPath("/", "empty");
  expect(delivered("good")).toBeLessThan(60);
  await clock.advance(6_000);
  expect(delivered("good")).toBeGreaterThanOrEqual(60);
});

test.each([true, false])("with unlucky %s, closing a hanging remote write", async (unlucky) => {
  const { apply, clock, server, delivered, received } = world({
    unlucky: (race) => race === "close" && unlucky,
  });
  const good = { type: "file" };
  server.setBehaviour("hanging");
  await apply({ o: metered("prometheus_write"), good });
  await clock.advance(25_000);
  await apply({ good, next: good });
  server.setBehaviour("up");
  await clock.advance(100_000);
  expect(await received()).toBe(127);
  expect([delivered("good"), delivered("next")]).toEqual(unlucky ? [26, undefined] : [126, 100]);
});

test("an influxdb output with a health check holds up later ones until its server is up", async () => {
  const { apply, clock, server, delivered, post } = world();
  server.setBehaviour("down");
  await apply({ o: metered("influxdb", { "health-check-period": "30s" }) });
  await post("outputs", "next", { type: "file" });
  await clock.advance(300_000);
  expect([delivered("o"), delivered("next")]).toEqual([undefined, undefined]);
  server.setBehaviour("up");
  await clock.advance(12_000);
  expect([delivered("o"), delivered("next")]).toEqual([10, 10]);
});
