import { describe, expect, it } from "vitest";
import { componentFailures } from "../../packages/gnmic-fleet/src/fleet/fleet-report.ts";
import type { World } from "./world.ts";
import { flowing, opened, range } from "./worlds.fixture.ts";

const [A, B] = ["127.0.0.1:7001", "127.0.0.1:7002"];
const to = (type: string, at: string, more = {}) => ({
  type,
  ...(type === "otlp"
    ? { endpoint: at }
    : /influx|prometheus_/.test(type)
      ? { url: `http://${at}` }
      : { address: at }),
  ...(type === "jetstream" && { stream: "data" }),
  ...more,
});
const CHECKED = { "health-check-period": "30s" };

async function arrivals(world: World, server: string, ms = 20_000) {
  const { received } = world.server(server);
  received.clear();
  await world.clock.advance(ms);
  return received.messages;
}

describe("an output whose server is down", () => {
  it.for(["prometheus_write", "kafka", "jetstream", "otlp", "clickhouse", "tcp"])(
    "fails within a minute, and recovers, with no pod or stream harmed: %s",
    async (type) => {
      const world = await flowing(4, ["a"], { replicas: 2, output: to(type, A) });
      expect(world.delivery("out")?.delivery).toBe(type === "tcp" ? "Unknown" : "Delivering");
      world.server(A).setBehaviour("down");
      await world.clock.advance(60_000);
      expect(world.delivery("out")).toMatchObject({
        delivery: "Failing",
        message: expect.stringContaining("gnmic-c-0, gnmic-c-1"),
      });
      await world.clock.advance(900_000);
      expect(world.delivery("out")?.delivery).toBe("Failing");
      world.server(A).setBehaviour("up");
      await world.clock.advance(60_000);
      expect(world.delivery("out")?.delivery).not.toBe("Failing");
      expect(await arrivals(world, A)).toBeGreaterThan(40);
      expect([world.incidents, opened(world, 4)]).toEqual([[], 0]);
    },
  );

  it("is not failing for one bad write among good ones", async () => {
    const world = await flowing(1, ["a"], { output: to("prometheus_write", A) });
    for (const _ of range(20)) {
      for (const [behaviour, seconds] of [
        ["refusing", 9],
        ["up", 22],
      ] as const) {
        world.server(A).setBehaviour(behaviour);
        for (const _ of range(seconds)) {
          await world.clock.advance(1_000);
          expect(world.delivery("out")?.delivery).toBe("Delivering");
        }
      }
    }
    expect(
      world.fleet!.members.get(0)!.link!.data.outputs.get("lab/p/out")?.counts.failed,
    ).toBeGreaterThan(10);
  });

  it("is bypassed if it is tcp and would starve another, also across an operator restart", async () => {
    const world = await flowing(2, ["a"], {
      output: to("nats", B),
      others: { dead: to("tcp", A) },
    });
    world.server(A).setBehaviour("down");
    await world.clock.advance(60_000);
    expect(world.delivery("dead")?.message).toContain("would starve out");
    world.killOperator();
    world.startOperator();
    expect(await arrivals(world, B, 60_000)).toBeGreaterThanOrEqual(118);
    expect(opened(world, 2)).toBe(2);

    world.server(A).setBehaviour("up");
    await world.clock.advance(45_000);
    expect([await arrivals(world, A), world.delivery("dead")?.delivery]).toEqual([40, "Unknown"]);
  });
});

it("counts one otlp output, and does not take that from it when another comes", async () => {
  const world = await flowing(1, ["a"], { output: to("otlp", A) });
  const first = world.pods.get(0)!.collector!.delivered("lab/p/out");
  world.edit((intent) => (intent.others = { earlier: to("otlp", B) }));
  expect(await arrivals(world, B, 60_000)).toBeGreaterThan(50);
  expect(["out", "earlier"].map((it) => world.delivery(it)?.delivery)).toEqual([
    "Delivering",
    "Unknown",
  ]);
  expect(world.pods.get(0)!.collector!.delivered("lab/p/out")).toBe(first);
});

