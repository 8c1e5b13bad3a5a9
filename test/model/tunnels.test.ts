import { expect, it } from "vitest";
import { reportTunnels } from "../../packages/gnmic-fleet/src/fleet/tunnel-report.ts";
import * as make from "../../packages/gnmic-plan/src/resources.fixture.ts";
import { World } from "./world.ts";

it("a device that dials in and never answers is held back, and is tried again after an hour", async () => {
  const world = new World({ latencyMs: 1 });
  world.run(
    make.planWith(
      make.cluster("c1", { grpcTunnel: { port: 57401 } }),
      make.policy("edge"),
      make.subscription("ports", { mode: "STREAM/SAMPLE", sampleInterval: "1s" }),
      make.pipeline("p1", { targetSelectors: [], tunnelTargetPolicyRefs: ["edge"] }),
    ),
  );
  world.startOperator();
  world.device(0).setBehaviour("mute");
  let dialled: unknown;
  const pass = async (seconds: number) => {
    for (let second = 0; second < seconds; second++) {
      await world.clock.advance(1_000);
      const collector = world.pods.get(0)?.collector;
      if (!collector || collector === dialled) continue;
      dialled = collector;
      for (const n of [0, 1])
        collector.dialIn({ id: `edge.${n}`, address: world.device(n).address });
    }
  };
  const reasons = () =>
    reportTunnels(world.fleet!, "c", world.clock.now()).map(({ reason }) => reason);

  await pass(60);
  expect([reasons(), world.device(1).streams]).toEqual([["NoAnswer", "Pending"], []]);
  await pass(1_800);
  expect([reasons(), world.device(1).streams.length]).toEqual([["HeldBack", "Streaming"], 1]);
  world.device(0).setBehaviour("up");
  world.device(1).resetCounts();
  await pass(2_000);
  expect([reasons(), world.device(0).streams.length, world.device(1).opened]).toEqual([
    ["Streaming", "Streaming"],
    1,
    0,
  ]);
  expect(world.incidents).toEqual([{ type: "wedge", ordinal: 0, culprit: "edge.0" }]);
});
