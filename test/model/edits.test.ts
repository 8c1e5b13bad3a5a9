import fc from "fast-check";
import { expect, it } from "vitest";
import * as make from "../../packages/gnmic-plan/src/resources.fixture.ts";
import { addressOf } from "./intent.ts";
import { World } from "./world.ts";

const OUTPUTS = ["prom", "bus"];
const MODES = ["STREAM/SAMPLE", "STREAM/ON_CHANGE", "ONCE"];
const word = fc.constantFrom("x", "y", "z");
const some = (...names: string[]) => fc.shuffledSubarray(names, { minLength: 1 });

/** All that a user might edit. */
const FIELDS = {
  inner: word,
  plain: word,
  label: word,
  path: word,
  prefix: word,
  mode: fc.constantFrom(...MODES),
  nested: some("inner", "plain"),
  steps: some("middle", "plain"),
  chain: fc.shuffledSubarray(["outer", "plain", "inner"]),
  subscriptions: some("ports", "state"),
  outputs: some(...OUTPUTS),
};
const settings = fc.record(FIELDS);
type Settings = typeof settings extends fc.Arbitrary<infer T> ? T : never;

function planOf(it: Settings) {
  const tag = (name: string, value: string) =>
    make.processor(name, {
      type: "event-add-tag",
      config: { add: { [name]: value, last: name }, overwrite: true },
    });
  const combine = (name: string, steps: string[]) =>
    make.processor(name, {
      type: "event-combine",
      config: { processors: steps.map((step) => ({ name: step })) },
    });
  return make.planWith(
    make.target("leaf1", { address: addressOf(0) }, make.LEAF),
    make.subscription("ports", { paths: ["/ports"], mode: "STREAM/SAMPLE", sampleInterval: "1s" }),
    make.subscription("state", { paths: [`/${it.path}`], mode: it.mode, sampleInterval: "1s" }),
    make.output("prom", { type: "prometheus", config: { "metric-prefix": it.prefix } }),
    make.output("bus", { type: "nats", config: { address: "127.0.0.1:4222", format: "event" } }),
    tag("inner", it.inner),
    tag("plain", it.plain),
    combine("middle", it.nested),
    combine("outer", it.steps),
    make.pipeline("p1", {
      labels: { team: it.label },
      subscriptionRefs: it.subscriptions,
      outputs: { outputRefs: it.outputs, processorRefs: it.chain },
    }),
  );
}

async function started(first: Settings) {
  const world = new World({ latencyMs: 1, unlucky: (race) => race === "edit" });
  world.run(planOf(first));
  world.startOperator();
  await world.clock.advance(5_000);
  return world;
}

/** The page of the prometheus output, and what comes over the bus from now on. */
async function dataOf(world: World, { subscriptions, path }: Settings) {
  const plan = world.fleet!.plan.shared.outputs;
  const [page, bus] = OUTPUTS.map((name) =>
    world.pods
      .get(0)!
      .collector!.delivered(Object.keys(plan).find((key) => key.endsWith(name)) ?? ""),
  );
  bus?.clear();
  await world.clock.advance(3_000);
  // A page keeps what is no longer asked for until it expires.
  const asked = subscriptions.map((name) => (name === "ports" ? "/ports/" : `/${path}/`));
  return [page, bus].map((tally) =>
    tally?.events
      .map(({ tags, values }) => ({ tags, name: Object.keys(values).join() }))
      .filter(({ name }) => asked.some((it) => name.startsWith(it))),
  );
}

const edit = fc.record({
  change: fc.oneof(
    ...Object.entries(FIELDS).map(([name, value]) => fc.record<object>({ [name]: value })),
  ),
  restart: fc.boolean(),
  thenMs: fc.constantFrom(0, 2, 45, 400, 3_000),
});

it("after any sequence of edits, a pod's data is what a fresh pod would give", () =>
  fc.assert(
    fc.asyncProperty(
      settings,
      fc.array(edit, { minLength: 1, maxLength: 6 }),
      async (first, edits) => {
        const world = await started(first);
        let current = first;
        for (const { change, restart, thenMs } of edits) {
          world.run(planOf((current = { ...current, ...change })));
          await world.clock.advance(thenMs);
          if (restart) world.killOperator();
          world.startOperator();
        }
        await world.clock.advance(10_000);
        const fresh = await dataOf(await started(current), current);
        expect(await dataOf(world, current)).toEqual(fresh);
        if (current.outputs.includes("prom"))
          expect(fresh[0]).toHaveLength(current.subscriptions.length);
      },
    ),
    { seed: 1, numRuns: 300, includeErrorInReport: true },
  ));