describe("an output that blocks", () => {
  it("in closing costs its pod within 30 s, and the corrected one runs", async () => {
    const world = await flowing(
      2,
      ["a"],
      { output: to("prometheus_write", A) },
      { unlucky: (race) => race === "close" },
    );
    world.server(A).setBehaviour("hanging");
    await world.clock.advance(25_000);
    world.edit((intent) => (intent.output = to("prometheus_write", B)));
    await world.clock.advance(29_000);
    expect(world.incidents).toEqual([{ type: "hungClose", ordinal: 0, output: "lab/p/out" }]);
    expect(await arrivals(world, B, 30_000)).toBeGreaterThan(30);
  });

  it("until its server is back costs no pod, and runs as soon as it is", async () => {
    const others = { twin: to("influxdb", A, CHECKED), safe: to("nats", B) };
    const world = await flowing(4, ["a"], {
      replicas: 2,
      output: to("influxdb", A, CHECKED),
      others,
    });
    const spared = world.pods.get(0)!.collector!.delivered("lab/p/out");
    world.server(A).setBehaviour("down");
    world.pods.get(1)!.restart(500);
    await world.clock.advance(600_000);
    expect(world.delivery("out")).toMatchObject({
      delivery: "Failing",
      message: expect.stringMatching(/on gnmic-c-1$/),
    });
    expect([
      await arrivals(world, B),
      world.incidents,
      componentFailures(world.fleet!, world.clock.now()),
    ]).toEqual([80, [], []]);

    world.server(A).setBehaviour("up");
    const { writes } = world;
    await world.clock.advance(15_000);
    await arrivals(world, A);
    expect(world.writes - writes).toBeLessThan(3);
    expect(range(4).filter((it) => world.server(A).received.from(`lab/d${it}`) === 0)).toEqual([]);
    expect(world.delivery("out")?.delivery).toBe("Unknown");
    expect(world.pods.get(0)!.collector!.delivered("lab/p/out")).toBe(spared);
  });

  it("is held off just the pod where it blocks another change, and only for a while", async () => {
    const world = await flowing(4, ["a"], { replicas: 2, output: to("influxdb", A, CHECKED) });
    world.server(A).setBehaviour("down");
    world.pods.get(1)!.restart(500);
    await world.clock.advance(300_000);
    world.edit((intent) => (intent.others = { safe: to("nats", B) }));
    await world.clock.advance(30_000);
    expect(world.incidents).toEqual([{ type: "wedge", ordinal: 1, culprit: "lab/p/out" }]);
    expect(await arrivals(world, B)).toBe(80);
    expect(world.pods.get(0)!.collector!.delivered("lab/p/out")).toBeDefined();

    world.server(A).setBehaviour("up");
    await world.clock.advance(60_000);
    expect(world.pods.get(1)!.collector!.delivered("lab/p/out")?.messages).toBeGreaterThan(0);
    expect(world.incidents).toHaveLength(1);
  });

  it("and another that does too do not take turns at costing the pod", async () => {
    const world = await flowing(1, ["a"], {
      output: to("influxdb", A, CHECKED),
      others: { second: to("influxdb", B, CHECKED) },
    });
    for (const server of [A, B]) world.server(server).setBehaviour("down");
    world.pods.get(0)!.restart(500);
    await world.clock.advance(3_000_000);
    expect(world.incidents.length).toBeLessThanOrEqual(1);
  });
});

it("an upgrade from an operator that did not check data restarts each output once at most", async () => {
  const others = { page: { type: "prometheus" }, remote: to("prometheus_write", B) };
  const world = await flowing(2, ["a"], { output: to("nats", A), others });
  const runs = new Map(["out", "page", "remote"].map((name) => [name, new Set()]));
  world.killOperator();
  world.startOperator({ checksData: false });
  await world.clock.advance(10_000);
  for (const step of range(900)) {
    for (const [name, seen] of runs)
      seen.add(world.pods.get(0)!.collector!.delivered(`lab/p/${name}`) ?? [...seen][0]);
    if (step % 300 === 0) {
      world.killOperator();
      world.startOperator();
    }
    await world.clock.advance(100);
  }
  expect([[...runs.values()].map(({ size }) => size), opened(world, 2)]).toEqual([[2, 1, 2], 0]);
});
